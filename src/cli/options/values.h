// Parses values as people type them and stores them in the table of settings: numbers with either decimal mark, lists,
// and paths with `~`, wildcards or backslashes, which in a job file start at its folder.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/options/options.h"

namespace classfinder::cli {

/// The value with its paths usable from the working folder. `job` is the job file that has it, or empty.
[[nodiscard]] std::string locate(std::string_view value, ValueKind kind, const std::string& job);

/// The same for a list. In a job file, which has no shell to help it, `a, b` is two items and `*` is expanded.
[[nodiscard]] std::vector<std::string> locate_all(const std::vector<std::string>& values, ValueKind kind,
                                                  const std::string& job);

/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(std::string_view path);

/// Sets the option's target. Throws a `UsageError` that says where the value was given and what would be right.
void assign(const CliOption& option, const RawSetting& given);

/// The target's value, as it could be typed.
[[nodiscard]] std::string value_text(const CliOption& option);

/// The items of a list that may be joined by commas. Those within a signature's parentheses do not count.
[[nodiscard]] std::vector<std::string> split_names(const std::vector<std::string>& values);

/// ` Did you mean top?`, or "" for no suggestion.
[[nodiscard]] std::string did_you_mean(const std::string& suggestion);

}  // namespace classfinder::cli
