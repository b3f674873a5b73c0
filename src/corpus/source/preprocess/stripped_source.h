// Strips source of comments, annotations, indentation and the contents of literals, before tree-sitter sees it.
//
// These are most of a file's bytes, and none of them is needed in the tree. Leaving them out also avoids the grammar's
// gaps in them, such as `String @Nullable ...`. Annotations and documentation comments are kept aside, as `Trivia`.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace classfinder::corpus::source {

/// The `Trivia::name` of a documentation comment that has the word `@deprecated`.
inline constexpr std::string_view kDeprecationComment = "/**@";
/// That of any documentation comment. One with that word is there under both names.
inline constexpr std::string_view kDocComment = "/**";

/// An annotation or comment that was taken out. The `@` of `@interface` is one too, named `interface`.
struct Trivia {
  std::size_t offset = 0;    ///< Of the token of `StrippedSource::text` that it stood before.
  std::string_view name;     ///< Without its package.
  std::string_view text;     ///< What follows an annotation's name, or the whole comment.
  std::string_view written;  ///< An annotation's name as it is written, perhaps with its package.
};
using TriviaList = std::span<const Trivia>;

/// The last trivia with this name, or null.
[[nodiscard]] const Trivia* find_trivia(TriviaList trivia, std::string_view name);

struct StrippedSource {
  std::string text;  ///< Has the lines of the source. Every number is `0`, and every string or character `'s'`.
  std::vector<Trivia> trivia;
  std::vector<std::pair<std::size_t, std::string_view>> literals;  ///< As written, by their offsets in `text`.

  /// The trivia before the tokens from the start of `first` to the start of `last`, which are parts of `text`.
  [[nodiscard]] TriviaList trivia_between(std::string_view first, std::string_view last) const;
  /// The literal that a `0` or `'s'` of `text` stands for, or "".
  [[nodiscard]] std::string_view literal_at(std::string_view stand_in) const;
  [[nodiscard]] std::size_t line_at(std::size_t offset) const;
};

/// The trivia point into `source`. Throws a `SkipFile` if brackets nest too deeply.
[[nodiscard]] StrippedSource strip(std::string_view source);

/// The words and strings of an element; none if `mark` is null. One without a name has the key `value`.
[[nodiscard]] std::vector<std::string_view> elements(const Trivia* mark, std::string_view key);

/// The last of them, such as `NONE` for `AccessLevel.NONE`; or `otherwise`.
[[nodiscard]] std::string_view element(const Trivia* mark, std::string_view key, std::string_view otherwise = {});

}  // namespace classfinder::corpus::source
