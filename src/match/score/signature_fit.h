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

  /// Absent unless every argument converts and the result does too. `parameters` is the worst argument's grade.
  [[nodiscard]] std::optional<SignatureFit> compatible_fit(MethodId from, MethodId to);

  /// The same without looking at the result.
  [[nodiscard]] std::optional<SignatureFit> callable(MethodId from, MethodId to);

  /// The other argument orders in which the call of `fit` converts; none for more than four arguments.
  [[nodiscard]] std::vector<std::vector<int>> other_orders(MethodId from, MethodId to, const SignatureFit& fit);

  /// The optimal assignment of arguments to parameters, by their types and perhaps their names.
  [[nodiscard]] std::vector<int> best_order(MethodId from, MethodId to, bool by_name);
  /// How well the result of `to` serves as that of `from`.
  [[nodiscard]] float result_grade(MethodId from, MethodId to);

 private:
  [[nodiscard]] float worst_argument(MethodId from, MethodId to, const std::vector<int>& arguments);
  [[nodiscard]] std::optional<SignatureFit> through_varargs(MethodId from, MethodId to);

  const AnalyzedClass& query_;
  const AnalyzedClass& candidate_;
  TypeSimilarity& types_;
};

}  // namespace classfinder::match
