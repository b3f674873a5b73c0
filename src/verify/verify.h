// Runs a class and its replacement in a sandboxed JVM, to see whether the method map holds. docs/verify.md says how.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/progress.h"
#include "classfinder/settings.h"
#include "search/searcher.h"
#include "verify/verification.h"

namespace classfinder::verify {

struct VerifyOptions {
  std::vector<std::string> classpath;  ///< More jars and class folders. An entry may hold several, joined by `:`.
  std::uint64_t seed = 1;
  int sequences = 60;    ///< Random sequences of calls for each method.
  int time_limit = 120;  ///< In seconds, for the whole pair. Methods that are not reached by then are untested.
  int memory = 512;      ///< The JVM's heap, in MiB.
  bool repair = true;    ///< Look for a replacement where a method differs or is unmapped.
  bool strict = false;   ///< Count a difference in an edge case, such as on null or on an empty container.
  bool sandbox = true;   ///< Off only by `--no-sandbox`.
};

/// Maps the pair, runs it and repairs the map. Not collective: call it on one rank, with a `Searcher` on `World{}`.
/// Throws if either class is unknown or cannot be loaded, or if there is no JVM or no sandbox.
[[nodiscard]] Verification verify(search::Searcher& searcher, const std::string& query, const std::string& candidate,
                                  const Settings& settings, const VerifyOptions& options, Progress& progress);

}  // namespace classfinder::verify
