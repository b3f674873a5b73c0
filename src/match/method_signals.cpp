#include "match/method_signals.h"

namespace classfinder::match {

Formula<MethodSignals> method_formula(const Settings& settings) {
  using S = MethodSignals;
  if (settings.preset == Preset::kPaper) {
    return {{{"body", &S::body, settings.method_weight}, {"parameters", &S::parameters, 1 - settings.method_weight}},
            {}};
  }
  // `method_weight` shifts weight between meaning and types, as it does in the published method.
  const double meaning = 2 * settings.method_weight;
  const double types = 2 - meaning;
  return {{{"spelling", &S::spelling, 0.35 * meaning},
           {"same_name", &S::same_name, 0.10 * meaning},
           {"synonym", &S::synonym, 0.10 * meaning},
           {"body", &S::body, 0.15 * meaning},
           {"effect", &S::effect, 0.10 * meaning},
           {"mutation", &S::mutation, -0.05 * meaning},
           {"parameters", &S::parameters, 0.12 * types},
           {"result", &S::result, 0.08 * types},
           {"rival", &S::rival, -0.3},
           {"awkward", &S::awkward, -0.02}},
          settings.without};
}

}  // namespace classfinder::match
