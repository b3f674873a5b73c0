// What `verify` found by running a pair of classes: a verdict on each method of the map.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "classfinder/results.h"
#include "java/expr/expr.h"

namespace classfinder::verify {

enum class Verdict : std::uint8_t {
  kUnmapped,  ///< The method has no replacement, so there was nothing to compare.
  kAgrees,
  kDiffers,
  kUntested,
};

/// `agrees`, `differs`, `untested` or `unmapped`.
[[nodiscard]] std::string_view name_of(Verdict verdict);

struct MethodVerdict {
  Verdict verdict = Verdict::kUnmapped;
  int calls = 0;               ///< Calls that returned normally on both sides.
  std::string detail;          ///< One line: what differs, why it is untested, or an edge case where the two part.
  std::string counterexample;  ///< Java statements, one a line. For `kDiffers`, and for a repair of one that differed.
  /// Present if running found the replacement: the earlier `to`, which is empty if there was none.
  std::optional<std::string> repaired_from;
  std::string expression;  ///< Where no single call serves, and the method has no `to`.
};

/// What each public method and constructor of a class becomes.
using ReplacementMap = std::vector<java::Replacement>;

struct Verification {
  QueryResult result;                   ///< With one candidate, whose map holds the repairs.
  std::vector<MethodVerdict> verdicts;  ///< One for each of the candidate's `methods`.
  ReplacementMap replacements;          ///< Likewise, with the repairs.
  std::uint64_t seed = 0;
};

}  // namespace classfinder::verify
