// The search for everything that could stand in for a method, for when the mapper's answer is missing or wrong.
#pragma once

#include <cstdint>
#include <vector>

#include "java/expr/expr.h"
#include "match/score/member_scorer.h"

namespace classfinder::match {

enum class AlternativeKind : std::uint8_t {
  /// A method that the mapper considers, whatever it returns.
  kCallable,
  /// One whose result fits too, so that running may show it right. Beyond what the mapper considers, a static factory
  /// may replace a constructor, and a void method may replace one that could return an operand.
  kSubstitute,
};

struct Alternative {
  java::Replacement replacement;
  MethodSignals signals;
  double score = 0;
};

/// Every method of that kind, in every argument order that the arguments of `from` convert to, whatever its score, best
/// first. For `insertElementAt(Object, int)`, they include `$this.add($1, $0)` and `$this.set($1, $0)`.
[[nodiscard]] std::vector<Alternative> find_alternatives(MemberScorer& scorer, MethodId from, AlternativeKind kind);

}  // namespace classfinder::match
