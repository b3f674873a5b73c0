// The members that the language generates, and the parts that generated members are made of.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "java/model/class.h"

namespace classfinder::corpus::source {

inline constexpr java::Modifiers kAccessModifiers = java::kPublic | java::kProtected | java::kPrivate;

[[nodiscard]] inline java::Type plain_type(std::string_view name) { return {std::string(name), ""}; }

/// The class as the type of its own `this`, with its type parameters as arguments.
[[nodiscard]] java::Type own_type(const java::Class& type);

/// `getSize` for `get` and `size`; the name as it is for no prefix.
[[nodiscard]] std::string prefixed(std::string_view prefix, std::string_view name);

[[nodiscard]] java::Method make_getter(std::string name, const java::Field& field, java::Modifiers modifiers);
[[nodiscard]] java::Method make_setter(std::string name, const java::Field& field, java::Modifiers modifiers,
                                       java::Type result);
/// A static method of `owner` that constructs its result.
[[nodiscard]] java::Method make_factory(const java::Class& owner, std::string_view name, java::Type result,
                                        java::Modifiers access);
/// One that takes a value for each of the fields.
[[nodiscard]] java::Method make_constructor(std::span<const java::Field> fields, java::Modifiers modifiers);
/// `toString`, `hashCode` and `equals`, over the fields.
[[nodiscard]] std::vector<java::Method> make_object_methods(std::span<const java::Field> fields,
                                                            java::Modifiers modifiers);

/// Adds those of the methods whose signature the class lacks.
void add_missing(java::Class& type, std::vector<java::Method> methods);

/// Adds a default constructor, an enum's methods, or a record's constructor and methods.
void add_implied_members(java::Class& type, std::span<const java::Field> components, bool varargs);

}  // namespace classfinder::corpus::source
