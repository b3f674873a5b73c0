// Runs tree-sitter.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "corpus/source/node.h"

namespace classfinder::corpus::source {

/// The parses of one file. They share an allowance of CPU time, far above what Java needs, since tree-sitter takes
/// quadratic time on some other text. Past it they throw a `SkipFile`.
class Parser {
 public:
  explicit Parser(std::size_t bytes);

  [[nodiscard]] bool accepts(std::string_view text);

  /// The tree of `text`, root first, unless it has errors. Nodes take their text from `code`, which is as long.
  [[nodiscard]] std::optional<std::vector<Node>> parse(std::string_view text, std::string_view code);

  /// The same, but leaves out the parts that tree-sitter could not place.
  [[nodiscard]] std::vector<Node> parse_leniently(std::string_view text, std::string_view code);

 private:
  std::chrono::nanoseconds deadline_;  ///< On this thread's CPU clock.
};

}  // namespace classfinder::corpus::source
