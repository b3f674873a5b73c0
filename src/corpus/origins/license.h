// Recognises licences, and gives their SPDX names.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "corpus/files/file_tree.h"

namespace classfinder::corpus {

/// The licence that a name or address stands for, as POMs and manifests give them; "" if it is not known for sure.
[[nodiscard]] std::string license_named(std::string_view name_or_address);

/// The licence that a licence file opens with, or "".
[[nodiscard]] std::string license_of_text(std::string_view text);

/// That of all files, `Files: *`, in a Debian package's machine-readable copyright file, or "".
[[nodiscard]] std::string license_of_debian_copyright(std::string_view text);

/// That of the licence files directly in a folder, or "".
[[nodiscard]] std::string license_in(FileTree& tree, std::string_view folder);

/// The distinct, non-empty licences, joined by `OR`.
[[nodiscard]] std::string any_license_of(std::span<const std::string> licenses);

}  // namespace classfinder::corpus
