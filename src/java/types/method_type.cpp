#include "java/types/method_type.h"

#include <algorithm>
#include <cstdint>

namespace classfinder::java {
namespace {

/// Overloads are tried in this order: without boxing, with it, and then with varargs.
enum class OverloadPhase : std::uint8_t { kStrict, kLoose, kVariableArity };

/// The erased parameters that `count` arguments go to; absent if the method does not take so many.
std::optional<std::vector<std::string>> formal_types(const MemberMethod& method, std::size_t count,
                                                     OverloadPhase phase) {
  std::vector<std::string> types;
  types.reserve(method.parameters.size());
  for (const auto& parameter : method.parameters) types.push_back(parameter.erased);
  if (phase != OverloadPhase::kVariableArity) return types.size() == count ? std::optional(types) : std::nullopt;
  if (!is(*method.declared, kVarargs) || types.empty() || !is_array(types.back()) || count + 1 < types.size()) {
    return std::nullopt;
  }
  const std::string element(component(types.back()));
  types.pop_back();
  types.resize(count, element);
  return types;
}

}  // namespace

void MethodType::for_each_type(const std::function<void(std::string&)>& change) {
  for (auto& variable : variables) std::ranges::for_each(variable.bounds, change);
  std::ranges::for_each(parameters, change);
  change(result);
  std::ranges::for_each(exceptions, change);
}

MethodType method_type_on(const std::string& receiver, const Class& owner, const Method& method,
                          const TypeRules& rules) {
  const auto arguments = type_arguments(rules.view_as(receiver, owner.name).value_or(""));
  const bool is_static = is(method, kStatic);
  const bool raw = !is_static && arguments.size() != owner.type_parameters.size();
  const auto spell = [&](const Type& type) {
    return raw || type.generic.size() > kLongestType ? type.erased : type.spelled();
  };
  MethodType signature{.result = spell(method.result)};
  for (const auto& parameter : method.parameters) signature.parameters.push_back(spell(parameter.type));
  for (const auto& exception : method.exceptions) signature.exceptions.push_back(spell(exception));
  if (raw) return signature;

  Substitution names;
  for (std::size_t i = 0; !is_static && i < arguments.size(); ++i) names[owner.type_parameters[i].name] = arguments[i];
  signature.variables = variables_of(method.type_parameters);
  for (auto& variable : signature.variables) {
    auto fresh = variable.name;
    const auto taken = [&] { return fresh != variable.name && find_variable(signature.variables, fresh) != nullptr; };
    for (int number = 2; rules.is_variable(fresh) || taken(); ++number) fresh = variable.name + std::to_string(number);
    names[variable.name] = fresh;
    variable.name = fresh;
  }
  signature.for_each_type([&](std::string& type) { type = substitute(type, names); });
  return signature;
}

const MemberMethod* resolve_overload(const Members& members, std::string_view name,
                                     std::span<const std::string> arguments, const TypeRules& rules) {
  const auto without_boxing = [&](const std::string& a, const std::string& b) {
    return widens(a, b) || rules.is_subtype(a, b);
  };
  for (const auto phase : {OverloadPhase::kStrict, OverloadPhase::kLoose, OverloadPhase::kVariableArity}) {
    const auto converts = [&](const std::string& a, const std::string& b) {
      return phase == OverloadPhase::kStrict ? without_boxing(a, b) : rules.is_assignable(a, b);
    };
    std::vector<std::pair<const MemberMethod*, std::vector<std::string>>> applicable;
    for (const auto& method : members.methods) {
      if (!method.is_api() || method.declared->name != name) continue;
      auto formals = formal_types(method, arguments.size(), phase);
      if (formals && std::ranges::equal(arguments, *formals, converts)) {
        applicable.emplace_back(&method, std::move(*formals));
      }
    }
    if (applicable.empty()) continue;
    const auto most_specific = std::ranges::find_if(applicable, [&](const auto& one) {
      return std::ranges::all_of(
          applicable, [&](const auto& other) { return std::ranges::equal(one.second, other.second, without_boxing); });
    });
    return most_specific == applicable.end() ? nullptr : most_specific->first;
  }
  return nullptr;
}

}  // namespace classfinder::java
