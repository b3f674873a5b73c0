#include "corpus/source/lombok/lombok.h"

#include <algorithm>
#include <string>
#include <unordered_set>
#include <utility>

#include "base/text/strings.h"
#include "corpus/source/extract/generated.h"
#include "corpus/source/lombok/builder.h"
#include "corpus/source/preprocess/lexer.h"
#include "corpus/source/preprocess/stripped_source.h"

namespace classfinder::corpus::source {
namespace {

/// Nothing for `AccessLevel.NONE`.
std::optional<java::Modifiers> access_level(const Trivia* mark, std::string_view key) {
  const auto level = element(mark, key, "PUBLIC");
  if (level == "NONE") return std::nullopt;
  if (level == "PUBLIC") return java::kPublic;
  if (level == "PROTECTED") return java::kProtected;
  return level == "PRIVATE" ? java::kPrivate : 0;
}

class LombokGenerator {
 public:
  LombokGenerator(java::Class& type, const ClassSource& source)
      : type_(type), source_(source), data_(on_class("Data")), value_(on_class("Value")) {
    for (const auto& method : type.methods) written_.insert(key(method));
  }

  std::optional<java::Class> apply() {
    apply_modifiers();
    for (std::size_t i = 0; i < source_.fields.size(); ++i) add_accessors(type_.fields[i], source_.fields[i].trivia);
    add_object_methods();
    add_constructors();
    auto builder = add_builder();
    add_missing(type_, std::move(made_));
    add_logger();
    return builder;
  }

 private:
  [[nodiscard]] const Trivia* on_class(std::string_view name) const { return find_trivia(source_.trivia, name); }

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
      return !is(field, java::kFinal) || !source.initialized || find_trivia(source.trivia, "Default") != nullptr;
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
      if (all_final && find_trivia(source_.fields[i].trivia, "NonFinal") == nullptr) field.modifiers |= java::kFinal;
      if (all_private && !is(field, kAccessModifiers)) field.modifiers |= java::kPrivate;
    }
    for (std::size_t i = 0; i < source_.methods.size(); ++i) {
      if (utility && !type_.methods[i].is_constructor()) type_.methods[i].modifiers |= java::kStatic;
      if (find_trivia(source_.methods[i], "Synchronized") != nullptr) type_.methods[i].modifiers |= java::kSynchronized;
    }
    if (utility) made_.push_back(make_constructor({}, java::kPrivate));
  }

  void add_accessors(const java::Field& field, TriviaList trivia) {
    const auto modifiers = [&](std::string_view annotation, bool implied) -> std::optional<java::Modifiers> {
      const auto* mark = find_trivia(trivia, annotation);
      if (mark == nullptr && (is(field, java::kStatic) || field.name.starts_with('$'))) return std::nullopt;
      if (mark == nullptr) mark = on_class(annotation);
      const auto access = mark != nullptr || implied ? access_level(mark, "value") : std::nullopt;
      if (!access) return std::nullopt;
      return *access | (field.modifiers & (java::kStatic | java::kDeprecated));
    };
    const auto style = [&](std::string_view name, std::string_view otherwise = {}) {
      return element(find_trivia(trivia, "Accessors"), name, element(on_class("Accessors"), name, otherwise));
    };
    const bool fluent = style("fluent") == "true";
    const bool chain = style("chain", style("fluent")) == "true" && !is(field, java::kStatic);
    const bool flag = field.type.erased == "boolean";
    auto prefixes = elements(find_trivia(trivia, "Accessors"), "prefix");
    if (prefixes.empty()) prefixes = elements(on_class("Accessors"), "prefix");
    const auto name = property_name(field.name, prefixes, flag && !fluent);

    if (const auto found = modifiers("Getter", data_ != nullptr || value_ != nullptr)) {
      add(make_getter(prefixed(fluent ? "" : flag ? "is" : "get", name), field, *found));
    }
    if (const auto found = modifiers("Setter", data_ != nullptr); found && !is(field, java::kFinal)) {
      add(make_setter(prefixed(fluent ? "" : "set", name), field, *found,
                      chain ? own_type(type_) : plain_type("void")));
    }
    if (const auto found =
            modifiers("With", on_class("Wither") != nullptr || find_trivia(trivia, "Wither") != nullptr)) {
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
    auto method = make_factory(type_, factory, own_type(type_), access);
    method.parameters = made_.back().parameters;
    made_.push_back(std::move(method));
  }

  void add_constructors() {
    const auto required = fields([](const java::Field& field, const FieldSource& source) {
      return !source.initialized && (is(field, java::kFinal) || find_trivia(source.trivia, "NonNull") != nullptr);
    });
    bool has_one = std::ranges::any_of(type_.methods, &java::Method::is_constructor);
    const auto add_if_asked = [&](std::string_view annotation, const std::vector<java::Field>& taken) {
      const auto* mark = on_class(annotation);
      if (mark == nullptr) return;
      has_one = true;
      if (const auto access = access_level(mark, "access")) {
        add_constructor(taken, *access, element(mark, "staticName"));
      }
    };
    add_if_asked("NoArgsConstructor", {});
    add_if_asked("RequiredArgsConstructor", required);
    add_if_asked("AllArgsConstructor", settable_fields());
    if (on_class("StandardException") != nullptr) add_exception_constructors();
    if (on_class("SuperBuilder") != nullptr) return add_builder_constructor();
    if (has_one || type_.kind == java::Kind::kRecord) return;
    if (on_class("Builder") != nullptr) return add_constructor(settable_fields(), 0, "");
    if (value_ != nullptr) {
      return add_constructor(settable_fields(), java::kPublic, element(value_, "staticConstructor"));
    }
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

  std::optional<java::Class> add_builder() {
    auto builder = make_builder(type_, source_, settable_fields());
    if (!builder) return std::nullopt;
    for (auto& method : builder->entries) add(std::move(method));
    return std::move(builder->type);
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
  const Trivia* data_;
  const Trivia* value_;
  std::unordered_set<std::string> written_;
  std::vector<java::Method> made_;
};

}  // namespace

std::optional<java::Class> apply_lombok(java::Class& type, const ClassSource& source) {
  return LombokGenerator(type, source).apply();
}

}  // namespace classfinder::corpus::source
