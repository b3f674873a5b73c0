// A method's types as a caller sees them: on a `List<String>`, `E get(int)` returns a `String`.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "java/model/members.h"
#include "java/types/type_rules.h"

namespace classfinder::java {

struct MethodType {
  TypeVariables variables;
  std::vector<std::string> parameters;
  std::string result;
  std::vector<std::string> exceptions;

  /// Calls `change` on each type, the variables' bounds included.
  void for_each_type(const std::function<void(std::string&)>& change);
};

/// The type of a method of `owner`, called on a `receiver`: erased if that is raw. Where one of its own variables
/// has the name of one in scope, it gets another.
[[nodiscard]] MethodType method_type_on(const std::string& receiver, const Class& owner, const Method& method,
                                        const TypeRules& rules);

}  // namespace classfinder::java
