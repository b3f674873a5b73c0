#include "java/class.h"

#include <algorithm>

namespace classfinder::java {

std::string_view simple_name(std::string_view name) {
  constexpr char kSeparators[] = {'.', kUnresolved, '\0'};
  return name.substr(name.find_last_of(kSeparators) + 1);
}

std::string binary_name(const Class& type) {
  std::string name = type.name;
  const auto start = std::min(name.size(), type.package.empty() ? 0 : type.package.size() + 1);
  std::replace(name.begin() + static_cast<std::ptrdiff_t>(start), name.end(), '.', '$');
  return name;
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
