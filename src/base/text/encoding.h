// Decodes text into UTF-8, and detects its encoding if none is named. For source, job files and label files alike.
#pragma once

#include <string>
#include <string_view>

namespace classfinder {

inline constexpr std::string_view kWesternCodePage = "WINDOWS-1252";

/// A name that iconv knows. It is Windows-1252 unless the text clearly is in another script.
[[nodiscard]] std::string guess_code_page(std::string_view bytes);

/// Throws a `UsageError` unless `encoding` is empty or names a character set, in Java's spelling or iconv's.
void check_encoding(std::string_view encoding);

/// The text as valid UTF-8 with `\n` line endings, without a byte-order mark or a final Ctrl-Z. A byte-order mark
/// outranks `encoding`, which is empty to detect it. Bytes that mean nothing become U+FFFD. Throws as `check_encoding`.
[[nodiscard]] std::string decode_text(std::string_view bytes, std::string_view encoding = {});

}  // namespace classfinder
