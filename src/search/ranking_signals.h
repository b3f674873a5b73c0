// What is known about one candidate, and how the default preset turns it into a score.
#pragma once

#include "classfinder/settings.h"
#include "match/formula.h"

namespace classfinder::search {

/// `--explain` prints it. All but `coverage` come from the index's sketches, without loading the candidate.
struct RankingSignals {
  float coverage = 0;    ///< The share of the query's methods that are mapped, by rarity.
  float api = 0;         ///< The share of them whose names the candidate has, whatever their types.
  float focus = 0;       ///< The share of the candidate's method names that the query has.
  float embedding = 0;   ///< Cosine of the two classes' vectors.
  float vocabulary = 0;  ///< TF-IDF cosine of their words.
  float class_name = 0;  ///< Overlap of the words of their names, by rarity.
  float namesake = 0;
  float supertypes = 0;  ///< Overlap of their supertypes.

  // Where the authors of a deprecated class put its successor. 0 for a query that is not deprecated.
  float project = 0;  ///< 1 in the same project.
  float package = 0;  ///< The share of their package names that they have in common.
  float used = 0;     ///< 1 if the query extends, holds or calls it.

  // What makes an answer less useful. Each is 0 or 1.
  float deprecated = 0;
  float inaccessible = 0;  ///< It is not public.
  float internal = 0;      ///< It is in a package that is not meant for users.
  float uncreatable = 0;   ///< The query can be instantiated, and it cannot.
  float subclass = 0;      ///< It inherits from the query, so it cannot outlive it.
  float copy = 0;          ///< It is a shaded or vendored copy of the query.

  float hint = 0;  ///< Over 0 if the query's `@deprecated` note names it; most for the first that it names.
  float x1 = 0, x2 = 0, x3 = 0, x4 = 0, x5 = 0, x6 = 0, x7 = 0, x8 = 0;
};

/// The weight of `coverage` is never negative, so its bound gives a bound on the score.
[[nodiscard]] match::Formula<RankingSignals> ranking_formula(const Settings& settings);

}  // namespace classfinder::search
