// Carries out a request. Every function here is collective, and only the root's answer is used.
#pragma once

#include <functional>

#include "cli/answer.h"
#include "cli/console.h"
#include "cli/request.h"
#include "cluster/world.h"
#include "index/index.h"
#include "search/searcher.h"

namespace classfinder::cli {

struct Run {
  const Request& request;
  const cluster::World& world;
  int threads;
  Console& console;
};

/// Throws on every rank, also if the index is missing on one node only.
[[nodiscard]] index::Index open_everywhere(const Run& run);

/// Calls `work` on the root alone. If it fails, the answer is a result with an `error`, as for a query of `search`.
[[nodiscard]] Answer answer_for_pair(const Run& run, const std::function<Answer(search::Searcher&)>& work);

/// Builds or updates the index first if the request names a corpus, runs the command, writes its reports, and returns
/// the exit code.
[[nodiscard]] int carry_out(const Run& run);

[[nodiscard]] Answer run_index(const Run& run);
/// As `run_index`, ahead of another command: it says what it did on standard error, if it did anything.
void update_index(const Run& run);
[[nodiscard]] Answer run_train(const Run& run);
[[nodiscard]] Answer run_info(const Run& run);

[[nodiscard]] Answer run_search(const Run& run);
[[nodiscard]] Answer run_map(const Run& run);
[[nodiscard]] Answer run_eval(const Run& run);
[[nodiscard]] Answer run_scan(const Run& run);
[[nodiscard]] Answer run_adapt(const Run& run);
[[nodiscard]] Answer run_verify(const Run& run);

}  // namespace classfinder::cli
