// The commands that read an index: search, map, eval, scan, adapt and verify. Those about one pair run on the root
// alone.
#include <fmt/format.h>

#include <filesystem>

#include "adapt/adapt.h"
#include "adapt/java_text.h"
#include "base/text/display.h"
#include "cli/commands/run.h"
#include "jvm/class_path.h"
#include "report/common/search.h"
#include "report/evaluation.h"
#include "report/scan.h"
#include "report/sweep.h"
#include "report/verification.h"
#include "scan/scan.h"
#include "search/searcher.h"
#include "verify/verify.h"

namespace classfinder::cli {
namespace {

/// javac wants a public class to be named as its file is, so that is the adapter's name if it can be.
std::string adapter_name(const RunRequest& request) {
  if (!request.adapt.name.empty()) return request.adapt.name;
  for (const std::filesystem::path file : request.outputs) {
    std::string stem = file.stem().string();
    if (file.extension() == ".java" && adapt::is_identifier(stem)) return stem;
  }
  return {};
}

void warn_of_other_name(const std::string& adapter, const std::filesystem::path& file, Console& console) {
  const std::string declared = "class " + file.stem().string();
  if (adapter.find(declared + " ") != std::string::npos || adapter.find(declared + "<") != std::string::npos) return;
  console.warn(fmt::format("javac wants {} to hold the {}. Rename the file, or choose the class's name with --name.",
                           file.string(), declared));
}

}  // namespace

CommandOutput run_search(const RunContext& run) {
  const auto opened = open_everywhere(run);
  auto results =
      search::Searcher(opened, run.world, run.threads).search(run.request.queries, run.request.settings, run.console);
  std::vector<std::string> failures;
  for (const auto& result : results) {
    if (!result.error.empty()) failures.push_back(result.error);
  }
  CommandOutput output = rendered(std::move(results), {{"text", report::search_text}, {"json", report::search_json}});
  output.failures = std::move(failures);
  return output;
}

CommandOutput run_map(const RunContext& run) {
  const RunRequest& request = run.request;
  const auto json = [](const QueryResult& pair) { return report::search_json({&pair, 1}); };
  return run_on_pair(run, [&](search::Searcher& searcher) {
    return rendered(searcher.map(request.queries.front(), request.candidate, request.settings),
                    {{"text", report::map_text}, {"json", json}});
  });
}

CommandOutput run_eval(const RunContext& run) {
  const RunRequest& request = run.request;
  const auto opened = open_everywhere(run);
  if (request.sweep.cells.empty()) {
    auto options = request.evaluation;
    options.labels = request.labels;
    options.settings = request.settings;
    options.threads = run.threads;
    return rendered(
        eval::evaluate(opened, options, run.world, run.console),
        {{"text", report::evaluation_text}, {"json", report::evaluation_json}, {"csv", report::evaluation_csv}});
  }
  auto options = request.sweep;
  options.targets = request.evaluation.targets;
  options.labels = request.labels;
  options.threads = run.threads;
  return rendered(eval::sweep(opened, options, run.world, run.console), {{"text", report::sweep_text},
                                                                         {"json", report::sweep_json},
                                                                         {"csv", report::sweep_csv},
                                                                         {"svg", report::sweep_svg}});
}

CommandOutput run_scan(const RunContext& run) {
  const RunRequest& request = run.request;
  const auto opened = open_everywhere(run);
  search::Searcher searcher(opened, run.world, run.threads);
  scan::ScanOptions options{request.classes, request.replace, request.settings};
  run.world.run_or_fail_together([&] { options.class_path = jvm::expand_class_path(request.classpath); });
  auto found = scan::scan(options, searcher, run.world, run.console);
  const std::size_t findings = found.findings.size();
  std::vector<std::string> failures;
  for (const auto& finding : found.findings) {
    if (!finding.result.error.empty()) failures.push_back(finding.result.error);
  }
  const auto sarif = [](const scan::ScanResult& result) { return report::scan_sarif(result, CF_VERSION); };
  CommandOutput output =
      rendered(std::move(found), {{"text", report::scan_text}, {"json", report::scan_json}, {"sarif", sarif}});
  output.failures = std::move(failures);
  if (request.fail_on_findings && findings > 0) {
    output.failures.push_back(
        fmt::format("the project uses {} to replace, and --fail-on-findings is set.", counted(findings, "class")));
  }
  return output;
}

CommandOutput run_adapt(const RunContext& run) {
  if (!run.world.is_root()) return {};
  const RunRequest& request = run.request;
  const index::Index opened = open_index(run);
  search::Searcher searcher(opened, {}, run.threads);
  CommandOutput output;
  for (const auto& [path, format] : request.destinations) {
    const auto kind = format == "java" ? adapt::AdaptFormat::kJava : adapt::AdaptFormat::kOpenRewrite;
    auto options = request.adapt;
    if (format == "java") options.name = adapter_name(request);
    const auto document =
        adapt::adapt(searcher, request.queries.front(), request.candidate, request.settings, options, kind);
    if (path.ends_with(".java")) warn_of_other_name(document, path, run.console);
    output.renderers[format] = [document] { return std::string(document); };
  }
  return output;
}

CommandOutput run_verify(const RunContext& run) {
  const RunRequest& request = run.request;
  auto options = request.verify;
  options.classpath = request.classpath;
  return run_on_pair(run, [&](search::Searcher& searcher) {
    return rendered(
        verify::verify(searcher, request.queries.front(), request.candidate, request.settings, options, run.console),
        {{"text", report::verification_text}, {"json", report::verification_json}});
  });
}

}  // namespace classfinder::cli
