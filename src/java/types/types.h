// Java's rules for primitive types, arrays and type arguments.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "java/model/class.h"

namespace classfinder::java {

/// `void` is not one.
[[nodiscard]] bool is_primitive(std::string_view type);
[[nodiscard]] inline bool is_array(std::string_view type) { return type.ends_with("[]"); }
/// One dimension less.
[[nodiscard]] inline std::string_view component(std::string_view array) { return array.substr(0, array.size() - 2); }

/// Whether `from` is a primitive that widens to another, such as `int` to `long`.
[[nodiscard]] bool widens(std::string_view from, std::string_view to);
/// `java.lang.Integer` for `int`; empty for anything but a primitive.
[[nodiscard]] std::string_view boxed(std::string_view type);
/// `int` for `java.lang.Integer`; empty for anything but a box.
[[nodiscard]] std::string_view unboxed(std::string_view type);

/// Whether the type is a type variable, or an array of one.
[[nodiscard]] bool is_variable(const Type& type);

/// `K` and `java.util.List<V>` for `java.util.Map<K,java.util.List<V>>`.
[[nodiscard]] std::vector<std::string_view> type_arguments(std::string_view spelled);

/// The first bound, or `Object`.
[[nodiscard]] Type erasure_of(const TypeParameter& parameter);

/// The type that `spelled` names where the type variables of `scope` are visible.
[[nodiscard]] Type type_in(const Class& scope, std::string_view spelled);

/// Type variables, by name, with the types that they stand for.
using Bindings = std::vector<std::pair<std::string, Type>>;

[[nodiscard]] Type substitute(const Type& type, const Bindings& bindings);

}  // namespace classfinder::java
