// Subtyping with generics. It says yes only where javac surely does; a cast covers the rest.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "adapt/spelling.h"
#include "java/model/members.h"

namespace classfinder::adapt {

struct Variable {
  std::string name;
  std::vector<std::string> bounds;
};
using Variables = std::vector<Variable>;

[[nodiscard]] Variables variables_of(const std::vector<java::TypeParameter>& parameters);
[[nodiscard]] std::vector<std::string> names_of(const Variables& variables);
[[nodiscard]] const Variable* find_variable(const Variables& variables, std::string_view name);

/// A class path that loads each class once, and to which the adapter can be added.
class KnownClasses {
 public:
  explicit KnownClasses(const java::ClassPath& path) : path_(path) {}
  [[nodiscard]] const java::Class* find(const std::string& name) const;
  void add(const std::shared_ptr<const java::Class>& type) { loaded_[type->name] = type; }

 private:
  const java::ClassPath& path_;
  mutable std::map<std::string, std::shared_ptr<const java::Class>> loaded_;
};

/// The rules at a place where some type variables are in scope.
class TypeRules {
 public:
  explicit TypeRules(const KnownClasses& classes, Variables scope = {})
      : classes_(&classes), scope_(std::move(scope)) {}

  /// With more variables in scope.
  [[nodiscard]] TypeRules within(const Variables& inner) const;
  [[nodiscard]] const java::Class* find(const std::string& name) const { return classes_->find(name); }
  [[nodiscard]] bool is_variable(std::string_view name) const { return find_variable(scope_, name) != nullptr; }

  [[nodiscard]] std::string erasure(const std::string& type) const;
  /// `Collection<String>` for `ArrayList<String>` and `Collection`. It is raw where the arguments cannot be told.
  [[nodiscard]] std::optional<std::string> view_as(const std::string& type, const std::string& ancestor) const;
  [[nodiscard]] bool is_subtype(const std::string& type, const std::string& of, int depth = 0) const;
  /// Whether a cast is sure to succeed, if perhaps unchecked.
  [[nodiscard]] bool is_raw_subtype(const std::string& type, const std::string& of) const;
  [[nodiscard]] bool is_subtype_of_any(const std::string& type, const std::vector<std::string>& others) const;
  [[nodiscard]] bool is_unchecked_exception(const std::string& type) const;

  /// Binds those `unknowns` in `pattern` that are still free, so that it resembles `actual`.
  void infer(const std::string& pattern, const std::string& actual, const Variables& unknowns,
             Substitution& found) const;
  [[nodiscard]] bool within_bounds(const Variables& unknowns, const Substitution& found) const;

 private:
  [[nodiscard]] std::vector<std::string> direct_supertypes(const std::string& type) const;
  [[nodiscard]] bool contains_argument(const std::string& outer, const std::string& inner, int depth) const;

  const KnownClasses* classes_;
  Variables scope_;
};

}  // namespace classfinder::adapt
