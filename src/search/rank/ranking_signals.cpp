#include "search/rank/ranking_signals.h"

namespace classfinder::search {

match::Formula<RankingSignals> ranking_formula(const Settings& settings) {
  using S = RankingSignals;
  // bench/fit gives these weights. Someone who names their methods cares about those above any likeness.
  const bool narrowed = !settings.methods.empty();
  const double likeness = narrowed ? 0.4 : 1;
  return {{{"coverage", &S::coverage, narrowed ? 0.60 : 0.30},
           {"platform", &S::platform, 0.25},
           {"state", &S::state, 0.09 * likeness},
           {"embedding", &S::embedding, 0.20 * likeness},
           {"vocabulary", &S::vocabulary, 0.15 * likeness},
           {"namesake", &S::namesake, 0.10 * likeness},
           {"family_name", &S::family_name, 0.28 * likeness},
           {"package", &S::package, 0.23 * likeness},
           {"useless", &S::useless, -0.15},
           {"deprecated", &S::deprecated, -0.32},
           {"inaccessible", &S::inaccessible, -0.25},
           {"internal", &S::internal, -0.15},
           {"form", &S::form, -0.20},
           {"subclass", &S::subclass, -0.20},
           {"copy", &S::copy, -0.60},
           {"hint", &S::hint, 10}},
          settings.without};
}

}  // namespace classfinder::search
