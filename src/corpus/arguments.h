// What the user names as a corpus: paths, `@lists` and the word `jdk`.
#pragma once

#include <string>
#include <vector>

namespace classfinder::corpus {

/// The absolute paths, in order. Each exists, if only as a dangling link, unless a package's listing names it. Throws.
[[nodiscard]] std::vector<std::string> expand_arguments(const std::vector<std::string>& corpus);

}  // namespace classfinder::corpus
