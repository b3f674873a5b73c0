// Runs a class and its replacement in a sandboxed JVM, to see whether the method map holds. docs/verify.md says how.
#pragma once

#include <cstdint>
#include <span>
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

/// A method of the query, and every expression that type-checks in its place, the likeliest first.
struct MethodAlternatives {
  java::MethodRef from;
  std::vector<java::Expr> alternatives;
};

/// Checks maps of one pair of classes. Not collective: use it on one MPI rank, with a `Searcher` on `World{}`.
class PairVerifier {
 public:
  /// Maps the pair, and finds the alternatives. Throws if either class is unknown.
  PairVerifier(search::Searcher& searcher, std::string query, std::string candidate, const Settings& settings);

  /// The mapper's answer.
  [[nodiscard]] const ReplacementMap& map() const { return mapped_.replacements; }
  /// One entry for each of the map's.
  [[nodiscard]] const std::vector<MethodAlternatives>& methods() const { return methods_; }

  /// Runs and repairs each map, which has the methods of `map()` in their order. The maps share a JVM and the time
  /// limit. Throws if either class cannot be loaded, or if there is no JVM or no sandbox.
  [[nodiscard]] std::vector<Verification> check(std::span<const ReplacementMap> maps,
                                                const VerifyOptions& options) const;

 private:
  const index::Index& index_;
  std::string query_;
  std::string candidate_;
  search::ResolvedClass original_;
  search::ResolvedClass replacement_;
  search::PairMap mapped_;
  std::vector<MethodAlternatives> methods_;
};

/// Checks the mapper's own map of a pair.
[[nodiscard]] Verification verify(search::Searcher& searcher, const std::string& query, const std::string& candidate,
                                  const Settings& settings, const VerifyOptions& options, Progress& progress);

}  // namespace classfinder::verify
