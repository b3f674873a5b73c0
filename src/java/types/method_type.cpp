#include "java/types/method_type.h"

#include <algorithm>

namespace classfinder::java {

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

}  // namespace classfinder::java
