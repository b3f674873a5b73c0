// Runs tree-sitter, within a limit of CPU time. Its memory comes from an arena that is given back all at once, since
// allocating and freeing nodes one by one is a tenth of a parse.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "corpus/source/syntax_tree.h"

namespace classfinder::corpus::source {

/// While one lives, what tree-sitter allocates on this thread comes from one block, as far as that lasts. All that was
/// allocated must be out of use by its end. Arenas do not nest, and other uses of tree-sitter still get `malloc`.
class Arena {
 public:
  Arena();
  ~Arena();
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  /// Whether the block ran out, so that objects hold other memory too and must be deleted.
  [[nodiscard]] static bool overflowed();
};

/// The parses of one file. They share an allowance of CPU time, far above what Java needs, since tree-sitter takes
/// quadratic time on some other text. Past it they throw a `SkipFile`.
class TreeSitterParser {
 public:
  explicit TreeSitterParser(std::size_t bytes);

  [[nodiscard]] bool accepts(std::string_view text);

  /// The tree of `text`, root first, unless it has errors. Nodes take their text from `code`, which is as long.
  [[nodiscard]] std::optional<std::vector<SyntaxNode>> parse(std::string_view text, std::string_view code);

  /// The same, but leaves out the parts that tree-sitter could not place.
  [[nodiscard]] std::vector<SyntaxNode> parse_leniently(std::string_view text, std::string_view code);

 private:
  std::chrono::nanoseconds deadline_;  ///< On this thread's CPU clock.
};

}  // namespace classfinder::corpus::source
