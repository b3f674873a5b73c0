// The checked exceptions that a replacement throws and the original did not. Callers do not expect them.
#pragma once

#include <string>
#include <vector>

#include "adapt/java_text.h"
#include "adapt/type_rules.h"

namespace classfinder::adapt {

/// Those of `thrown` that a method which declares `declared` may not let out.
[[nodiscard]] std::vector<std::string> new_exceptions(std::vector<std::string> thrown,
                                                      const std::vector<std::string>& declared, const TypeRules& rules);

/// The statements, if need be in a `try` that makes the new exceptions unchecked.
[[nodiscard]] std::vector<std::string> guard_exceptions(std::vector<std::string> statements,
                                                        const std::vector<std::string>& thrown,
                                                        const std::vector<std::string>& declared,
                                                        const TypeRules& rules, Imports& imports);

}  // namespace classfinder::adapt
