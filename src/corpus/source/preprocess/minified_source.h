// Minifies text for tree-sitter: each name is cut to one letter, and spaces around punctuation go. tree-sitter's lexer
// looks up every character in a table of Unicode ranges, which is a fifth of a parse, and names are read from the code
// anyway.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace classfinder::corpus::source {

struct ByteRange {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

struct MinifiedSource {
  std::string text;
  std::vector<ByteRange> origins;  ///< What each byte of `text` stands for in the full text.

  /// Where a range of `text`, which is not empty, is in the full text.
  [[nodiscard]] ByteRange origin(ByteRange range) const {
    return {origins[range.begin].begin, origins[range.end - 1].end};
  }
};

/// `text` has no comments. Every word that the grammar knows is kept, so the result has the same tree.
[[nodiscard]] MinifiedSource minify(std::string_view text);

}  // namespace classfinder::corpus::source
