// A test folder is one named `test` or `tests`, inside the corpus and above the folders of a file's package.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace classfinder::corpus {

/// `folder` starts inside the corpus. With no package, any folder of that name counts.
[[nodiscard]] bool in_test_folder(std::string_view folder, std::string_view package = {});

/// The package of a source file, "" for none, from a look at its start. Nothing where only the parser can tell.
[[nodiscard]] std::optional<std::string> peek_package(std::string_view source);

}  // namespace classfinder::corpus
