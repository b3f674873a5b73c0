// Runs the command of a request and writes its reports. Every function here is collective, and only the output of MPI
// rank 0, the root, is used.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "cli/options/request.h"
#include "cli/output/console.h"
#include "cluster/world.h"
#include "index/index.h"
#include "rules/rules.h"
#include "search/searcher.h"

namespace classfinder::cli {

/// What a command found, ready to be written in any of its formats.
struct CommandOutput {
  /// By format. There is none for `html`, since the page is made from the others. A pair that failed has only `json`.
  std::map<std::string, std::function<std::string()>> renderers;
  /// What went wrong without stopping the command. Each is printed as an error, and the exit code is 1.
  std::vector<std::string> failures;
};

/// An output whose reports are functions of one result.
template <class Result>
[[nodiscard]] CommandOutput rendered(
    Result result, const std::map<std::string, std::function<std::string(const Result&)>>& functions) {
  const auto shared = std::make_shared<const Result>(std::move(result));
  CommandOutput output;
  for (const auto& entry : functions) {
    output.renderers[entry.first] = [shared, render = entry.second] { return render(*shared); };
  }
  return output;
}

struct RunContext {
  const RunRequest& request;
  const cluster::World& world;
  int threads;
  Console& console;
};

/// Not collective. If the index has an older format, says on standard error how to upgrade it.
[[nodiscard]] index::Index open_index(const RunContext& run);
/// Throws on every MPI rank, also if the index is missing on one node only.
[[nodiscard]] index::Index open_everywhere(const RunContext& run);

/// Calls `work` on the root alone. If it fails, the output is a result with an `error`, as for a query of `search`.
[[nodiscard]] CommandOutput run_on_pair(const RunContext& run,
                                        const std::function<CommandOutput(search::Searcher&)>& work);

/// Builds or updates the index first if the request names a corpus or no index, runs the command, writes its reports,
/// and returns the exit code.
[[nodiscard]] int carry_out(const RunContext& run);

[[nodiscard]] CommandOutput run_index(const RunContext& run);
/// As `run_index`, ahead of another command: it says what it did on standard error, if it did anything.
void update_index(const RunContext& run);
[[nodiscard]] CommandOutput run_train(const RunContext& run);
[[nodiscard]] CommandOutput run_info(const RunContext& run);

[[nodiscard]] CommandOutput run_search(const RunContext& run);
[[nodiscard]] CommandOutput run_map(const RunContext& run);
[[nodiscard]] CommandOutput run_eval(const RunContext& run);
[[nodiscard]] CommandOutput run_scan(const RunContext& run);
[[nodiscard]] CommandOutput run_adapt(const RunContext& run);
[[nodiscard]] CommandOutput run_verify(const RunContext& run);

/// All but the subjects. Throws if a rule file is wrong.
[[nodiscard]] rules::RulesRequest rules_request(const RunContext& run);
[[nodiscard]] CommandOutput run_rules(const RunContext& run);
/// Its default index depends on the project, so the request may have none.
[[nodiscard]] CommandOutput run_migrate(const RunContext& run);

}  // namespace classfinder::cli
