// Java's type rules with generics: erasure, subtyping, and the inference of type arguments (JLS 4.6, 4.10 and 18).
//
// `ArrayList<String>` is a subtype of `Collection<? extends CharSequence>`: seen as a `Collection` it has the argument
// `String`, which the wildcard contains. There is no capture conversion, and where that or an unknown class leaves a
// doubt, the answer is no.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "java/model/members.h"
#include "java/types/types.h"

namespace classfinder::java {

struct TypeVariable {
  std::string name;
  std::vector<std::string> bounds;
};
using TypeVariables = std::vector<TypeVariable>;

[[nodiscard]] TypeVariables variables_of(const std::vector<TypeParameter>& parameters);
[[nodiscard]] std::vector<std::string> names_of(const TypeVariables& variables);
[[nodiscard]] const TypeVariable* find_variable(const TypeVariables& variables, std::string_view name);

/// The classes that the rules look at: those that were added, then those of a class path, then the fallback JDK's. Each
/// is loaded once, and lives as long as this does. For one thread.
class LoadedClasses {
 public:
  explicit LoadedClasses(const ClassPath& path) : path_(path) {}
  [[nodiscard]] const Class* find(const std::string& name) const;
  void add(const std::shared_ptr<const Class>& type) { loaded_[type->name] = type; }
  /// The class and its supertypes, in the versions that it inherits from.
  void add(const Members& members);

 private:
  const ClassPath& path_;
  mutable std::map<std::string, std::shared_ptr<const Class>> loaded_;
};

/// The rules where some type variables are in scope.
class TypeRules {
 public:
  explicit TypeRules(const LoadedClasses& classes, TypeVariables scope = {})
      : classes_(&classes), scope_(std::move(scope)) {}

  /// With more variables in scope.
  [[nodiscard]] TypeRules within(const TypeVariables& inner) const;
  [[nodiscard]] const Class* find(const std::string& name) const { return classes_->find(name); }
  [[nodiscard]] bool is_variable(std::string_view name) const { return find_variable(scope_, name) != nullptr; }

  [[nodiscard]] std::string erasure(const std::string& type) const;
  /// `Collection<String>` for `ArrayList<String>` and `Collection`. It is raw where the arguments cannot be told.
  [[nodiscard]] std::optional<std::string> view_as(const std::string& type, const std::string& ancestor) const;
  [[nodiscard]] bool is_subtype(const std::string& type, const std::string& of, int depth = 0) const;
  /// Whether a cast is sure to succeed, if perhaps unchecked.
  [[nodiscard]] bool is_raw_subtype(const std::string& type, const std::string& of) const;
  [[nodiscard]] bool is_subtype_of_any(const std::string& type, const std::vector<std::string>& others) const;
  /// Whether Java converts a value to the type by itself: by subtyping, widening or boxing.
  [[nodiscard]] bool is_assignable(const std::string& type, const std::string& to) const;
  /// Whether neither of two reference types is below the other, or that holds for two of their type arguments. A cast
  /// between such types may compile, but it fails, or spoils the heap, for any ordinary value.
  [[nodiscard]] bool are_unrelated(const std::string& a, const std::string& b, int depth = 0) const;
  [[nodiscard]] bool is_unchecked_exception(const std::string& type) const;
  /// Those of `thrown` that a method which declares `declared` may not let out.
  [[nodiscard]] std::vector<std::string> undeclared_exceptions(std::vector<std::string> thrown,
                                                               const std::vector<std::string>& declared) const;

  /// The checked ones among `caught` that are neither above nor below any of `thrown`, so that no handler for them
  /// runs.
  [[nodiscard]] std::vector<std::string> exceptions_never_thrown(std::vector<std::string> caught,
                                                                 const std::vector<std::string>& thrown) const;

  /// Binds those `unknowns` in `pattern` that are still free, so that it resembles `actual`.
  void infer(const std::string& pattern, const std::string& actual, const TypeVariables& unknowns,
             Substitution& found) const;
  [[nodiscard]] bool within_bounds(const TypeVariables& unknowns, const Substitution& found) const;

 private:
  [[nodiscard]] std::vector<std::string> direct_supertypes(const std::string& type) const;
  [[nodiscard]] bool contains_argument(const std::string& outer, const std::string& inner, int depth) const;

  const LoadedClasses* classes_;
  TypeVariables scope_;
};

}  // namespace classfinder::java
