// Scores pairs of methods of one query and one candidate.
#pragma once

#include <optional>
#include <vector>

#include "match/features/method_features.h"
#include "match/field_mapper.h"
#include "match/method_signals.h"
#include "match/score/signature_fit.h"

namespace classfinder::match {

struct MethodPair {
  MethodId from = 0;
  MethodId to = 0;
  std::vector<int> arguments;
  MethodSignals signals;
  double score = 0;
  bool same_name = false;
};

class MethodScorer {
 public:
  MethodScorer(MethodFeatureCache& query, const AnalyzedClass& candidate, const std::vector<FieldPair>& fields,
               TypeSimilarity& types, const Context& context);

  /// Absent if `to` cannot stand in for `from`, whatever it means. `rival` is left at 0.
  [[nodiscard]] std::optional<MethodPair> pair(MethodId from, MethodId to);
  /// The same for a given fit.
  [[nodiscard]] MethodPair pair(MethodId from, MethodId to, SignatureFit fit);

  /// Lowers a pair's score, since `rival`, another method of the query, has the same replacement and a better score.
  void contest(MethodPair& pair, const MethodPair& rival);

  /// Whether `to` is the right sort of member for `from`, and has an implementation.
  [[nodiscard]] bool is_eligible(MethodId from, MethodId to) const;
  [[nodiscard]] SignatureFitter& fitter() { return fitter_; }

 private:
  [[nodiscard]] float spelling(MethodId from, MethodId to);

  MethodFeatureCache& query_;
  MethodFeatureCache candidate_;
  const Context& context_;
  SignatureFitter fitter_;
  Formula<MethodSignals> formula_;
};

}  // namespace classfinder::match
