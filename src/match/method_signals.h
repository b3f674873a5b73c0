// What is known about one pair of methods, and how each preset turns it into a score.
#pragma once

#include "classfinder/settings.h"
#include "match/formula.h"

namespace classfinder::match {

/// `--explain` prints it. The published method has only `body` and `parameters`.
struct MethodSignals {
  float body = 0;        ///< Cosine of the inlined bodies' words, after field renaming.
  float parameters = 0;  ///< How well the arguments convert.
  float result = 0;      ///< How well the result does.
  float spelling = 0;    ///< Similarity of the names, or of those of methods that plainly do the same; in [0, 1].
  float same_name = 0;   ///< 1 if the name is unchanged.
  float synonym = 0;     ///< How firmly the corpus says that the two names mean the same.
  float effect = 0;      ///< Overlap of the mapped fields that they read and write, in [0, 1].
  float mutation = 0;    ///< 1 if only one of them writes a field.
  float rival = 0;       ///< How much better the replacement suits a method of the query that does something else.
  float awkward = 0;     ///< 1 if the replacement is deprecated, reorders arguments, or alone is static.
};

[[nodiscard]] Formula<MethodSignals> method_formula(const Settings& settings);

}  // namespace classfinder::match
