#include "cli/commands/run.h"

#include <fmt/format.h>

#include <optional>

#include "base/text/encoding.h"
#include "classfinder/error.h"
#include "cli/commands/default_index.h"
#include "cli/output/destinations.h"
#include "report/common/search.h"
#include "report/html.h"
#include "search/retrieve/kernel/top_k.h"
#include "search/searcher.h"

namespace classfinder::cli {
namespace {

/// All that can be refused before the long work.
void check_request(const RunContext& run) {
  const RunRequest& request = run.request;
  search::validate(request.settings);
  for (const auto& cell : request.sweep.cells) search::validate(cell.settings);
  subword::validate(request.training);
  check_encoding(request.reading.encoding);
  static_cast<void>(search::chosen_kernel());
  if (run.world.is_root()) check_destinations(request);
}

CommandOutput run_command(const RunContext& run) {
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
    case kRules:
      return run_rules(run);
    case kMigrate:
      return run_migrate(run);
  }
  return {};
}

std::string render(const CommandOutput& output, const std::string& format, CommandId command) {
  if (format != "html") return output.renderers.at(format)();
  const auto plots = output.renderers.find("svg");
  return report::html_page({.command = std::string(spec_of(command).name),
                            .json = render(output, "json", command),
                            .text = render(output, "text", command),
                            .svg = plots == output.renderers.end() ? "" : plots->second()});
}

/// A report that cannot be written does not cost the others.
std::vector<std::string> deliver(const CommandOutput& output, const RunContext& run) {
  std::vector<std::string> failures;
  for (const auto& [path, format] : run.request.destinations) {
    if (!output.renderers.contains(format == "html" ? "text" : format)) continue;
    try {
      const std::string bytes = render(output, format, run.request.command);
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
  failures.insert(failures.end(), output.failures.begin(), output.failures.end());
  return failures;
}

}  // namespace

index::Index open_index(const RunContext& run) {
  index::Index opened(run.request.index);
  if (const std::string advice = opened.upgrade_advice(); !advice.empty()) run.console.warn(advice);
  return opened;
}

index::Index open_everywhere(const RunContext& run) {
  std::optional<index::Index> opened;
  run.world.run_or_fail_together([&] { opened.emplace(open_index(run)); });
  return std::move(*opened);
}

CommandOutput run_on_pair(const RunContext& run, const std::function<CommandOutput(search::Searcher&)>& work) {
  if (!run.world.is_root()) return {};
  const index::Index opened = open_index(run);
  search::Searcher searcher(opened, {}, run.threads);
  try {
    return work(searcher);
  } catch (const UsageError&) {
    throw;
  } catch (const Error& error) {
    const QueryResult failed{.query = {.name = run.request.queries.front()}, .error = error.what()};
    CommandOutput output = rendered(std::vector{failed}, {{"json", report::search_json}});
    output.failures = {failed.error};
    return output;
  }
}

int carry_out(const RunContext& run) {
  run.world.run_or_fail_together([&] { check_request(run); });
  if (run.request.command != kIndex && !run.request.corpus.empty() && !run.request.index.empty()) update_index(run);
  RunRequest indexed = run.request;
  if (indexed.index.empty() && indexed.command != kMigrate) indexed.index = prepare_default_index(run);
  const CommandOutput output = run_command({indexed, run.world, run.threads, run.console});
  run.console.end();
  if (!run.world.is_root()) return 0;
  const auto failures = deliver(output, run);
  for (const auto& failure : failures) print_error(failure);
  return failures.empty() ? 0 : 1;
}

}  // namespace classfinder::cli
