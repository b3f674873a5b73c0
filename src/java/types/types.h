// Java's types as text, such as `java.util.Map<K,? extends V>[]`, and the rules that need no class: how a type is taken
// apart and put together, and how primitives convert. java/types/type_rules.h has the rules that look classes up.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "java/model/class.h"

namespace classfinder::java {

/// Type arguments can double in length with each supertype. Of a longer type, only the erasure is used.
inline constexpr std::size_t kLongestType = 1000;

/// `void` is not one.
[[nodiscard]] bool is_primitive(std::string_view type);
/// Whether `from` is a primitive that widens to another, such as `int` to `long`.
[[nodiscard]] bool widens(std::string_view from, std::string_view to);
/// `java.lang.Integer` for `int`; empty for anything but a primitive.
[[nodiscard]] std::string_view boxed(std::string_view type);
/// `int` for `java.lang.Integer`; empty for anything but a box.
[[nodiscard]] std::string_view unboxed(std::string_view type);
/// A primitive's box; any other type as it is.
[[nodiscard]] std::string as_reference(std::string_view type);
/// `int` for `int` and for `java.lang.Integer`; empty for anything but a primitive or a box.
[[nodiscard]] std::string_view as_primitive(std::string_view type);
/// Whether Java assigns one primitive or box to another without a cast: by boxing, or by unboxing and widening.
[[nodiscard]] bool primitive_converts(std::string_view from, std::string_view to);

[[nodiscard]] inline bool is_array(std::string_view type) { return type.ends_with("[]"); }
/// One dimension less.
[[nodiscard]] inline std::string_view component(std::string_view array) { return array.substr(0, array.size() - 2); }
/// The class, primitive or variable that a type starts with.
[[nodiscard]] std::string head_of(std::string_view type);
/// The `[][]` that a type ends with.
[[nodiscard]] std::string dimensions_of(std::string_view type);

/// `K` and `java.util.List<V>` for `java.util.Map<K,java.util.List<V>>`.
[[nodiscard]] std::vector<std::string> type_arguments(std::string_view type);
/// The reverse: `name<arguments>`, or only the name if there are none.
[[nodiscard]] std::string parameterized(std::string_view name, const std::vector<std::string>& arguments);
[[nodiscard]] inline bool is_wildcard(std::string_view argument) { return argument.starts_with('?'); }
/// `? extends ` or `? super `; empty for `?` and for anything that is no wildcard.
[[nodiscard]] std::string_view variance_of(std::string_view argument);

/// Whether the type is a type variable, or an array of one.
[[nodiscard]] bool is_variable(const Type& type);
/// The first bound, or `Object`.
[[nodiscard]] Type erasure_of(const TypeParameter& parameter);
/// The type that `spelled` names where the type variables of `scope` are visible.
[[nodiscard]] Type type_in(const Class& scope, std::string_view spelled);
/// The class with its own variables as arguments: `java.util.Map<K,V>`.
[[nodiscard]] std::string generic_type(const Class& type);

/// Cuts a type into names and the punctuation between them, and calls `visit(part, is_name)` on each, in order.
template <class Visit>
void for_each_part(std::string_view type, Visit visit) {
  const auto is_punctuation = [](char c) {
    return c == '<' || c == '>' || c == ',' || c == '[' || c == ']' || c == '?';
  };
  while (!type.empty()) {
    const auto name_length = static_cast<std::size_t>(std::ranges::find_if(type, is_punctuation) - type.begin());
    const auto length = name_length > 0 ? name_length : std::max<std::size_t>(variance_of(type).size(), 1);
    visit(type.substr(0, length), name_length > 0);
    type.remove_prefix(length);
  }
}

/// Whether `wanted` holds for a class, primitive or variable in the type.
[[nodiscard]] bool mentions_any(std::string_view type, const std::function<bool(const std::string&)>& wanted);
[[nodiscard]] bool mentions(std::string_view type, std::string_view name);

/// Type variables or classes, by name, with the types that take their places.
using Substitution = std::map<std::string, std::string, std::less<>>;

[[nodiscard]] std::string substitute(std::string_view type, const Substitution& substitution);
/// The same with the erasure, for types that are put in as `scope` spells them.
[[nodiscard]] Type substitute(const Type& type, const Substitution& substitution, const Class& scope);

/// Subtyping, as far as it follows from the form of two types. Where both are classes or variables, or arrays of those,
/// `class_rule(type, of)` decides on the elements. So it serves erased types and generic ones alike.
template <class ClassRule>
[[nodiscard]] bool is_subtype_by(std::string_view type, std::string_view of, ClassRule class_rule) {
  if (type == of) return true;
  while (is_array(type) && is_array(of)) {
    type = component(type);
    of = component(of);
  }
  if (is_primitive(type) || is_primitive(of) || type == "void") return false;
  if (of == kObject) return true;
  if (is_array(type)) return of == "java.io.Serializable" || of == "java.lang.Cloneable";
  return !is_array(of) && class_rule(type, of);
}

}  // namespace classfinder::java
