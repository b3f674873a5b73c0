// Paths as people type them: with `~`, and in a job file relative to its folder, with wildcards or backslashes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/options.h"

namespace classfinder::cli {

/// The value with its paths usable from the working folder. `job` is the job file that has it, or empty.
[[nodiscard]] std::string locate(std::string_view value, Meaning meaning, const std::string& job);

/// The same for a list. In a job file, which has no shell to help it, `a, b` is two items and `*` is expanded.
[[nodiscard]] std::vector<std::string> locate_all(const std::vector<std::string>& values, Meaning meaning,
                                                  const std::string& job);

/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(std::string_view path);

}  // namespace classfinder::cli
