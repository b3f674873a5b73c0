// Archives that can only be read from their start, through libarchive: tars, and zips that have lost their directory.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "corpus/files/archive.h"

namespace classfinder::corpus {

/// Whether the bytes start as a tar does, plain or compressed.
[[nodiscard]] bool is_tar(std::string_view bytes);

/// These give the entries that come before any damage, and before `allowance` runs out. They throw a `SkipFile` if
/// there is none.
[[nodiscard]] std::unique_ptr<Archive> open_tar(std::string_view bytes, std::uint64_t allowance);
[[nodiscard]] std::unique_ptr<Archive> salvage_zip(std::string_view bytes, std::uint64_t allowance);

/// The zip entry that `bytes` start with, for compression methods other than deflate. Throws a `SkipFile`.
[[nodiscard]] std::string unpack_zip_entry(std::string_view bytes, std::uint64_t size);

}  // namespace classfinder::corpus
