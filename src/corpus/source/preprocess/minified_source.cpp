#include "corpus/source/preprocess/minified_source.h"

#include <algorithm>
#include <array>

#include "base/text/strings.h"
#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

/// The words of tree-sitter-java, with `non` for `non-sealed`.
constexpr std::string_view kGrammarWords =
    "abstract assert boolean break byte case catch char class continue default do double else enum exports extends "
    "false final finally float for if implements import instanceof int interface long module native new non null open "
    "opens package permits private protected provides public record requires return sealed short static strictfp "
    "super switch synchronized this throw throws to transient transitive true try uses void volatile when while with "
    "yield";

bool is_grammar_word(std::string_view word) {
  static const auto by_initial = [] {
    std::array<std::vector<std::string_view>, 26> lists;
    for (const auto known : split(kGrammarWords, ' ')) lists[known[0] - 'a'].push_back(known);
    return lists;
  }();
  if (!is_lower(word[0])) return is_digit(word[0]) || word == "_";
  const auto& list = by_initial[word[0] - 'a'];
  return std::ranges::find(list, word) != list.end();
}

/// These are tokens whatever stands beside them.
bool is_separator(char c) {
  return c == '(' || c == ')' || c == '{' || c == '}' || c == '[' || c == ']' || c == ';' || c == ',';
}

}  // namespace

MinifiedSource minify(std::string_view text) {
  MinifiedSource result;
  result.text.reserve(text.size());
  result.origins.reserve(text.size());
  const auto put = [&](char c, std::uint32_t begin, std::uint32_t end) {
    result.text += c;
    result.origins.push_back({begin, end});
  };
  for (std::uint32_t at = 0, end = 0; at < text.size(); at = end) {
    end = at + 1;
    if (is_word_part(text[at])) {
      while (end < text.size() && is_word_part(text[end])) ++end;
      if (is_grammar_word(text.substr(at, end - at))) {
        for (; at < end; ++at) put(text[at], at, at + 1);
      } else {
        put('X', at, end);
      }
    } else if (is_space(text[at])) {
      while (end < text.size() && is_space(text[end])) ++end;
      if (at > 0 && end < text.size() && !is_separator(text[at - 1]) && !is_separator(text[end])) put(' ', at, end);
    } else {
      put(text[at], at, end);
    }
  }
  return result;
}

}  // namespace classfinder::corpus::source
