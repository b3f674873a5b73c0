#include "java/types/types.h"

#include <algorithm>
#include <array>

namespace classfinder::java {
namespace {

struct Primitive {
  std::string_view name;
  std::string_view box;
  int width;  ///< It widens to the numbers that have a greater one; 0 for no number.
};

constexpr std::array<Primitive, 8> kPrimitives{{{"int", "java.lang.Integer", 3},
                                                {"boolean", "java.lang.Boolean", 0},
                                                {"long", "java.lang.Long", 4},
                                                {"double", "java.lang.Double", 6},
                                                {"float", "java.lang.Float", 5},
                                                {"byte", "java.lang.Byte", 1},
                                                {"short", "java.lang.Short", 2},
                                                {"char", "java.lang.Character", 2}}};

const Primitive* find_primitive(std::string_view Primitive::*by, std::string_view value) {
  for (const auto& primitive : kPrimitives) {
    if (primitive.*by == value) return &primitive;
  }
  return nullptr;
}

const Type* bound_to(std::string_view variable, const Bindings& bindings) {
  for (const auto& [name, type] : bindings) {
    if (name == variable) return &type;
  }
  return nullptr;
}

}  // namespace

bool is_primitive(std::string_view type) { return find_primitive(&Primitive::name, type) != nullptr; }

bool widens(std::string_view from, std::string_view to) {
  const auto* narrow = find_primitive(&Primitive::name, from);
  const auto* wide = narrow == nullptr ? nullptr : find_primitive(&Primitive::name, to);
  return wide != nullptr && narrow->width > 0 && narrow->width < wide->width && to != "char";
}

std::string_view boxed(std::string_view type) {
  const auto* primitive = find_primitive(&Primitive::name, type);
  return primitive == nullptr ? std::string_view() : primitive->box;
}

std::string_view unboxed(std::string_view type) {
  const auto* primitive = find_primitive(&Primitive::box, type);
  return primitive == nullptr ? std::string_view() : primitive->name;
}

bool is_variable(const Type& type) { return !type.generic.empty() && type.generic.find('<') == std::string::npos; }

std::vector<std::string_view> type_arguments(std::string_view spelled) {
  std::vector<std::string_view> arguments;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t i = 0; i < spelled.size(); ++i) {
    const char c = spelled[i];
    if (c == '<' && ++depth == 1) {
      arguments.clear();  // Those before belong to an enclosing type.
      start = i + 1;
    } else if ((c == ',' && depth == 1) || (c == '>' && --depth == 0)) {
      arguments.push_back(spelled.substr(start, i - start));
      start = i + 1;
    }
  }
  return arguments;
}

Type erasure_of(const TypeParameter& parameter) {
  return {.erased = parameter.bounds.empty() ? std::string(kObject) : parameter.bounds.front().erased};
}

Type type_in(const Class& scope, std::string_view spelled) {
  const auto name = spelled.substr(0, spelled.find_first_of("<["));
  auto element = spelled;
  while (is_array(element)) element = component(element);
  Type type{.erased = std::string(name), .generic = std::string(spelled)};
  for (const auto& parameter : scope.type_parameters) {
    if (parameter.name == name) type.erased = erasure_of(parameter).erased;
  }
  type.erased += spelled.substr(element.size());
  if (type.generic == type.erased) type.generic.clear();
  return type;
}

Type substitute(const Type& type, const Bindings& bindings) {
  if (type.generic.empty() || bindings.empty()) return type;
  const std::string_view generic = type.generic;
  Type result{.erased = type.erased};
  for (std::size_t begin = 0; begin < generic.size();) {
    const auto end = std::min(generic.size(), generic.find_first_of("<>,[] ", begin));
    const auto name = generic.substr(begin, end - begin);
    const Type* argument = bound_to(name, bindings);
    result.generic += argument == nullptr ? name : std::string_view(argument->spelled());
    if (argument != nullptr && begin == 0) result.erased = argument->erased + std::string(generic.substr(end));
    if (end < generic.size()) result.generic += generic[end];
    begin = end + 1;
  }
  if (result.generic == result.erased) result.generic.clear();
  return result;
}

}  // namespace classfinder::java
