// How each preset turns what is known about a candidate into its score.
#pragma once

#include <memory>
#include <vector>

#include "classfinder/settings.h"
#include "match/mapper.h"
#include "search/query/required_methods.h"
#include "search/rank/bounded_top_k.h"
#include "search/rank/signal_extractor.h"

namespace classfinder::search {

/// All that is known about a candidate once it is mapped.
struct MappedCandidate {
  match::ClassMap map;
  Coverage coverage;
  RankingSignals signals;
};

class RankingModel {
 public:
  virtual ~RankingModel() = default;

  /// No candidate scores more, if its signals were computed with `RequiredMethods::bound` in place of its coverage.
  [[nodiscard]] virtual double bound(const RankingSignals& best_case) const = 0;
  [[nodiscard]] virtual RankKey key(const MappedCandidate& candidate) const = 0;
  /// The terms whose sum is the score.
  [[nodiscard]] virtual std::vector<Term> explain(const MappedCandidate& candidate) const = 0;
};

/// The model of the settings' preset.
[[nodiscard]] std::unique_ptr<RankingModel> make_ranking_model(const Settings& settings,
                                                               const RequiredMethods& required);

/// The default preset's weights. A score never falls as `Coverage` rises, so a bound on that gives a bound on the
/// score.
[[nodiscard]] match::Formula<RankingSignals> ranking_formula(const Settings& settings, bool narrowed);

}  // namespace classfinder::search
