// Text as people save it, into UTF-8. For source, job files and label files alike.
#pragma once

#include <string>
#include <string_view>

namespace classfinder {

/// Throws a `UsageError` unless `encoding` is empty or names a character set, in Java's spelling or iconv's.
void check_encoding(std::string_view encoding);

/// The text as valid UTF-8 with `\n` line endings, without a byte-order mark or a final Ctrl-Z. A byte-order mark
/// outranks `encoding`, which is empty to detect it. Bytes that mean nothing become U+FFFD. Throws as `check_encoding`.
[[nodiscard]] std::string decode_text(std::string_view bytes, std::string_view encoding = {});

}  // namespace classfinder
