// Values as people type them, into the targets of the table of settings.
#pragma once

#include <string>
#include <vector>

#include "cli/options.h"

namespace classfinder::cli {

/// Sets the option's target. Throws a `UsageError` that says where the value was given and what would be right.
void assign(const Option& option, const Given& given);

/// The target's value, as it could be typed.
[[nodiscard]] std::string value_text(const Option& option);

/// The items of a list that may be joined by commas. Those within a signature's parentheses do not count.
[[nodiscard]] std::vector<std::string> split_names(const std::vector<std::string>& values);

/// ` Did you mean top?`, or "" for no suggestion.
[[nodiscard]] std::string did_you_mean(const std::string& suggestion);

}  // namespace classfinder::cli
