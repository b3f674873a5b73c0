// The scores of "Searching for Replacement Classes" (arXiv 2110.05638), for `--preset paper`. They are kept faithful to
// the paper, so no improvement of the default preset belongs here.
#pragma once

#include "match/score/member_scorer.h"

namespace classfinder::match {

[[nodiscard]] FeatureOptions paper_features(const MatchContext& context);
[[nodiscard]] Formula<MethodSignals> paper_method_formula(const Settings& settings);

/// The paper's table: 1 for a type that converts, the two classes' cosine if it is high, and otherwise -1.
class PaperTypeSimilarity final : public TypeSimilarity {
 public:
  using TypeSimilarity::TypeSimilarity;

 private:
  [[nodiscard]] float grade_argument(TypeUse from, TypeUse to) override;
};

class PaperScorer final : public MemberScorer {
 public:
  /// Maps the fields at once. `query` was made with `paper_features`.
  PaperScorer(FeatureCache& query, const AnalyzedClass& candidate, const MatchContext& context,
              const Formula<MethodSignals>& formula);

  [[nodiscard]] SignatureFitter& fitter() override { return fitter_; }
  [[nodiscard]] bool is_eligible(MethodId from, MethodId to) const override;
  [[nodiscard]] MethodPair score_pair(MethodId from, MethodId to, SignatureFit fit) override;

  /// Any two signatures fit. The grade is the optimal assignment's sum, less the parameters left over, as a mean.
  [[nodiscard]] SignatureFit paper_fit(MethodId from, MethodId to);

 private:
  void map_fields();

  PaperTypeSimilarity types_;
  SignatureFitter fitter_;
  const Formula<MethodSignals>& formula_;
};

}  // namespace classfinder::match
