// How each preset turns what is known about a candidate into its score.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "classfinder/settings.h"
#include "match/mapper.h"
#include "search/query/required_methods.h"
#include "search/rank/bounded_top_k.h"
#include "search/signals/signals.h"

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
  /// Whether a result is worth showing, even if it is the best that there is.
  [[nodiscard]] virtual bool is_credible(const Candidate& result) const = 0;
};

/// The model of the settings' preset.
[[nodiscard]] std::unique_ptr<RankingModel> make_ranking_model(const Settings& settings,
                                                               const RequiredMethods& required,
                                                               const java::Class& query);

/// What kind of answer is wanted, which chooses the weights.
enum class RankingTask : std::uint8_t {
  kSuccessor,     ///< The class that the authors of a deprecated one wrote to follow it.
  kMigration,     ///< The class that people move to, if the query is not deprecated or there is a target.
  kNamedMethods,  ///< A class that has the few methods that the user calls.
};

/// The default preset's weights. A score never falls as `Coverage` rises, so a bound on that gives a bound on the
/// score.
[[nodiscard]] match::Formula<RankingSignals> ranking_formula(const Settings& settings, RankingTask task);

/// Under that formula, a class that scores less has too little in common with the query to be worth naming. The right
/// answers of the fitted labels score more.
[[nodiscard]] constexpr double credible_score(RankingTask task) { return task == RankingTask::kSuccessor ? 0.4 : 0.25; }

}  // namespace classfinder::search
