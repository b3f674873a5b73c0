#include "match/score/signature_fit.h"

#include <algorithm>
#include <numeric>

#include "base/sets.h"
#include "match/score/assignment.h"

namespace classfinder::match {
namespace {

// Among orders that the types allow equally, equal parameter names decide, and then the order as it is.
constexpr float kSameNameBonus = 1.0F / 64;
constexpr float kSamePositionBonus = 1.0F / 4096;

std::vector<int> in_order(std::size_t count) {
  std::vector<int> arguments(count);
  std::iota(arguments.begin(), arguments.end(), 0);
  return arguments;
}

std::optional<TypeId> find_type(const AnalyzedClass& owner, std::string_view erased) {
  const auto found = std::ranges::find_if(
      owner.types(), [&](const java::Type* type) { return type->erased == erased && !is_variable(*type); });
  return found == owner.types().end() ? std::nullopt
                                      : std::optional(static_cast<TypeId>(found - owner.types().begin()));
}

}  // namespace

SignatureFitter::SignatureFitter(const AnalyzedClass& query, const AnalyzedClass& candidate, TypeSimilarity& types,
                                 Typing typing)
    : query_(query), candidate_(candidate), types_(types), typing_(typing), generics_(query, candidate, types) {
  if (typing == Typing::kErased) return;
  void_ = find_type(candidate, "void");
  const auto& own = query.type().name;
  if (candidate.type().name != own && !contains(candidate.members().supertypes, own)) {
    query_type_ = find_type(candidate, own);
  }
}

std::optional<SignatureFit> SignatureFitter::compatible_fit(MethodId from, MethodId to) {
  const auto& original = query_.methods()[from];
  const auto& replacement = candidate_.methods()[to];
  if (original.parameters.size() != replacement.parameters.size() && !is(candidate_.declared(to), java::kVarargs)) {
    return std::nullopt;
  }
  const float result = result_grade(from, to);
  if (result == kWrongType) return std::nullopt;
  auto fit = callable(from, to);
  if (!fit || (typing_ == Typing::kGeneric && !generics_.call_fits(from, to, fit->arguments))) return std::nullopt;
  fit->result = result;
  return fit;
}

float SignatureFitter::result_grade(MethodId from, MethodId to) {
  const auto given = candidate_.methods()[to].result;
  const float grade = types_.result(query_.methods()[from].result, given);
  return grade == kWrongType && given == void_ && needs_no_result(from) ? kLooseType : grade;
}

bool SignatureFitter::needs_no_result(MethodId from) {
  if (!last_needs_no_result_ || last_needs_no_result_->first != from) {
    // A method that does nothing but `return this` is a conversion, and its result is all that it is for.
    const auto& body = query_.declared(from).body;
    const bool acts = !body.calls.empty() || !body.writes.empty();
    last_needs_no_result_.emplace(from,
                                  acts && java::returned_operand(query_.members(), query_.members().methods[from]));
  }
  return last_needs_no_result_->second;
}

bool SignatureFitter::is_varargs(MethodId from, std::size_t given) const {
  return typing_ == Typing::kGeneric && is(query_.declared(from), java::kVarargs) &&
         given + 1 == query_.methods()[from].parameters.size();
}

float SignatureFitter::argument_grade(MethodId from, std::size_t given, MethodId to, std::size_t taken) {
  const auto wanted = candidate_.methods()[to].parameters[taken];
  const float grade = types_.argument(query_.methods()[from].parameters[given], wanted);
  if (grade == kWrongType || typing_ == Typing::kErased) return grade;
  // Once the query is replaced, no caller has one of its objects left to pass.
  if (wanted == query_type_) return kWrongType;
  // Varargs are several values, though their array would pass for one object.
  if (is_varargs(from, given) && !java::is_array(candidate_.types()[wanted]->erased)) return kWrongType;
  return generics_.argument_fits(from, given, to, taken, false) ? grade : kWrongType;
}

std::optional<SignatureFit> SignatureFitter::callable(MethodId from, MethodId to) {
  if (is(query_.declared(from), java::kStatic) && !is(candidate_.declared(to), java::kStatic)) return std::nullopt;
  const auto& given = query_.methods()[from].parameters;
  const auto& taken = candidate_.methods()[to].parameters;
  const auto fits_somewhere = [&](TypeId a) {
    return std::any_of(taken.begin(), taken.end(), [&](TypeId b) { return types_.argument(a, b) != kWrongType; });
  };
  if (given.size() == taken.size() && std::all_of(given.begin(), given.end(), fits_somewhere)) {
    // A method that kept its name and its types has kept their order, whatever its parameters are called now.
    const bool renamed = query_.declared(from).name != candidate_.declared(to).name;
    SignatureFit fit{.arguments = best_order(from, to, renamed)};
    fit.parameters = worst_argument(from, to, fit.arguments);
    if (fit.parameters != kWrongType) return fit;
  }
  return through_varargs(from, to);
}

std::vector<std::vector<int>> SignatureFitter::other_orders(MethodId from, MethodId to, const SignatureFit& fit) {
  constexpr std::size_t kMostArguments = 4;
  const auto count = query_.methods()[from].parameters.size();
  std::vector<std::vector<int>> orders;
  if (count != fit.arguments.size() || count > kMostArguments) return orders;
  auto order = in_order(count);
  do {
    if (order != fit.arguments && worst_argument(from, to, order) != kWrongType) orders.push_back(order);
  } while (std::next_permutation(order.begin(), order.end()));
  return orders;
}

std::vector<int> SignatureFitter::best_order(MethodId from, MethodId to, bool by_name) {
  const auto& given = query_.methods()[from].parameters;
  const auto& taken = candidate_.methods()[to].parameters;
  if (given.size() == taken.size() && given.size() <= 1) return in_order(given.size());
  std::vector<float> scores;
  scores.reserve(taken.size() * given.size());
  for (std::size_t i = 0; i < taken.size(); ++i) {
    const auto& name = candidate_.declared(to).parameters[i].name;
    for (std::size_t j = 0; j < given.size(); ++j) {
      const bool same_name = by_name && !name.empty() && name == query_.declared(from).parameters[j].name;
      scores.push_back(argument_grade(from, j, to, i) + (same_name ? kSameNameBonus : 0) +
                       (i == j ? kSamePositionBonus : 0));
    }
  }
  return assign(scores, taken.size(), given.size());
}

float SignatureFitter::worst_argument(MethodId from, MethodId to, const std::vector<int>& arguments) {
  float worst = kSameType;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    worst = std::min(worst, argument_grade(from, arguments[i], to, i));
  }
  return worst;
}

/// The arguments stay in order, and the varargs take the last one or none.
std::optional<SignatureFit> SignatureFitter::through_varargs(MethodId from, MethodId to) {
  const auto& given = query_.methods()[from].parameters;
  const auto& taken = candidate_.methods()[to].parameters;
  if (!is(candidate_.declared(to), java::kVarargs) || taken.empty()) return std::nullopt;
  const auto fixed = taken.size() - 1;
  if (given.size() != fixed && given.size() != taken.size()) return std::nullopt;
  SignatureFit fit{.arguments = in_order(fixed)};
  fit.parameters = std::min(kLooseType, worst_argument(from, to, fit.arguments));
  if (given.size() > fixed) {
    fit.parameters = std::min(fit.parameters, types_.element(given.back(), taken.back()));
    if (fit.parameters == kWrongType || is_varargs(from, fixed)) return std::nullopt;
    if (typing_ == Typing::kGeneric && !generics_.argument_fits(from, fixed, to, fixed, true)) return std::nullopt;
  }
  fit.arguments.push_back(given.size() > fixed ? static_cast<int>(fixed) : -1);
  return fit.parameters == kWrongType ? std::nullopt : std::optional(fit);
}

}  // namespace classfinder::match
