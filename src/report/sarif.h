// The building blocks of SARIF, the Static Analysis Results Interchange Format, which code hosts and editors show.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "report/common/json.h"

namespace classfinder::report {

[[nodiscard]] Json sarif_artifact(std::string_view path);
[[nodiscard]] Json sarif_message(std::string_view text);

/// A whole log of one run.
[[nodiscard]] std::string sarif_document(const Json& rules, const Json& results, std::span<const std::string> notes,
                                         std::string_view program_version);

}  // namespace classfinder::report
