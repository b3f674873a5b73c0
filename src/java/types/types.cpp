#include "java/types/types.h"

#include <array>

#include "base/text/strings.h"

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

// The mapper asks these of every pair of types, and most are classes, so the length is tried first.
const Primitive* primitive_named(std::string_view type) {
  if (type.size() > std::string_view("boolean").size()) return nullptr;
  const auto* found = std::ranges::find(kPrimitives, type, &Primitive::name);
  return found == kPrimitives.end() ? nullptr : found;
}

const Primitive* primitive_boxed_as(std::string_view type) {
  if (type.size() > std::string_view("java.lang.Character").size() || !type.starts_with("java.lang.")) return nullptr;
  const auto* found = std::ranges::find(kPrimitives, type, &Primitive::box);
  return found == kPrimitives.end() ? nullptr : found;
}

}  // namespace

bool is_primitive(std::string_view type) { return primitive_named(type) != nullptr; }

bool widens(std::string_view from, std::string_view to) {
  const auto* narrow = primitive_named(from);
  const auto* wide = narrow == nullptr ? nullptr : primitive_named(to);
  return wide != nullptr && narrow->width > 0 && narrow->width < wide->width && to != "char";
}

std::string_view boxed(std::string_view type) {
  const auto* primitive = primitive_named(type);
  return primitive == nullptr ? std::string_view() : primitive->box;
}

std::string_view unboxed(std::string_view type) {
  const auto* primitive = primitive_boxed_as(type);
  return primitive == nullptr ? std::string_view() : primitive->name;
}

std::string as_reference(std::string_view type) { return std::string(is_primitive(type) ? boxed(type) : type); }

std::string_view as_primitive(std::string_view type) { return is_primitive(type) ? type : unboxed(type); }

bool primitive_converts(std::string_view from, std::string_view to) {
  const auto value = as_primitive(from);
  return !value.empty() && (value == as_primitive(to) || widens(value, to));
}

std::string head_of(std::string_view type) {
  return {type.begin(), std::ranges::find_if(type, [](char c) { return c == '<' || c == '['; })};
}

std::string dimensions_of(std::string_view type) { return std::string(type.substr(type.find_last_not_of("[]") + 1)); }

std::vector<std::string> type_arguments(std::string_view type) {
  std::vector<std::string> arguments;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t i = 0; i < type.size(); ++i) {
    const char c = type[i];
    if (c == '<' && ++depth == 1) {
      arguments.clear();  // Those before belong to an enclosing type.
      start = i + 1;
    } else if ((c == ',' && depth == 1) || (c == '>' && --depth == 0)) {
      arguments.emplace_back(type.substr(start, i - start));
      start = i + 1;
    }
  }
  return arguments;
}

std::string parameterized(std::string_view name, const std::vector<std::string>& arguments) {
  return std::string(name) + (arguments.empty() ? "" : '<' + join(arguments, ",") + '>');
}

std::string_view variance_of(std::string_view argument) {
  for (const std::string_view variance : {"? extends ", "? super "}) {
    if (argument.starts_with(variance)) return variance;
  }
  return "";
}

bool is_variable(const Type& type) { return !type.generic.empty() && type.generic.find('<') == std::string::npos; }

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

std::string generic_type(const Class& type) {
  std::vector<std::string> variables;
  variables.reserve(type.type_parameters.size());
  for (const auto& parameter : type.type_parameters) variables.push_back(parameter.name);
  return parameterized(type.name, variables);
}

bool mentions_any(std::string_view type, const std::function<bool(const std::string&)>& wanted) {
  bool found = false;
  for_each_part(type,
                [&](std::string_view part, bool is_name) { found = found || (is_name && wanted(std::string(part))); });
  return found;
}

bool mentions(std::string_view type, std::string_view name) {
  bool found = false;
  for_each_part(type, [&](std::string_view part, bool /*is_name*/) { found = found || part == name; });
  return found;
}

std::string substitute(std::string_view type, const Substitution& substitution) {
  std::string result;
  result.reserve(type.size());
  for_each_part(type, [&](std::string_view part, bool is_name) {
    const auto found = is_name ? substitution.find(part) : substitution.end();
    result += found == substitution.end() ? part : std::string_view(found->second);
  });
  return result;
}

Type substitute(const Type& type, const Substitution& substitution, const Class& scope) {
  if (type.generic.empty() || substitution.empty()) return type;
  auto spelled = substitute(type.generic, substitution);
  if (is_variable(type) && substitution.contains(head_of(type.generic))) return type_in(scope, spelled);
  return {type.erased, std::move(spelled)};
}

}  // namespace classfinder::java
