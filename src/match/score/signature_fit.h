// Whether a call to one method can be rewritten as a call to another, and with which argument order.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "match/features/analyzed_class.h"
#include "match/score/generic_fit.h"
#include "match/score/type_similarity.h"

namespace classfinder::match {

struct SignatureFit {
  std::vector<int> arguments;  ///< For each parameter of the replacement, the original argument that it takes, or -1.
  float parameters = 0;        ///< In [-1, 1].
  float result = kSameType;
};

class SignatureFitter {
 public:
  /// The paper compares erased types only.
  enum class Typing : std::uint8_t { kGeneric, kErased };

  SignatureFitter(const AnalyzedClass& query, const AnalyzedClass& candidate, TypeSimilarity& types,
                  Typing typing = Typing::kGeneric);

  /// Absent unless every argument converts and the result does too. `parameters` is the worst argument's grade.
  [[nodiscard]] std::optional<SignatureFit> compatible_fit(MethodId from, MethodId to);

  /// The same without looking at the result.
  [[nodiscard]] std::optional<SignatureFit> callable(MethodId from, MethodId to);

  /// The other argument orders in which the call of `fit` converts; none for more than four arguments.
  [[nodiscard]] std::vector<std::vector<int>> other_orders(MethodId from, MethodId to, const SignatureFit& fit);

  /// The optimal assignment of arguments to parameters, by their types and perhaps their names.
  [[nodiscard]] std::vector<int> best_order(MethodId from, MethodId to, bool by_name);
  /// How well the result of `to` serves as that of `from`, by their erased types. None is needed where `from` only
  /// returns its argument or `this`.
  [[nodiscard]] float result_grade(MethodId from, MethodId to);

 private:
  [[nodiscard]] float argument_grade(MethodId from, std::size_t given, MethodId to, std::size_t taken);
  [[nodiscard]] bool is_varargs(MethodId from, std::size_t given) const;
  [[nodiscard]] bool needs_no_result(MethodId from);
  [[nodiscard]] float worst_argument(MethodId from, MethodId to, const std::vector<int>& arguments);
  [[nodiscard]] std::optional<SignatureFit> through_varargs(MethodId from, MethodId to);

  const AnalyzedClass& query_;
  const AnalyzedClass& candidate_;
  TypeSimilarity& types_;
  Typing typing_;
  GenericFit generics_;
  // Among the candidate's types, if it has them and the typing is generic.
  std::optional<TypeId> void_;
  std::optional<TypeId> query_type_;  ///< Unless the candidate is one.
  std::optional<std::pair<MethodId, bool>>
      last_needs_no_result_;  ///< Callers ask about one method many times in a row.
};

}  // namespace classfinder::match
