// A method's types as a caller sees them: on a `List<String>`, `E get(int)` returns a `String`.
// And overload resolution (JLS 15.12.2): on a `List<Integer>`, `remove(2)` is `remove(int)`, since that needs no
// boxing.
#pragma once

#include <functional>
#include <span>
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

/// The public method of that name which a call with arguments of these erased types reaches; null if there is none, or
/// if the call is ambiguous. A parameter that is a type variable takes whatever its bound does.
[[nodiscard]] const MemberMethod* resolve_overload(const Members& members, std::string_view name,
                                                   std::span<const std::string> arguments, const TypeRules& rules);

}  // namespace classfinder::java
