#include "corpus/source/extract/generated.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

/// The same however the parameters' types are qualified, which is not settled yet.
std::string loose_signature(const java::Method& method) {
  std::string text = method.name;
  for (const auto& parameter : method.parameters) text.append(",").append(java::simple_name(parameter.type.erased));
  return text;
}

std::vector<java::Method> enum_methods(const java::Class& type) {
  constexpr java::Modifiers kPublicStatic = java::kPublic | java::kStatic;
  return {{.name = "values", .modifiers = kPublicStatic, .result = plain_type(type.name + "[]")},
          {.name = "valueOf",
           .modifiers = kPublicStatic,
           .parameters = {{"name", plain_type("java.lang.String")}},
           .result = plain_type(type.name),
           .body = {.calls = {{"valueOf", 2, java::Receiver::kType, "java.lang.Enum"}},
                    .pattern = java::BodyPattern::kForward,
                    .forwarded = {-1, 0}}}};
}

}  // namespace

java::Type own_type(const java::Class& type) {
  java::Type own = plain_type(type.name);
  for (const auto& parameter : type.type_parameters) {
    own.generic.append(own.generic.empty() ? type.name + '<' : ",").append(parameter.name);
  }
  if (!own.generic.empty()) own.generic += '>';
  return own;
}

std::string prefixed(std::string_view prefix, std::string_view name) {
  std::string joined = std::string(prefix).append(name);
  if (!prefix.empty() && !name.empty() && is_lower(name[0])) joined[prefix.size()] -= 'a' - 'A';
  return joined;
}

java::Method make_getter(std::string name, const java::Field& field, java::Modifiers modifiers) {
  return {.name = std::move(name),
          .modifiers = modifiers,
          .result = field.type,
          .body = {.reads = {field.name}, .pattern = java::BodyPattern::kGetter}};
}

java::Method make_setter(std::string name, const java::Field& field, java::Modifiers modifiers, java::Type result) {
  const auto returned = result.erased == "void" ? java::kReturnsOther : java::kReturnsThis;
  return {.name = std::move(name),
          .modifiers = modifiers,
          .parameters = {{field.name, field.type}},
          .result = std::move(result),
          .body = {.writes = {field.name}, .pattern = java::BodyPattern::kSetter, .returned = returned}};
}

java::Method make_factory(const java::Class& owner, std::string_view name, java::Type result, java::Modifiers access) {
  java::Body body{.calls = {{std::string(java::kConstructor), 0, java::Receiver::kType, result.erased}}};
  return {.name = std::string(name),
          .modifiers = static_cast<java::Modifiers>(access | java::kStatic),
          .type_parameters = owner.type_parameters,
          .result = std::move(result),
          .body = std::move(body)};
}

java::Method make_constructor(std::span<const java::Field> fields, java::Modifiers modifiers) {
  java::Method made{.name = std::string(java::kConstructor), .modifiers = modifiers, .result = plain_type("void")};
  for (const auto& field : fields) {
    made.parameters.push_back({field.name, field.type});
    made.body.writes.push_back(field.name);
  }
  if (fields.size() < 2) made.body.pattern = fields.empty() ? java::BodyPattern::kEmpty : java::BodyPattern::kSetter;
  return made;
}

std::vector<java::Method> make_object_methods(std::span<const java::Field> fields, java::Modifiers modifiers) {
  std::vector<java::Method> methods{
      {.name = "toString", .result = plain_type("java.lang.String")},
      {.name = "hashCode", .result = plain_type("int")},
      {.name = "equals", .parameters = {{"o", plain_type(java::kObject)}}, .result = plain_type("boolean")}};
  for (auto& method : methods) {
    method.modifiers = modifiers;
    for (const auto& field : fields) method.body.reads.push_back(field.name);
  }
  return methods;
}

void add_missing(java::Class& type, std::vector<java::Method> methods) {
  std::unordered_set<std::string> present;
  for (const auto& method : type.methods) present.insert(loose_signature(method));
  for (auto& method : methods) {
    if (present.insert(loose_signature(method)).second) type.methods.push_back(std::move(method));
  }
}

void add_implied_members(java::Class& type, std::span<const java::Field> components, bool varargs) {
  const java::Modifiers access = type.kind == java::Kind::kEnum ? +java::kPrivate : type.modifiers & kAccessModifiers;
  if (type.kind == java::Kind::kInterface || type.kind == java::Kind::kAnnotation) return;
  if (type.kind == java::Kind::kRecord) {
    auto methods = make_object_methods(components, java::kPublic | java::kFinal);
    methods.insert(methods.begin(), make_constructor(components, access | (varargs ? java::kVarargs : 0)));
    for (const auto& component : components) methods.push_back(make_getter(component.name, component, java::kPublic));
    return add_missing(type, std::move(methods));
  }
  if (std::ranges::none_of(type.methods, &java::Method::is_constructor)) {
    type.methods.insert(type.methods.begin(), make_constructor({}, access));
  }
  if (type.kind == java::Kind::kEnum) add_missing(type, enum_methods(type));
}

}  // namespace classfinder::corpus::source
