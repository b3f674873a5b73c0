// The values in an annotation, such as `@Accessors(fluent = true, prefix = {"m", "_"})`.
#pragma once

#include <string_view>
#include <vector>

#include "corpus/source/code.h"

namespace classfinder::corpus::source {

/// The words and strings of an element; none if `mark` is null. One without a name has the key `value`.
[[nodiscard]] std::vector<std::string_view> elements(const Mark* mark, std::string_view key);

/// The last of them, such as `NONE` for `AccessLevel.NONE`; or `otherwise`.
[[nodiscard]] std::string_view element(const Mark* mark, std::string_view key, std::string_view otherwise = {});

}  // namespace classfinder::corpus::source
