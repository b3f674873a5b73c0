// A method as people name it in a flag, a label or a map file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "java/model/class.h"

namespace classfinder::java {

struct MethodPattern {
  std::string name;
  /// Without spaces and type arguments, with `[]` for varargs and dots for nesting. Nothing for a bare name.
  std::optional<std::vector<std::string>> parameters;
};

[[nodiscard]] MethodPattern parse_method_pattern(std::string_view text);

/// Whether it may mean a method of `owner`. A bare name means every overload, and a constructor is `<init>`, `new` or
/// the class's name. A type may lack its package, or be the type variable that the method declares.
[[nodiscard]] bool matches(const MethodPattern& typed, const Method& method, const Class& owner);

/// How reports and comments name a method: `put(Map.Entry, int)` for `put(java.util.Map.Entry,int)`, and `new(int)` for
/// `<init>(int)`.
[[nodiscard]] std::string short_signature(const MethodRef& method);

}  // namespace classfinder::java
