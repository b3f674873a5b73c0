#include "search/ranking_signals.h"

namespace classfinder::search {

match::Formula<RankingSignals> ranking_formula(const Settings& settings) {
  using S = RankingSignals;
  // bench/fit gives these weights. Someone who names their methods cares about those above any likeness.
  return {{{"coverage", &S::coverage, settings.methods.empty() ? 0.30 : 1.5},
           {"platform", &S::platform, 0.25},
           {"state", &S::state, 0.09},
           {"embedding", &S::embedding, 0.20},
           {"vocabulary", &S::vocabulary, 0.15},
           {"namesake", &S::namesake, 0.10},
           {"family_name", &S::family_name, 0.28},
           {"package", &S::package, 0.23},
           {"useless", &S::useless, -0.15},
           {"deprecated", &S::deprecated, -0.32},
           {"inaccessible", &S::inaccessible, -0.25},
           {"internal", &S::internal, -0.10},
           {"form", &S::form, -0.20},
           {"subclass", &S::subclass, -0.20},
           {"copy", &S::copy, -0.60},
           {"hint", &S::hint, 20}},
          settings.without};
}

}  // namespace classfinder::search
