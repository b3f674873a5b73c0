#include "corpus/source/lombok/builder.h"

#include <string>
#include <unordered_map>
#include <utility>

#include "base/text/strings.h"
#include "corpus/source/extract/generated.h"
#include "corpus/source/preprocess/stripped_source.h"
#include "java/types/types.h"

namespace classfinder::corpus::source {
namespace {

/// By the commonest of Lombok's rules; the first that fits counts.
std::string singular_of(std::string_view plural) {
  constexpr std::pair<std::string_view, std::string_view> kEndings[] = {
      {"ndices", "ndex"}, {"ertices", "ertex"}, {"atrices", "atrix"}, {"tatuses", "tatus"},
      {"liases", "lias"}, {"ovies", "ovie"},    {"ookies", "ookie"},  {"aches", "ache"},
      {"eaves", "eaf"},   {"lves", "lf"},       {"ies", "y"},         {"sses", "ss"},
      {"shes", "sh"},     {"ches", "ch"},       {"xes", "x"},         {"men", "man"},
      {"s", ""}};
  for (const auto& [ending, singular] : kEndings) {
    if (plural.ends_with(ending)) return std::string(plural.substr(0, plural.size() - ending.size())).append(singular);
  }
  return std::string(plural);
}

/// The type of the values that a type argument admits, within `owner`.
java::Type element_type(std::string_view argument, const java::Class& owner) {
  constexpr std::string_view kBounded = "? extends ";
  if (argument.starts_with(kBounded)) argument.remove_prefix(kBounded.size());
  return argument.starts_with('?') ? plain_type(java::kObject) : java::type_in(owner, argument);
}

/// What `@Singular` puts in place of a setter: methods that add one element, add many, and clear.
void add_singular_methods(java::Class& builder, const java::Field& property, const Trivia* singular,
                          std::string_view prefix) {
  const bool is_map = property.type.erased.ends_with("Map");
  auto arguments = java::type_arguments(property.type.spelled());
  arguments.resize(is_map ? 2 : 1, "?");
  const std::string name(element(singular, "value", singular_of(property.name)));
  java::Method one{.name = prefixed(prefix, name),
                   .modifiers = java::kPublic,
                   .result = own_type(builder),
                   .body = {.reads = {property.name}, .writes = {property.name}}};
  java::Method many = one;
  java::Method clear = one;
  std::vector<std::string> bounds;
  for (const auto& argument : arguments) {
    const auto* role = !is_map ? "" : bounds.empty() ? "Key" : "Value";
    one.parameters.push_back({name + role, element_type(argument, builder)});
    bounds.push_back("? extends " + one.parameters.back().type.spelled());
  }
  const bool is_guava = property.type.erased.find("Immutable") != std::string::npos;
  const std::string holder = is_map ? "java.util.Map" : is_guava ? "java.lang.Iterable" : "java.util.Collection";
  many.name = prefixed(prefix, property.name);
  many.parameters = {{property.name, {holder, holder + '<' + join(bounds, ",") + '>'}}};
  clear.name = prefixed("clear", property.name);
  builder.methods.insert(builder.methods.end(), {one, many, clear});
}

/// What a builder collects, and what it makes of that.
struct BuilderRequest {
  const Trivia* mark = nullptr;
  java::Type product;
  std::vector<java::Field> properties;
  std::unordered_map<std::string, const Trivia*> singulars;  ///< By property.
};

/// `@LombokBuilder` stands on the class, or on the constructor or method whose arguments it collects.
std::optional<BuilderRequest> find_request(const java::Class& type, const ClassSource& source,
                                           std::vector<java::Field> settable) {
  for (const auto* annotation : {"Builder", "SuperBuilder"}) {
    const Trivia* mark = find_trivia(source.trivia, annotation);
    if (mark == nullptr) continue;
    BuilderRequest request{mark, own_type(type), std::move(settable)};
    for (std::size_t i = 0; i < source.fields.size(); ++i) {
      const Trivia* singular = find_trivia(source.fields[i].trivia, "Singular");
      if (singular != nullptr) request.singulars[type.fields[i].name] = singular;
    }
    return request;
  }
  for (std::size_t i = 0; i < source.methods.size(); ++i) {
    const Trivia* mark = find_trivia(source.methods[i], "Builder");
    if (mark == nullptr) continue;
    const auto& method = type.methods[i];
    BuilderRequest request{mark, method.is_constructor() ? own_type(type) : method.result};
    for (const auto& parameter : method.parameters) request.properties.push_back({parameter.name, parameter.type});
    return request;
  }
  return std::nullopt;
}

java::Class builder_class(const java::Class& type, const BuilderRequest& request) {
  const auto usual_name = std::string(java::simple_name(request.product.erased)) + "Builder";
  java::Class builder{.name = type.name + '.' + std::string(element(request.mark, "builderClassName", usual_name)),
                      .package = type.package,
                      .modifiers = java::kPublic | java::kStatic,
                      .type_parameters = type.type_parameters,
                      .superclass = plain_type(java::kObject),
                      .methods = {make_constructor({}, 0)},
                      .on_demand_imports = type.on_demand_imports};
  java::Method build{.name = std::string(element(request.mark, "buildMethodName", "build")),
                     .modifiers = java::kPublic,
                     .result = request.product};
  const auto prefix = element(request.mark, "setterPrefix");
  for (const auto& property : request.properties) {
    builder.fields.push_back({property.name, property.type, java::kPrivate});
    if (const auto singular = request.singulars.find(property.name); singular != request.singulars.end()) {
      add_singular_methods(builder, property, singular->second, prefix);
    } else {
      builder.methods.push_back(
          make_setter(prefixed(prefix, property.name), property, java::kPublic, own_type(builder)));
    }
    build.body.reads.push_back(property.name);
  }
  builder.methods.push_back(std::move(build));
  builder.methods.push_back(make_object_methods(request.properties, java::kPublic).front());  // `toString`
  return builder;
}

}  // namespace

std::optional<LombokBuilder> make_builder(const java::Class& type, const ClassSource& source,
                                          std::vector<java::Field> settable) {
  const auto request = find_request(type, source, std::move(settable));
  if (!request) return std::nullopt;
  LombokBuilder builder{builder_class(type, *request)};
  if (const auto factory = element(request->mark, "builderMethodName", "builder"); !factory.empty()) {
    builder.entries.push_back(make_factory(type, factory, own_type(builder.type), java::kPublic));
  }
  if (element(request->mark, "toBuilder") == "true") {
    builder.entries.push_back({.name = "toBuilder", .modifiers = java::kPublic, .result = own_type(builder.type)});
  }
  return builder;
}

}  // namespace classfinder::corpus::source
