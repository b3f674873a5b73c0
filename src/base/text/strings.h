// Small operations on strings. Letter case is ASCII's.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace classfinder {

/// For ASCII only, whatever the locale.
[[nodiscard]] constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
[[nodiscard]] constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

[[nodiscard]] std::string lower(std::string_view text);
[[nodiscard]] std::string_view trim(std::string_view text);

/// The parts between separators, empty ones included; none for an empty text.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
[[nodiscard]] std::string join(std::span<const std::string> parts, std::string_view separator);

/// The text with each of some characters spelt another way.
[[nodiscard]] std::string escape(std::string_view text,
                                 std::initializer_list<std::pair<char, std::string_view>> spellings);
/// The first `most` items with commas between, and then how many more there are.
[[nodiscard]] std::string listed(std::span<const std::string> items, std::size_t most);

/// Insertions, deletions, substitutions and swaps of neighbours between two texts, ignoring letter case.
[[nodiscard]] std::size_t edit_distance(std::string_view a, std::string_view b);

/// The choice that `typed` is most likely a misspelling of, or "" if none is close.
[[nodiscard]] std::string closest(std::string_view typed, std::span<const std::string> choices);

}  // namespace classfinder
