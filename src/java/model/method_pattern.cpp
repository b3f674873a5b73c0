#include "java/model/method_pattern.h"

#include <algorithm>

#include "base/text/strings.h"

namespace classfinder::java {
namespace {

std::string plain_types(std::string_view list) {
  std::string plain;
  int depth = 0;
  for (const char c : list) {
    if (c == '<') ++depth;
    if (depth == 0 && c != ' ' && c != '\t' && c != ')') plain += c;
    if (c == '>') --depth;
  }
  if (plain.ends_with("...")) plain.replace(plain.size() - 3, 3, "[]");
  std::ranges::replace(plain, '$', '.');
  return plain;
}

bool is_typed_as(const Parameter& parameter, const std::string& typed) {
  return ('.' + plain_types(parameter.type.erased)).ends_with('.' + typed) || parameter.type.spelled() == typed;
}

/// Drops the package, taken to be the leading parts that start in lower case.
std::string_view without_package(std::string_view type) {
  for (auto dot = type.find('.'); dot != std::string_view::npos && type[0] >= 'a' && type[0] <= 'z';
       dot = type.find('.')) {
    type.remove_prefix(dot + 1);
  }
  return type;
}

}  // namespace

MethodPattern parse_method_pattern(std::string_view text) {
  const auto open = text.find('(');
  MethodPattern typed{.name = std::string(trim(text.substr(0, open)))};
  if (open == std::string_view::npos) return typed;
  const std::string list = plain_types(text.substr(open + 1));
  const auto types = split(list, ',');
  typed.parameters.emplace(types.begin(), types.end());
  return typed;
}

bool matches(const MethodPattern& typed, const Method& method, const Class& owner) {
  const bool constructs = typed.name == "new" || typed.name == simple_name(owner.name);
  if (typed.name != method.name && !(constructs && method.is_constructor())) return false;
  return !typed.parameters || std::ranges::equal(method.parameters, *typed.parameters, is_typed_as);
}

std::string short_signature(const MethodRef& method) {
  std::vector<std::string> types;
  types.reserve(method.parameters.size());
  for (const std::string& type : method.parameters) types.emplace_back(without_package(type));
  return (method.is_constructor() ? "new" : method.name) + '(' + join(types, ", ") + ')';
}

}  // namespace classfinder::java
