// Rewrites tokens in the text that tree-sitter is shown, such as valid Java that tree-sitter-java 0.23.5 rejects.
//
// Edits keep every offset, so the tree of the edited text fits the original, and names are read from that.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {

class TokenBuffer {
 public:
  /// `text` must outlive the buffer, and keep its size.
  explicit TokenBuffer(std::string& text);

  [[nodiscard]] std::size_t size() const { return tokens_.size(); }

  /// A token as it is now; empty outside the text, so `i - 1` and `i + 1` need no check.
  [[nodiscard]] std::string_view operator[](std::size_t i) const { return i < size() ? tokens_[i].text : ""; }
  [[nodiscard]] bool is_word(std::size_t i) const { return i < size() && tokens_[i].kind == TokenKind::kWord; }
  [[nodiscard]] std::size_t offset(std::size_t i) const;

  /// The `)` of a `(`, or the reverse; `size()` if there is none.
  [[nodiscard]] std::size_t partner(std::size_t i) const { return i < size() ? partners_[i] : size(); }

  /// The text of the tokens [begin, end).
  [[nodiscard]] std::string_view text(std::size_t begin, std::size_t end) const;

  /// Overwrites the tokens [begin, end) with spaces.
  void blank(std::size_t begin, std::size_t end);
  /// Overwrites a token's first byte. With `_`, a keyword becomes a name.
  void overwrite(std::size_t i, char first) { text_[offset(i)] = first; }

 private:
  std::string& text_;
  std::vector<JavaToken> tokens_;
  std::vector<std::size_t> partners_;
};

/// Keeps every offset. Only text with errors needs it.
void bridge_grammar_gaps(std::string& text);

}  // namespace classfinder::corpus::source
