#include "java/class.h"

#include <algorithm>

namespace classfinder::java {

std::string_view simple_name(std::string_view name) {
  constexpr char kSeparators[] = {'.', kUnresolved, '\0'};
  return name.substr(name.find_last_of(kSeparators) + 1);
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
  if (body.shape != Shape::kForward || body.calls.empty() || body.forwarded.size() != method.parameters.size()) {
    return false;
  }
  for (int parameter = 0; parameter < std::ssize(method.parameters); ++parameter) {
    if (std::count(body.forwarded.begin(), body.forwarded.end(), parameter) != 1) return false;
  }
  return true;
}

std::string signature(const Method& method) {
  std::string text = method.name + '(';
  for (const auto& parameter : method.parameters) {
    if (text.back() != '(') text += ',';
    text += parameter.type.erased;
  }
  return text + ')';
}

}  // namespace classfinder::java
