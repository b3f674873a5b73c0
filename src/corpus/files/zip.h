// Zip archives, read through their central directory.
//
// The directory is read here because libzip and libarchive do not take offsets that count from the end of a prefix,
// as in a jmod or in a jar behind a launch script, together with access to single entries. libdeflate inflates.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "corpus/files/archive.h"

namespace classfinder::corpus {

inline constexpr std::string_view kZipEntryMark = "PK\x03\x04";

/// Null if the bytes have no sound central directory.
[[nodiscard]] std::unique_ptr<Archive> open_zip(std::string_view bytes, std::uint64_t allowance);

}  // namespace classfinder::corpus
