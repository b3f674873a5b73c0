// Makes text and numbers fit for people to read. Text from a corpus goes through `printable` before it is shown.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace classfinder {

/// Valid UTF-8 on one line: control characters, bidirectional overrides and stray bytes are spelt out, as in `\x1b`.
[[nodiscard]] std::string printable(std::string_view text);

/// The same for each line of a text, whose line feeds stay.
[[nodiscard]] std::string printable_lines(std::string_view text);

/// `23,000`
[[nodiscard]] std::string with_commas(std::uint64_t number);

/// `1 method`, `2 classes`, `1,200 copies`.
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace classfinder
