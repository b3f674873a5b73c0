// The search for everything that could stand in for a method, for when the mapper's answer is missing or wrong.
#pragma once

#include <vector>

#include "java/expr/expr.h"
#include "match/score/member_scorer.h"

namespace classfinder::match {

struct Alternative {
  java::Replacement replacement;
  MethodSignals signals;
  double score = 0;
};

/// Every method and argument order that the arguments of `from` convert to, whatever its result or score, best first.
[[nodiscard]] std::vector<Alternative> find_alternatives(MemberScorer& scorer, MethodId from);

}  // namespace classfinder::match
