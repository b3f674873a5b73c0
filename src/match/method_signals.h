// What is known about one pair of methods, and how each preset turns it into a score.
#pragma once

#include "classfinder/settings.h"
#include "match/score/formula.h"

namespace classfinder::match {

/// `--explain` prints it. The published method has only `body` and `parameters`.
struct MethodSignals {
  float body = 0;        ///< Cosine of the inlined bodies' words, after field renaming.
  float parameters = 0;  ///< How well the arguments convert.
  float result = 0;      ///< How well the result does.
  float spelling = 0;    ///< Similarity of the names, or of those of methods that plainly do the same; in [0, 1].
  float synonym = 0;     ///< How firmly the corpus says that the two names mean the same.
  float rival = 0;       ///< How much better the replacement suits a method of the query that does something else.
};

[[nodiscard]] Formula<MethodSignals> method_formula(const Settings& settings);

}  // namespace classfinder::match
