// The commands that rank, map and measure.
#include "cli/run.h"
#include "report/search.h"
#include "search/searcher.h"

namespace classfinder::cli {

Answer run_search(const Run& run) {
  const auto opened = open_everywhere(run);
  auto results =
      search::Searcher(opened, run.world, run.threads).search(run.request.queries, run.request.settings, run.console);
  std::vector<std::string> failures;
  for (const auto& result : results) {
    if (!result.error.empty()) failures.push_back(result.error);
  }
  Answer answer = rendered(std::move(results), {{"text", report::search_text}, {"json", report::search_json}});
  answer.failures = std::move(failures);
  return answer;
}

Answer run_map(const Run& run) {
  const Request& request = run.request;
  const auto json = [](const QueryResult& pair) { return report::search_json({&pair, 1}); };
  return answer_for_pair(run, [&](search::Searcher& searcher) {
    return rendered(searcher.map(request.queries.front(), request.candidate, request.settings),
                    {{"text", report::map_text}, {"json", json}});
  });
}

Answer run_eval(const Run& run) {
  const Request& request = run.request;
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
  options.labels = request.labels;
  options.threads = run.threads;
  return rendered(eval::sweep(opened, options, run.world, run.console), {{"text", report::sweep_text},
                                                                         {"json", report::sweep_json},
                                                                         {"csv", report::sweep_csv},
                                                                         {"svg", report::sweep_svg}});
}

}  // namespace classfinder::cli
