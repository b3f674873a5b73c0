// A method's types as a user of some class sees them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "adapt/type_rules.h"
#include "java/model/members.h"

namespace classfinder::adapt {

struct Signature {
  Variables variables;
  std::vector<std::string> parameters;
  std::string result;
  std::vector<std::string> exceptions;

  /// Calls `change` on each type, the variables' bounds included.
  void for_each_type(const std::function<void(std::string&)>& change);
};

/// The signature of a method of `owner`, called on a `receiver`: erased if that is raw. Where one of its own variables
/// has the name of one in scope, it gets another.
[[nodiscard]] Signature signature_on(const std::string& receiver, const java::Class& owner, const java::Method& method,
                                     const TypeRules& rules);

/// The class with its own variables as arguments.
[[nodiscard]] std::string generic_type(const java::Class& type);

}  // namespace classfinder::adapt
