// Carries out a request. Every function here is collective.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "cli/console.h"
#include "cli/request.h"
#include "cluster/world.h"

namespace classfinder::cli {

struct Run {
  const Request& request;
  const cluster::World& world;
  int threads;
  Console& console;
};

/// What a command found. Only the root's is used.
struct Answer {
  /// By format. There is none for `html`, since the page is made from the others.
  std::map<std::string, std::function<std::string()>> renderers;
  /// What went wrong without stopping the command. Each is printed as an error, and the exit code is 1.
  std::vector<std::string> failures;
};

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
