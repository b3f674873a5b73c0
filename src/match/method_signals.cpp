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
  return {{{"spelling", &S::spelling, 0.30 * meaning},
           {"synonym", &S::synonym, 0.13 * meaning},
           {"body", &S::body, 0.20 * meaning},
           {"parameters", &S::parameters, 0.22 * types},
           {"result", &S::result, 0.08 * types},
           {"rival", &S::rival, -0.15}},
          settings.without};
}

}  // namespace classfinder::match
