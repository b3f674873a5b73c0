// Source reduced to what the facts need, before tree-sitter sees it.
//
// Comments, annotations, indentation and the contents of literals are most of a file's bytes, and none of them is
// needed in the tree. Leaving them out also avoids the grammar's gaps in them, such as `String @Nullable ...`.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace classfinder::corpus::source {

/// The `Mark::name` of a documentation comment that has the word `@deprecated`.
inline constexpr std::string_view kDocComment = "/**";

/// An annotation or comment that was taken out. The `@` of `@interface` is one too, named `interface`.
struct Mark {
  std::size_t offset = 0;  ///< Of the token of `Code::text` that it stood before.
  std::string_view name;   ///< Without its package.
  std::string_view text;   ///< What follows an annotation's name, or the whole comment.
};
using Marks = std::span<const Mark>;

/// The last mark with this name, or null.
[[nodiscard]] const Mark* find_mark(Marks marks, std::string_view name);

struct Code {
  std::string text;  ///< Has the lines of the source. Every number is `0`, and every string or character `'s'`.
  std::vector<Mark> marks;

  /// The marks before the tokens from the start of `first` to the start of `last`, which are parts of `text`.
  [[nodiscard]] Marks marks_between(std::string_view first, std::string_view last) const;
  [[nodiscard]] std::size_t line_at(std::size_t offset) const;
};

/// The marks point into `source`. Throws a `SkipFile` if brackets nest too deeply.
[[nodiscard]] Code reduce(std::string_view source);

}  // namespace classfinder::corpus::source
