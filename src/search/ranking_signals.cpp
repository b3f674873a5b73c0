#include "search/ranking_signals.h"

namespace classfinder::search {

match::Formula<RankingSignals> ranking_formula(const Settings& settings) {
  using S = RankingSignals;
  return {{{"coverage", &S::coverage, settings.methods.empty() ? 0.35 : 1.0},
           {"api", &S::api, 0.05},
           {"focus", &S::focus, 0.05},
           {"embedding", &S::embedding, 0.15},
           {"vocabulary", &S::vocabulary, 0.15},
           {"class_name", &S::class_name, 0.15},
           {"namesake", &S::namesake, 0.05},
           {"supertypes", &S::supertypes, 0.05},
           {"project", &S::project, 0.1},
           {"package", &S::package, 0.1},
           {"used", &S::used, 0.1},
           {"deprecated", &S::deprecated, -0.25},
           {"inaccessible", &S::inaccessible, -0.25},
           {"internal", &S::internal, -0.1},
           {"uncreatable", &S::uncreatable, -0.15},
           {"subclass", &S::subclass, -0.2},
           {"copy", &S::copy, -0.6},
           {"hint", &S::hint, 10},
           {"x1", &S::x1, 0},
           {"x2", &S::x2, 0},
           {"x3", &S::x3, 0},
           {"x4", &S::x4, 0},
           {"x5", &S::x5, 0},
           {"x6", &S::x6, 0},
           {"x7", &S::x7, 0},
           {"x8", &S::x8, 0}},
          settings.without};
}

}  // namespace classfinder::search
