#include "corpus/source/lombok.h"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "base/text.h"
#include "corpus/source/generated.h"
#include "corpus/source/lexer.h"
#include "java/types.h"

namespace classfinder::corpus::source {
namespace {

/// The words and strings of an annotation's element.
std::vector<std::string_view> elements(const Mark* mark, std::string_view key) {
  std::vector<std::string_view> found;
  auto text = mark != nullptr ? mark->text : "";
  std::string_view current = "value";
  for (auto token = take_solid_token(text); token.kind != Lexical::kEnd; token = take_solid_token(text)) {
    if (auto ahead = text; take_solid_token(ahead).text == "=") {
      current = token.text;
    } else if (current == key && token.kind == Lexical::kWord) {
      found.push_back(token.text);
    } else if (current == key && token.kind == Lexical::kQuoted && token.text.size() >= 2) {
      found.push_back(token.text.substr(1, token.text.size() - 2));
    }
  }
  return found;
}

/// The last of them, such as `NONE` for `AccessLevel.NONE`; or `otherwise`.
std::string_view element(const Mark* mark, std::string_view key, std::string_view otherwise = {}) {
  const auto found = elements(mark, key);
  return found.empty() ? otherwise : found.back();
}

/// Nothing for `AccessLevel.NONE`.
std::optional<java::Modifiers> access_level(const Mark* mark, std::string_view key) {
  const auto level = element(mark, key, "PUBLIC");
  if (level == "NONE") return std::nullopt;
  return level == "PUBLIC"      ? java::kPublic
         : level == "PROTECTED" ? java::kProtected
         : level == "PRIVATE"   ? java::kPrivate
                                : 0;
}

std::string prefixed(std::string_view prefix, std::string_view name) {
  std::string joined = std::string(prefix).append(name);
  if (!prefix.empty() && !name.empty() && is_lower(name[0])) joined[prefix.size()] -= 'a' - 'A';
  return joined;
}

java::Method make_setter(std::string name, const java::Field& field, java::Modifiers modifiers, java::Type result) {
  return {.name = std::move(name),
          .modifiers = modifiers,
          .parameters = {{field.name, field.type}},
          .result = std::move(result),
          .body = {.writes = {field.name}, .shape = java::Shape::kSetter}};
}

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
  if (argument.starts_with('?')) return plain_type(java::kObject);
  std::string erased;
  int depth = 0;
  for (const char c : argument) {
    if (c == '<') ++depth;
    if (depth == 0) erased += c;
    if (c == '>') --depth;
  }
  const auto name = erased.substr(0, erased.find('['));
  const auto variable = std::ranges::find(owner.type_parameters, name, &java::TypeParameter::name);
  if (variable != owner.type_parameters.end()) {
    erased.replace(0, name.size(), variable->bounds.empty() ? java::kObject : variable->bounds.front().erased);
  }
  return {erased, erased == argument ? "" : std::string(argument)};
}

/// What `@Singular` puts in place of a setter: methods that add one element, add many, and clear.
void add_singular_methods(java::Class& builder, const java::Field& property, const Mark* singular,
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
  for (const auto argument : arguments) {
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

class Lombok {
 public:
  Lombok(java::Class& type, const ClassSource& source)
      : type_(type), source_(source), data_(on_class("Data")), value_(on_class("Value")) {
    for (const auto& method : type.methods) written_.insert(key(method));
  }

  std::optional<java::Class> apply() {
    apply_modifiers();
    for (std::size_t i = 0; i < source_.fields.size(); ++i) add_accessors(type_.fields[i], source_.fields[i].marks);
    add_object_methods();
    add_constructors();
    auto builder = make_builder();
    add_missing(type_, std::move(made_));
    add_logger();
    return builder;
  }

 private:
  [[nodiscard]] const Mark* on_class(std::string_view name) const { return find_mark(source_.marks, name); }

  /// Lombok leaves out a method if one with that name, in any letter case, takes as many arguments.
  static std::string key(const java::Method& method) {
    return lower(method.name) + '/' + std::to_string(method.parameters.size());
  }

  void add(java::Method method) {
    if (!written_.contains(key(method))) made_.push_back(std::move(method));
  }

  /// The fields of each object that `wanted(field, source)` picks.
  template <class Predicate>
  [[nodiscard]] std::vector<java::Field> fields(Predicate wanted) const {
    std::vector<java::Field> found;
    for (std::size_t i = 0; i < source_.fields.size(); ++i) {
      const auto& field = type_.fields[i];
      if (!is(field, java::kStatic) && wanted(field, source_.fields[i])) found.push_back(field);
    }
    return found;
  }

  [[nodiscard]] std::vector<java::Field> settable_fields() const {
    return fields([](const java::Field& field, const FieldSource& source) {
      return !is(field, java::kFinal) || !source.initialized || find_mark(source.marks, "Default") != nullptr;
    });
  }

  void apply_modifiers() {
    const auto* defaults = on_class("FieldDefaults");
    const bool utility = on_class("UtilityClass") != nullptr;
    const bool all_final = value_ != nullptr || element(defaults, "makeFinal") == "true";
    const bool all_private = value_ != nullptr || element(defaults, "level") == "PRIVATE";
    if ((value_ != nullptr && on_class("NonFinal") == nullptr) || utility) type_.modifiers |= java::kFinal;
    for (std::size_t i = 0; i < source_.fields.size(); ++i) {
      auto& field = type_.fields[i];
      if (utility) field.modifiers |= java::kStatic;
      if (is(field, java::kStatic)) continue;
      if (all_final && find_mark(source_.fields[i].marks, "NonFinal") == nullptr) field.modifiers |= java::kFinal;
      if (all_private && !is(field, kAccessModifiers)) field.modifiers |= java::kPrivate;
    }
    for (std::size_t i = 0; i < source_.methods.size(); ++i) {
      if (utility && !type_.methods[i].is_constructor()) type_.methods[i].modifiers |= java::kStatic;
      if (find_mark(source_.methods[i], "Synchronized") != nullptr) type_.methods[i].modifiers |= java::kSynchronized;
    }
    if (utility) made_.push_back(make_constructor({}, java::kPrivate));
  }

  void add_accessors(const java::Field& field, Marks marks) {
    const auto modifiers = [&](std::string_view annotation, bool implied) -> std::optional<java::Modifiers> {
      const auto* mark = find_mark(marks, annotation);
      if (mark == nullptr && (is(field, java::kStatic) || field.name.starts_with('$'))) return std::nullopt;
      if (mark == nullptr) mark = on_class(annotation);
      const auto access = mark != nullptr || implied ? access_level(mark, "value") : std::nullopt;
      if (!access) return std::nullopt;
      return *access | (field.modifiers & (java::kStatic | java::kDeprecated));
    };
    const auto style = [&](std::string_view name, std::string_view otherwise = {}) {
      return element(find_mark(marks, "Accessors"), name, element(on_class("Accessors"), name, otherwise));
    };
    const bool fluent = style("fluent") == "true";
    const bool chain = style("chain", style("fluent")) == "true" && !is(field, java::kStatic);
    const bool flag = field.type.erased == "boolean";
    auto prefixes = elements(find_mark(marks, "Accessors"), "prefix");
    if (prefixes.empty()) prefixes = elements(on_class("Accessors"), "prefix");
    const auto name = property_name(field.name, prefixes, flag && !fluent);

    if (const auto found = modifiers("Getter", data_ != nullptr || value_ != nullptr)) {
      add(make_getter(prefixed(fluent ? "" : flag ? "is" : "get", name), field, *found));
    }
    if (const auto found = modifiers("Setter", data_ != nullptr); found && !is(field, java::kFinal)) {
      add(make_setter(prefixed(fluent ? "" : "set", name), field, *found,
                      chain ? own_type(type_) : plain_type("void")));
    }
    if (const auto found = modifiers("With", on_class("Wither") != nullptr || find_mark(marks, "Wither") != nullptr)) {
      auto with = make_setter(prefixed("with", name), field, *found, own_type(type_));
      with.body = {.calls = {{std::string(java::kConstructor), 0, java::Receiver::kType, type_.name}}};
      add(std::move(with));
    }
  }

  /// A field's name without the first prefix of `@Accessors` that fits, and without the `is` of a boolean.
  static std::string property_name(std::string name, std::span<const std::string_view> prefixes, bool drop_is) {
    const auto drop = [&](std::string_view start) {
      if (start.empty() || name.size() <= start.size() || !name.starts_with(start)) return false;
      if (is_lower(start.back()) && is_lower(name[start.size()])) return false;
      name = lower(name.substr(start.size(), 1)) + name.substr(start.size() + 1);
      return true;
    };
    for (const auto prefix : prefixes) {
      if (drop(prefix)) break;
    }
    if (drop_is) drop("is");
    return name;
  }

  void add_object_methods() {
    const auto all = fields([](const java::Field&, const FieldSource&) { return true; });
    for (auto& method : make_object_methods(all, java::kPublic)) {
      const bool asked = on_class(method.name == "toString" ? "ToString" : "EqualsAndHashCode") != nullptr;
      if (!asked && data_ == nullptr && value_ == nullptr) continue;
      if (method.name == "equals" && !is(type_, java::kFinal) && !written_.contains(key(method))) {
        add({.name = "canEqual",
             .modifiers = java::kProtected,
             .parameters = method.parameters,
             .result = method.result});
      }
      add(std::move(method));
    }
  }

  void add_constructor(const std::vector<java::Field>& taken, java::Modifiers access, std::string_view factory) {
    const bool hidden = !factory.empty() || type_.kind == java::Kind::kEnum;
    made_.push_back(make_constructor(taken, hidden ? +java::kPrivate : access));
    if (factory.empty()) return;
    auto method = make_factory(factory, own_type(type_), access);
    method.parameters = made_.back().parameters;
    made_.push_back(std::move(method));
  }

  [[nodiscard]] java::Method make_factory(std::string_view name, java::Type result, java::Modifiers access) const {
    java::Body body{.calls = {{std::string(java::kConstructor), 0, java::Receiver::kType, result.erased}}};
    return {.name = std::string(name),
            .modifiers = static_cast<java::Modifiers>(access | java::kStatic),
            .type_parameters = type_.type_parameters,
            .result = std::move(result),
            .body = std::move(body)};
  }

  void add_constructors() {
    const auto required = fields([](const java::Field& field, const FieldSource& source) {
      return !source.initialized && (is(field, java::kFinal) || find_mark(source.marks, "NonNull") != nullptr);
    });
    bool has_one = std::ranges::any_of(type_.methods, &java::Method::is_constructor);
    const auto add_if_asked = [&](std::string_view annotation, const std::vector<java::Field>& taken) {
      const auto* mark = on_class(annotation);
      if (mark == nullptr) return;
      has_one = true;
      if (const auto access = access_level(mark, "access"))
        add_constructor(taken, *access, element(mark, "staticName"));
    };
    add_if_asked("NoArgsConstructor", {});
    add_if_asked("RequiredArgsConstructor", required);
    add_if_asked("AllArgsConstructor", settable_fields());
    if (on_class("StandardException") != nullptr) add_exception_constructors();
    if (on_class("SuperBuilder") != nullptr) return add_builder_constructor();
    if (has_one || type_.kind == java::Kind::kRecord) return;
    if (on_class("Builder") != nullptr) return add_constructor(settable_fields(), 0, "");
    if (value_ != nullptr)
      return add_constructor(settable_fields(), java::kPublic, element(value_, "staticConstructor"));
    if (data_ != nullptr) add_constructor(required, java::kPublic, element(data_, "staticConstructor"));
  }

  /// It counts as a written one, so neither Java nor `@Data` adds another.
  void add_builder_constructor() {
    const auto builder = type_.name + '.' + std::string(java::simple_name(type_.name)) + "Builder";
    made_.push_back(make_constructor(settable_fields(), java::kProtected));
    made_.back().parameters = {{"b", plain_type(builder)}};
    made_.back().body = {.writes = made_.back().body.writes};
  }

  void add_exception_constructors() {
    const java::Field message{"message", plain_type("java.lang.String")};
    const java::Field cause{"cause", plain_type("java.lang.Throwable")};
    for (const auto& taken : std::vector<std::vector<java::Field>>{{}, {message}, {cause}, {message, cause}}) {
      made_.push_back(make_constructor(taken, java::kPublic));
      made_.back().body = {};
    }
  }

  /// `@Builder` stands on the class, or on the constructor or method whose arguments it collects.
  std::optional<java::Class> make_builder() {
    const Mark* mark = on_class("Builder") != nullptr ? on_class("Builder") : on_class("SuperBuilder");
    auto properties = settable_fields();
    auto product = own_type(type_);
    std::unordered_map<std::string, const Mark*> singulars;
    for (std::size_t i = 0; mark != nullptr && i < source_.fields.size(); ++i) {
      if (const auto* singular = find_mark(source_.fields[i].marks, "Singular"))
        singulars[type_.fields[i].name] = singular;
    }
    for (std::size_t i = 0; mark == nullptr && i < source_.methods.size(); ++i) {
      if ((mark = find_mark(source_.methods[i], "Builder")) == nullptr) continue;
      properties.clear();
      for (const auto& parameter : type_.methods[i].parameters) properties.push_back({parameter.name, parameter.type});
      if (!type_.methods[i].is_constructor()) product = type_.methods[i].result;
    }
    if (mark == nullptr) return std::nullopt;

    const auto usual_name = std::string(java::simple_name(product.erased)) + "Builder";
    java::Class builder{.name = type_.name + '.' + std::string(element(mark, "builderClassName", usual_name)),
                        .package = type_.package,
                        .modifiers = java::kPublic | java::kStatic,
                        .type_parameters = type_.type_parameters,
                        .superclass = plain_type(java::kObject),
                        .methods = {make_constructor({}, 0)},
                        .on_demand_imports = type_.on_demand_imports};
    java::Method build{
        .name = std::string(element(mark, "buildMethodName", "build")), .modifiers = java::kPublic, .result = product};
    for (const auto& property : properties) {
      builder.fields.push_back({property.name, property.type, java::kPrivate});
      const auto prefix = element(mark, "setterPrefix");
      if (const auto singular = singulars.find(property.name); singular != singulars.end()) {
        add_singular_methods(builder, property, singular->second, prefix);
      } else {
        builder.methods.push_back(
            make_setter(prefixed(prefix, property.name), property, java::kPublic, own_type(builder)));
      }
      build.body.reads.push_back(property.name);
    }
    builder.methods.push_back(std::move(build));
    builder.methods.push_back(make_object_methods(properties, java::kPublic).front());

    const auto factory = element(mark, "builderMethodName", "builder");
    if (!factory.empty()) add(make_factory(factory, own_type(builder), java::kPublic));
    if (element(mark, "toBuilder") == "true") {
      add({.name = "toBuilder", .modifiers = java::kPublic, .result = own_type(builder)});
    }
    return builder;
  }

  void add_logger() {
    constexpr std::pair<std::string_view, std::string_view> kLoggers[] = {
        {"Slf4j", "org.slf4j.Logger"},
        {"Log", "java.util.logging.Logger"},
        {"Log4j", "org.apache.log4j.Logger"},
        {"Log4j2", "org.apache.logging.log4j.Logger"},
        {"CommonsLog", "org.apache.commons.logging.Log"}};
    for (const auto& [annotation, logger] : kLoggers) {
      if (on_class(annotation) == nullptr) continue;
      type_.fields.push_back({"log", plain_type(logger), java::kPrivate | java::kStatic | java::kFinal});
    }
  }

  java::Class& type_;
  const ClassSource& source_;
  const Mark* data_;
  const Mark* value_;
  std::unordered_set<std::string> written_;
  std::vector<java::Method> made_;
};

}  // namespace

std::optional<java::Class> apply_lombok(java::Class& type, const ClassSource& source) {
  return Lombok(type, source).apply();
}

}  // namespace classfinder::corpus::source
