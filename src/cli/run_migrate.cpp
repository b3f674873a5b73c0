// The commands that carry out a migration. Those about one pair run on the root alone.
#include <fmt/format.h>

#include <filesystem>

#include "adapt/adapt.h"
#include "adapt/java_text.h"
#include "cli/run.h"
#include "report/text.h"
#include "report/verification.h"
#include "scan/scan.h"
#include "verify/verify.h"

namespace classfinder::cli {
namespace {

/// javac wants a public class to be named as its file is, so that is the adapter's name if it can be.
std::string adapter_name(const Request& request) {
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

Answer run_scan(const Run& run) {
  const Request& request = run.request;
  const auto opened = open_everywhere(run);
  search::Searcher searcher(opened, run.world, run.threads);
  auto found = scan::scan({request.classes, request.replace, request.settings}, searcher, run.world, run.console);
  const std::size_t findings = found.findings.size();
  std::vector<std::string> failures;
  for (const auto& finding : found.findings) {
    if (!finding.result.error.empty()) failures.push_back(finding.result.error);
  }
  const auto sarif = [](const report::Scan& result) { return report::scan_sarif(result, CF_VERSION); };
  Answer answer =
      rendered(std::move(found), {{"text", report::scan_text}, {"json", report::scan_json}, {"sarif", sarif}});
  answer.failures = std::move(failures);
  if (request.fail_on_findings && findings > 0) {
    answer.failures.push_back(fmt::format("the project uses {} to replace, and --fail-on-findings is set.",
                                          report::counted(findings, "class")));
  }
  return answer;
}

Answer run_adapt(const Run& run) {
  if (!run.world.is_root()) return {};
  const Request& request = run.request;
  const index::Index opened(request.index);
  search::Searcher searcher(opened, {}, run.threads);
  Answer answer;
  for (const auto& [path, format] : request.destinations) {
    const auto kind = format == "java" ? adapt::AdaptFormat::kJava : adapt::AdaptFormat::kOpenRewrite;
    auto options = request.adapt;
    if (format == "java") options.name = adapter_name(request);
    const auto document =
        adapt::adapt(searcher, request.queries.front(), request.candidate, request.settings, options, kind);
    if (path.ends_with(".java")) warn_of_other_name(document, path, run.console);
    answer.renderers[format] = [document] { return std::string(document); };
  }
  return answer;
}

Answer run_verify(const Run& run) {
  const Request& request = run.request;
  return answer_for_pair(run, [&](search::Searcher& searcher) {
    return rendered(verify::verify(searcher, request.queries.front(), request.candidate, request.settings,
                                   request.verify, run.console),
                    {{"text", report::verification_text}, {"json", report::verification_json}});
  });
}

}  // namespace classfinder::cli
