#include "cli/run.h"

#include <fmt/format.h>

#include <optional>

#include "base/text/encoding.h"
#include "classfinder/error.h"
#include "cli/destinations.h"
#include "cli/files.h"
#include "report/html.h"
#include "report/search.h"
#include "search/retrieve/kernel/top_k.h"
#include "search/searcher.h"

namespace classfinder::cli {
namespace {

/// All that can be refused before the long work.
void check_request(const Run& run) {
  const Request& request = run.request;
  search::validate(request.settings);
  for (const auto& cell : request.sweep.cells) search::validate(cell.settings);
  subword::validate(request.training);
  check_encoding(request.reading.encoding);
  static_cast<void>(search::chosen_kernel());
  if (run.world.is_root()) check_destinations(request);
}

Answer answer_to(const Run& run) {
  switch (run.request.command) {
    case kIndex:
      return run_index(run);
    case kSearch:
      return run_search(run);
    case kMap:
      return run_map(run);
    case kInfo:
      return run_info(run);
    case kTrain:
      return run_train(run);
    case kEval:
      return run_eval(run);
    case kScan:
      return run_scan(run);
    case kAdapt:
      return run_adapt(run);
    case kVerify:
      return run_verify(run);
  }
  return {};
}

std::string render(const Answer& answer, const std::string& format, Command command) {
  if (format != "html") return answer.renderers.at(format)();
  const auto plots = answer.renderers.find("svg");
  return report::html_page({.command = std::string(spec_of(command).name),
                            .json = render(answer, "json", command),
                            .text = render(answer, "text", command),
                            .svg = plots == answer.renderers.end() ? "" : plots->second()});
}

/// A report that cannot be written does not cost the others.
std::vector<std::string> deliver(const Answer& answer, const Run& run) {
  std::vector<std::string> failures;
  for (const auto& [path, format] : run.request.destinations) {
    if (!answer.renderers.contains(format == "html" ? "text" : format)) continue;
    try {
      const std::string bytes = render(answer, format, run.request.command);
      if (path.empty()) {
        print(bytes);
      } else {
        write_file(path, bytes);
        run.console.tell(fmt::format("Wrote {}\n", path));
      }
    } catch (const Error& error) {
      failures.emplace_back(error.what());
    }
  }
  failures.insert(failures.end(), answer.failures.begin(), answer.failures.end());
  return failures;
}

}  // namespace

index::Index open_everywhere(const Run& run) {
  std::optional<index::Index> opened;
  run.world.run_or_fail_together([&] { opened.emplace(run.request.index); });
  return std::move(*opened);
}

Answer answer_for_pair(const Run& run, const std::function<Answer(search::Searcher&)>& work) {
  if (!run.world.is_root()) return {};
  const index::Index opened(run.request.index);
  search::Searcher searcher(opened, {}, run.threads);
  try {
    return work(searcher);
  } catch (const UsageError&) {
    throw;
  } catch (const Error& error) {
    const QueryResult failed{.query = {.name = run.request.queries.front()}, .error = error.what()};
    Answer answer = rendered(std::vector{failed}, {{"json", report::search_json}});
    answer.failures = {failed.error};
    return answer;
  }
}

int carry_out(const Run& run) {
  run.world.run_or_fail_together([&] { check_request(run); });
  if (run.request.command != kIndex && !run.request.corpus.empty()) update_index(run);
  const Answer answer = answer_to(run);
  run.console.end();
  if (!run.world.is_root()) return 0;
  const auto failures = deliver(answer, run);
  for (const auto& failure : failures) print_error(failure);
  return failures.empty() ? 0 : 1;
}

}  // namespace classfinder::cli
