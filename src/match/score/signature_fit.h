// Whether a call to one method can be rewritten as a call to another, and with which argument order.
#pragma once

#include <optional>
#include <vector>

#include "match/features/analyzed_class.h"
#include "match/score/type_similarity.h"

namespace classfinder::match {

struct SignatureFit {
  std::vector<int> arguments;  ///< For each parameter of the replacement, the original argument that it takes, or -1.
  float parameters = 0;        ///< In [-1, 1].
  float result = kSameType;
};

class SignatureFitter {
 public:
  SignatureFitter(const AnalyzedClass& query, const AnalyzedClass& candidate, TypeSimilarity& types)
      : query_(query), candidate_(candidate), types_(types) {}

  /// The published rule, which any pair passes: the optimal assignment's sum, less the parameters left over, as a mean.
  [[nodiscard]] SignatureFit published(MethodId from, MethodId to);

  /// Absent unless every argument converts and the result does too. `parameters` is the worst argument's grade.
  [[nodiscard]] std::optional<SignatureFit> drop_in(MethodId from, MethodId to);

  /// The same without looking at the result.
  [[nodiscard]] std::optional<SignatureFit> callable(MethodId from, MethodId to);

  /// The other argument orders in which the call of `fit` converts; none for more than four arguments.
  [[nodiscard]] std::vector<std::vector<int>> other_orders(MethodId from, MethodId to, const SignatureFit& fit);

 private:
  [[nodiscard]] std::vector<int> best_order(MethodId from, MethodId to, bool by_name);
  [[nodiscard]] float worst_argument(MethodId from, MethodId to, const std::vector<int>& arguments);
  [[nodiscard]] std::optional<SignatureFit> through_varargs(MethodId from, MethodId to);

  const AnalyzedClass& query_;
  const AnalyzedClass& candidate_;
  TypeSimilarity& types_;
};

}  // namespace classfinder::match
