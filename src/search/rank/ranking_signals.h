// What is known about one candidate, and how the default preset turns it into a score.
#pragma once

#include "classfinder/settings.h"
#include "match/score/formula.h"

namespace classfinder::search {

/// `--explain` prints it.
struct RankingSignals {
  float coverage = 0;    ///< The share of the query's methods that are mapped, by rarity.
  float platform = 0;    ///< The same for a class of the platform, which costs no new dependency; otherwise 0.
  float state = 0;       ///< How well the query's own fields are mapped, in [0, 1].
  float embedding = 0;   ///< Cosine of the two classes' vectors.
  float vocabulary = 0;  ///< TF-IDF cosine of their words.
  float namesake = 0;    ///< 1 if they have one name, since classes move.

  // How the authors of a deprecated class name and place its successor. 0 for a query that is not deprecated.
  float family_name = 0;  ///< Likeness of the two names' spelling, within one project.
  float package = 0;      ///< The share of their package names that they have in common.

  // What makes an answer less useful. Each is 0 or 1.
  float useless = 0;  ///< It replaces under a fifth of the query's methods.
  float deprecated = 0;
  float inaccessible = 0;  ///< It is not public.
  float internal = 0;      ///< Its package is not meant for users: internal, shaded, a test or an example.
  float form = 0;          ///< It is another kind of type, or cannot be instantiated as the query can.
  float subclass = 0;      ///< It inherits from the query, so it cannot outlive it.
  float copy = 0;          ///< It is a shaded or vendored copy of the query.

  float hint = 0;  ///< Over 0 if the query's `@deprecated` note names it; most for the first that it names.
};

/// A score never falls as `coverage` or `state` rises, so bounds on those give a bound on the score.
[[nodiscard]] match::Formula<RankingSignals> ranking_formula(const Settings& settings);

}  // namespace classfinder::search
