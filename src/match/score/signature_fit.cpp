#include "match/score/signature_fit.h"

#include <algorithm>
#include <numeric>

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

}  // namespace

std::optional<SignatureFit> SignatureFitter::compatible_fit(MethodId from, MethodId to) {
  const auto& original = query_.methods()[from];
  const auto& replacement = candidate_.methods()[to];
  if (original.parameters.size() != replacement.parameters.size() && !is(candidate_.declared(to), java::kVarargs)) {
    return std::nullopt;
  }
  const float result = result_grade(from, to);
  if (result == kWrongType) return std::nullopt;
  auto fit = callable(from, to);
  if (fit) fit->result = result;
  return fit;
}

float SignatureFitter::result_grade(MethodId from, MethodId to) {
  return types_.result(query_.methods()[from].result, candidate_.methods()[to].result);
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
      scores.push_back(types_.argument(given[j], taken[i]) + (same_name ? kSameNameBonus : 0) +
                       (i == j ? kSamePositionBonus : 0));
    }
  }
  return assign(scores, taken.size(), given.size());
}

float SignatureFitter::worst_argument(MethodId from, MethodId to, const std::vector<int>& arguments) {
  float worst = kSameType;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const auto given = query_.methods()[from].parameters[arguments[i]];
    worst = std::min(worst, types_.argument(given, candidate_.methods()[to].parameters[i]));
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
  if (given.size() > fixed) fit.parameters = std::min(fit.parameters, types_.element(given.back(), taken.back()));
  fit.arguments.push_back(given.size() > fixed ? static_cast<int>(fixed) : -1);
  return fit.parameters == kWrongType ? std::nullopt : std::optional(fit);
}

}  // namespace classfinder::match
