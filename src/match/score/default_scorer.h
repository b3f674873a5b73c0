// The default preset's scores for pairs of fields and pairs of methods. docs/method.md describes each signal.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "match/score/member_scorer.h"

namespace classfinder::match {

[[nodiscard]] FeatureOptions default_features(const MatchContext& context);
[[nodiscard]] Formula<MethodSignals> default_method_formula(const Settings& settings);

class DefaultScorer final : public MemberScorer {
 public:
  /// Maps the fields at once. `query` was made with `default_features`.
  DefaultScorer(FeatureCache& query, const AnalyzedClass& candidate, const MatchContext& context,
                const Formula<MethodSignals>& formula);

  [[nodiscard]] SignatureFitter& fitter() override { return fitter_; }
  [[nodiscard]] bool is_eligible(MethodId from, MethodId to) const override;
  [[nodiscard]] MethodPair score_pair(MethodId from, MethodId to, SignatureFit fit) override;

  /// The candidate's public methods that take as many arguments as `from`, or any number. No other is compatible.
  [[nodiscard]] const std::vector<MethodId>& of_same_arity(MethodId from);
  /// Absent if a call of `from` cannot become one of `to`, or if their names contradict each other.
  [[nodiscard]] std::optional<MethodPair> compatible_pair(MethodId from, MethodId to);

  /// Lowers a pair's score, since `rival`, another method of the query, has the same replacement and a better score.
  void penalize_shared_target(MethodPair& pair, const MethodPair& rival);

 private:
  void map_fields();
  [[nodiscard]] float spelling(MethodId from, MethodId to);

  TypeSimilarity types_;
  SignatureFitter fitter_;
  const Formula<MethodSignals>& formula_;
  std::map<std::size_t, std::vector<MethodId>> by_arity_;
};

}  // namespace classfinder::match
