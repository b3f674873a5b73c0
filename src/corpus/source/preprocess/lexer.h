// Java's tokens, as far as preparing text for tree-sitter needs them. Any text can be split; nothing is an error.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "base/text/strings.h"

namespace classfinder::corpus::source {

/// Control characters count, such as a form feed or a Ctrl-Z.
[[nodiscard]] constexpr bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

/// A table, since most bytes of a corpus are looked up several times.
inline constexpr auto kWordParts = [] {
  std::array<bool, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    const auto c = static_cast<char>(byte);
    table[byte] = byte >= 0x80 || is_lower(c) || is_upper(c) || is_digit(c) || c == '_' || c == '$';
  }
  return table;
}();
[[nodiscard]] constexpr bool is_word_part(char c) { return kWordParts[static_cast<unsigned char>(c)]; }

/// Whether a name is written as types are by convention: `Map`, but neither `map` nor `MAX_SIZE`.
[[nodiscard]] inline bool looks_like_type(std::string_view name) {
  return !name.empty() && is_upper(name[0]) && std::ranges::any_of(name, is_lower);
}

[[nodiscard]] inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

[[nodiscard]] inline std::string without_spaces(std::string_view text) {
  std::string kept(text);
  std::erase_if(kept, is_space);
  return kept;
}

enum class TokenKind : std::uint8_t {
  kEnd,
  kSpace,
  kComment,
  kWord,
  kNumber,
  kQuoted,  ///< A string, a text block or a character.
  kSymbol,  ///< One byte.
};

struct JavaToken {
  TokenKind kind = TokenKind::kEnd;
  std::string_view text;
};

/// Removes the first token from `text`. A string that is not closed ends with its line.
JavaToken take_token(std::string_view& text);

/// The same, passing over spaces and comments.
JavaToken take_solid_token(std::string_view& text);

/// Replaces each `\uXXXX` by its character, which Java does before it looks for tokens.
void translate_unicode_escapes(std::string& text);

}  // namespace classfinder::corpus::source
