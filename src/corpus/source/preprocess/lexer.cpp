#include "corpus/source/preprocess/lexer.h"

#include <charconv>
#include <optional>
#include <utility>

#include "base/text/utf8.h"

namespace classfinder::corpus::source {
namespace {

template <class Predicate>
std::size_t length_while(std::string_view text, Predicate belongs) {
  std::size_t length = 1;
  while (length < text.size() && belongs(text[length])) ++length;
  return length;
}

std::size_t number_length(std::string_view text) {
  const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
  char previous = text[0];
  return length_while(text, [&](char c) {
    const bool in_exponent = (std::exchange(previous, c) | 0x20) == (hexadecimal ? 'p' : 'e');
    return is_word_part(c) || c == '.' || (in_exponent && (c == '+' || c == '-'));
  });
}

std::size_t quoted_length(std::string_view text) {
  const auto quote = text.substr(0, text.starts_with(R"(""")") ? 3 : 1);
  for (std::size_t at = quote.size(); at < text.size(); ++at) {
    if (text[at] == '\\') {
      ++at;
    } else if (text[at] == quote[0] && text.substr(at).starts_with(quote)) {
      return at + quote.size();
    } else if (text[at] == '\n' && quote.size() == 1) {
      return at;
    }
  }
  return text.size();
}

std::pair<TokenKind, std::size_t> measure_token(std::string_view text) {
  if (text.empty()) return {TokenKind::kEnd, 0};
  const char first = text[0];
  const char second = text.size() > 1 ? text[1] : '\0';
  if (is_space(first)) return {TokenKind::kSpace, length_while(text, [](char c) { return is_space(c); })};
  if (is_digit(first) || (first == '.' && is_digit(second))) return {TokenKind::kNumber, number_length(text)};
  if (is_word_part(first)) return {TokenKind::kWord, length_while(text, [](char c) { return is_word_part(c); })};
  if (first == '"' || first == '\'') return {TokenKind::kQuoted, quoted_length(text)};
  if (first == '/' && second == '/') return {TokenKind::kComment, std::min(text.find('\n'), text.size())};
  if (first == '/' && second == '*') return {TokenKind::kComment, std::min(text.find("*/", 2), text.size() - 2) + 2};
  return {TokenKind::kSymbol, 1};
}

/// Removes a Unicode escape from the start of `text`, if there is one.
std::optional<char32_t> take_escape(std::string_view& text) {
  if (!text.starts_with("\\u")) return std::nullopt;
  const auto start = std::min(text.find_first_not_of('u', 1), text.size());
  if (text.size() - start < 4) return std::nullopt;
  std::uint16_t unit = 0;
  const char* end = text.data() + start + 4;
  if (std::from_chars(text.data() + start, end, unit, 16).ptr != end) return std::nullopt;
  text.remove_prefix(start + 4);
  return unit;
}

/// The code point of a UTF-16 unit, with the second half of a surrogate pair taken from `rest`.
char32_t complete_code_point(char32_t unit, std::string_view& rest) {
  if ((unit & 0xFC00) != 0xD800) return unit == '\r' ? '\n' : unit;
  auto after = rest;
  const auto low = take_escape(after).value_or(0);
  if ((low & 0xFC00) != 0xDC00) return unit;
  rest = after;
  return 0x10000 + ((unit & 0x3FF) << 10) + (low & 0x3FF);
}

}  // namespace

JavaToken take_token(std::string_view& text) {
  const auto [kind, length] = measure_token(text);
  const JavaToken token{kind, text.substr(0, length)};
  text.remove_prefix(length);
  return token;
}

JavaToken take_solid_token(std::string_view& text) {
  JavaToken token = take_token(text);
  while (token.kind == TokenKind::kSpace || token.kind == TokenKind::kComment) token = take_token(text);
  return token;
}

void translate_unicode_escapes(std::string& text) {
  if (text.find("\\u") == std::string::npos) return;
  std::string translated;
  std::string_view rest = text;
  while (!rest.empty()) {
    if (const auto unit = take_escape(rest)) {
      append_utf8(translated, complete_code_point(*unit, rest));
      continue;
    }
    // The second of two backslashes starts no escape.
    const auto plain = rest.substr(0, rest.starts_with("\\\\") ? 2 : rest.find('\\', 1));
    translated += plain;
    rest.remove_prefix(plain.size());
  }
  text = std::move(translated);
}

}  // namespace classfinder::corpus::source
