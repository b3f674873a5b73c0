// Compares the type variables and type arguments of two methods whose erased types fit.
//
// A variable of the candidate stands for one thing throughout the class. From `Stack<E>` to `ArrayDeque<T>`, methods of
// the same name show that `T` is `E`. So `T element()` can replace `E firstElement()`, but not
// `Enumeration<E> elements()`. A method's own variable stands for whatever its arguments give it.
//
// Unlike javac, this lets through a type that would be swapped along with the library, and whatever it cannot tell.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "match/score/type_similarity.h"

namespace classfinder::match {

class GenericFit {
 public:
  GenericFit(const AnalyzedClass& query, const AnalyzedClass& candidate, TypeSimilarity& types)
      : query_(query), candidate_(candidate), types_(types) {}

  /// Whether argument `given` of `from` can go to parameter `taken` of `to`, or be one element of it.
  [[nodiscard]] bool argument_fits(MethodId from, std::size_t given, MethodId to, std::size_t taken, bool as_element);
  /// Whether `arguments`, as in `SignatureFit`, agree on the callee's own variables, and its result then serves as that
  /// of `from`.
  [[nodiscard]] bool call_fits(MethodId from, MethodId to, const std::vector<int>& arguments);

 private:
  enum class Direction : std::uint8_t { kArgument, kResult, kEither };
  /// For each of some variables of the candidate, the query's types that it may stand for.
  using Choices = std::map<std::string, std::vector<std::string>, std::less<>>;

  /// What the arguments of one call make of the callee's own variables.
  struct Inference {
    Choices as_type_argument;  ///< `T` is `String` where a `List<T>` takes a `List<String>`.
    Choices as_value;          ///< `T` is `String` or wider where a `T` takes a `String`.
    bool complete = false;
  };

  struct Comparison {
    const java::Method& from;
    const java::Method& to;
    Inference* inference = nullptr;  ///< Null to let the callee's own variables take anything.
  };

  [[nodiscard]] bool agree(std::string_view ours, std::string_view theirs, Direction direction, const Comparison& call);
  [[nodiscard]] bool method_variable_fits(std::string_view ours, std::string_view variable, Direction direction,
                                          const Comparison& call);
  [[nodiscard]] bool class_variable_fits(std::string_view ours, std::string_view variable, Direction direction,
                                         const Comparison& call);
  [[nodiscard]] bool type_arguments_agree(std::string_view ours, std::string_view theirs, const Comparison& call);
  [[nodiscard]] bool is_among(std::string_view ours, const std::vector<std::string>& choices, Direction direction);
  [[nodiscard]] Choices infer_class_variables() const;

  const AnalyzedClass& query_;
  const AnalyzedClass& candidate_;
  TypeSimilarity& types_;
  std::optional<Choices> class_variables_;  ///< Worked out on first use.
};

}  // namespace classfinder::match
