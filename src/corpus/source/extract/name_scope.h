// Resolves a name in a body to a local, a field, a type or a package. The syntax alone does not say which it is.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "corpus/source/expression_text.h"
#include "corpus/source/extract/type_scope.h"
#include "corpus/source/syntax_tree.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

/// The members that a class declares, by name, for reading its bodies and those of the classes in it.
struct DeclaredMembers {
  struct Overloads {
    bool all_static = true;
    std::uint8_t arity = 0;  ///< Of the first.
  };
  std::string name;
  const DeclaredMembers* outer = nullptr;
  bool inherits = false;  ///< It names a supertype, so it may have members that the file does not show.
  bool is_static = false;
  std::unordered_map<std::string_view, bool> fields;  ///< True for a constant, which the compiler copies into its uses.
  std::unordered_map<std::string_view, std::optional<ExpressionText>> static_fields;  ///< With the value of a constant.
  std::unordered_map<std::string_view, Overloads> methods;
};

struct ResolvedName {
  enum Referent : std::uint8_t { kOther, kLocal, kThis, kSuper, kField, kConstant, kType, kPackage };
  Referent kind = kOther;
  std::string_view name;     ///< Of a local or a field; a type as it is written.
  std::string_view through;  ///< The field of this object that was read on the way, as in `through.next.name`.
  const SyntaxNode* start = &kNoNode;  ///< The expression that the names follow, as in `start().next.name`.
};

/// The names that are in scope at one point of a body.
struct NameScope {
  const DeclaredMembers& owner;
  const TypeScope& types;
  /// A parameter's position, or -1. Fields of local and anonymous classes count as locals.
  ScopedNames<int> locals;
  ScopedNames<bool> local_methods;  ///< Of local and anonymous classes.
  int local_classes = 0;            ///< How many of those are around that point.

  /// Of any expression. Casts and parentheses do not count. `qualifies` says that a dot follows, so it may be a type.
  [[nodiscard]] ResolvedName resolve(const SyntaxNode& expression, bool qualifies = false) const;

  /// A call of `name` on a resolved, or on none. The arity is left to fill in.
  [[nodiscard]] java::Call call(std::string_view name, const ResolvedName& receiver) const;
  [[nodiscard]] java::Call call(std::string_view name) const;
};

/// The expression inside any casts and parentheses.
[[nodiscard]] const SyntaxNode& unwrapped(const SyntaxNode& expression);

/// Whether the compiler knows the value of an expression, as far as the file shows.
[[nodiscard]] bool is_constant(const SyntaxNode& expression, const NameScope& names);

}  // namespace classfinder::corpus::source
