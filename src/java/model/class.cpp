#include "java/model/class.h"

#include <algorithm>

#include "base/text/strings.h"
#include "java/types/types.h"

namespace classfinder::java {

std::string_view simple_name(std::string_view name) {
  auto start = name.size();
  while (start > 0 && name[start - 1] != '.' && name[start - 1] != kUnresolved) --start;
  return name.substr(start);
}

std::string_view local_name(std::string_view name, std::string_view package) {
  return name.substr(std::min(name.size(), package.empty() ? 0 : package.size() + 1));
}

std::string binary_name(const Class& type) {
  std::string name = type.name;
  std::replace(name.end() - std::ssize(local_name(type.name, type.package)), name.end(), '.', '$');
  return name;
}

bool forwards_exactly(const Method& method) {
  const auto& body = method.body;
  if (body.pattern != BodyPattern::kForward || body.calls.empty() ||
      body.forwarded.size() != method.parameters.size()) {
    return false;
  }
  for (int parameter = 0; parameter < std::ssize(method.parameters); ++parameter) {
    if (std::count(body.forwarded.begin(), body.forwarded.end(), parameter) != 1) return false;
  }
  return true;
}

std::int8_t returned_parameter(const Method& method, int parameter) {
  if (parameter < 0 || parameter > INT8_MAX || parameter >= std::ssize(method.parameters)) return kReturnsOther;
  const auto& taken = method.parameters[parameter].type.erased;
  const auto& given = method.result.erased;
  const bool converts = taken != given && (is_primitive(taken) || is_primitive(given));
  return converts ? kReturnsOther : static_cast<std::int8_t>(parameter);
}

MethodRef ref_of(const Method& method) {
  MethodRef ref{.name = method.name};
  ref.parameters.reserve(method.parameters.size());
  for (const auto& parameter : method.parameters) ref.parameters.push_back(parameter.type.erased);
  return ref;
}

bool refers_to(const MethodRef& ref, const Method& method) {
  const auto erased = [](const Parameter& parameter) -> const std::string& { return parameter.type.erased; };
  return ref.name == method.name && std::ranges::equal(ref.parameters, method.parameters, {}, {}, erased);
}

std::string signature(const MethodRef& method) { return method.name + '(' + join(method.parameters, ",") + ')'; }

}  // namespace classfinder::java
