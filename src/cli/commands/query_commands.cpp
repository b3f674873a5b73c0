// The commands that read an index: search, map, eval, adapt and verify. Those about one pair run on the root
// alone.
#include <fmt/format.h>

#include <filesystem>

#include "adapt/adapt.h"
#include "adapt/java_text.h"
#include "base/text/display.h"
#include "cli/commands/run.h"
#include "report/common/search.h"
#include "report/evaluation.h"
#include "report/sweep.h"
#include "report/verification.h"
#include "rules/pair_expressions.h"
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

/// None, with a warning, if they cannot be looked for.
std::map<java::MethodRef, rules::Choice> find_expressions(std::span<const java::Replacement> map,
                                                          const search::Searcher& searcher, const RunContext& run) {
  std::map<java::MethodRef, rules::Choice> found;
  if (!run.request.find_rules) return found;
  run.console.begin("Looking for expressions", 1);
  const auto failure = cluster::attempt([&] {
    found = rules::expressions_for(searcher, run.request.queries.front(), run.request.candidate, map,
                                   rules_request({run.request, {}, run.threads, run.console}));
  });
  run.console.end();
  if (failure) {
    run.console.warn("no expressions were sought for the methods without a replacement: " + failure->message);
  }
  return found;
}

void add_expressions(verify::Verification& verification, const search::Searcher& searcher, const RunContext& run) {
  const auto& methods = verification.result.candidates.at(0).methods;
  std::vector<java::Replacement> map;
  for (std::size_t i = 0; i < methods.size(); ++i) {
    if (!methods[i].incidental && verification.verdicts[i].verdict != verify::Verdict::kDiffers) {
      map.push_back(verification.replacements[i]);
    }
  }
  for (const auto& [method, choice] : find_expressions(map, searcher, run)) {
    const auto at = std::ranges::find(verification.replacements, method, &java::Replacement::from) -
                    verification.replacements.begin();
    verification.verdicts[static_cast<std::size_t>(at)] = {
        .verdict = choice.verdict, .calls = choice.calls, .expression = java::to_java(choice.expression)};
  }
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

CommandOutput run_adapt(const RunContext& run) {
  if (!run.world.is_root()) return {};
  const RunRequest& request = run.request;
  const index::Index opened = open_index(run);
  search::Searcher searcher(opened, {}, run.threads);
  CommandOutput output;
  for (const auto& [path, format] : request.destinations) {
    const auto kind = format == "java" ? adapt::AdaptFormat::kJava : adapt::AdaptFormat::kOpenRewrite;
    auto options = request.adapt;
    if (format == "java") {
      options.name = adapter_name(request);
      options.complete = [&](std::vector<java::Replacement>& map) {
        for (const auto& [method, choice] : find_expressions(map, searcher, run)) {
          std::ranges::find(map, method, &java::Replacement::from)->to = choice.expression;
        }
      };
    }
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
    auto found =
        verify::verify(searcher, request.queries.front(), request.candidate, request.settings, options, run.console);
    if (options.repair) add_expressions(found, searcher, run);
    return rendered(std::move(found), {{"text", report::verification_text}, {"json", report::verification_json}});
  });
}

}  // namespace classfinder::cli
