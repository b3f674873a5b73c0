// Compares a library's licence with those that the user accepts.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace classfinder::search {

/// Whether code under an SPDX expression may be used by someone who accepts `accepted`. Letter case does not count, and
/// `Apache` accepts `Apache-2.0`.
[[nodiscard]] bool license_allows(std::string_view expression, std::span<const std::string> accepted);

}  // namespace classfinder::search
