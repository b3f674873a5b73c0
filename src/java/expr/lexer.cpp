#include "java/expr/lexer.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "base/text/strings.h"

namespace classfinder::java {
namespace {

// The longest first. Those that assign are tokens too, so that the parser can name them.
constexpr std::array kExprSymbols = std::to_array<std::string_view>(
    {">>>", "->", "::", "==", "!=", "<=", ">=", "&&", "||", "<<", ">>", "++", "--", "(", ")", "[", "]", "{", "}",
     ".",   ",",  ";",  "?",  ":",  "!",  "~",  "+",  "-",  "*",  "/",  "%",  "&",  "|", "^", "<", ">", "="});

bool is_word_byte(char c) {
  return is_upper(c) || is_lower(c) || is_digit(c) || c == '_' || c == '$' || static_cast<unsigned char>(c) >= 0x80;
}

bool is_decimal_real(std::string_view digits) {
  const auto exponent = std::min(digits.find('e'), digits.size());
  const auto mantissa = digits.substr(0, exponent);
  if (std::ranges::count(mantissa, '.') > 1 ||
      !std::ranges::all_of(mantissa, [](char c) { return is_digit(c) || c == '.'; })) {
    return false;
  }
  if (exponent == digits.size()) return true;
  auto power = digits.substr(exponent + 1);
  if (power.starts_with('-') || power.starts_with('+')) power.remove_prefix(1);
  return !power.empty() && std::ranges::all_of(power, is_digit);
}

bool is_number_literal(std::string_view spelled) {
  if (spelled.ends_with('_')) return false;
  std::string digits = lower(spelled);
  std::erase(digits, '_');
  const bool is_long = digits.ends_with('l');
  if (is_long) digits.pop_back();
  const auto only = [&](std::size_t from, std::string_view allowed) {
    return digits.size() > from && digits.find_first_not_of(allowed, from) == std::string::npos;
  };
  if (digits.starts_with("0x")) return only(2, "0123456789abcdef");
  if (digits.starts_with("0b")) return only(2, "01");
  if (only(0, "0123456789")) return !digits.starts_with('0') || only(0, "01234567");
  if (digits.ends_with('f') || digits.ends_with('d')) digits.pop_back();
  return !is_long && is_decimal_real(digits);
}

std::size_t end_of_number(std::string_view text, std::size_t start) {
  const bool hexadecimal = lower(text.substr(start, 2)) == "0x";
  std::size_t end = start + 1;
  for (; end < text.size(); ++end) {
    const bool exponent_sign =
        !hexadecimal && (text[end] == '-' || text[end] == '+') && (text[end - 1] == 'e' || text[end - 1] == 'E');
    if (!is_word_byte(text[end]) && text[end] != '.' && !exponent_sign) break;
  }
  const auto spelled = text.substr(start, end - start);
  if (!is_number_literal(spelled)) throw ExprSyntaxError(start, fmt::format("{} is not a Java number", spelled));
  return end;
}

/// `at` is at a backslash.
std::size_t end_of_escape(std::string_view text, std::size_t at) {
  const auto rest = text.substr(at + 1);
  if (rest.starts_with('u')) {
    const auto digits = rest.substr(1, 4);
    unsigned code = 0;
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    if (parsed.ptr - digits.data() != 4) throw ExprSyntaxError(at, "\\u needs four hexadecimal digits");
    // javac reads these escapes before it looks for the literal's end.
    if (code == '"' || code == '\'' || code == '\\' || code == '\n' || code == '\r') {
      throw ExprSyntaxError(at, R"(write a quote, a backslash or a line end as \", \', \\, \n or \r, not with \u)");
    }
    return at + 6;
  }
  if (!rest.empty() && std::string_view("btnfrs\"'\\").find(rest.front()) != std::string_view::npos) return at + 2;
  const std::size_t most = !rest.empty() && rest.front() <= '3' ? 3 : 2;
  const auto octal = std::min({rest.find_first_not_of("01234567"), rest.size(), most});
  if (octal == 0) throw ExprSyntaxError(at, "Java has no such escape; a backslash itself is written twice");
  return at + 1 + octal;
}

std::size_t end_of_quoted(std::string_view text, std::size_t start) {
  const char quote = text[start];
  std::size_t units = 0;  // Of UTF-16.
  std::size_t at = start + 1;
  while (at < text.size() && text[at] != quote && text[at] != '\n' && text[at] != '\r') {
    const auto byte = static_cast<unsigned char>(text[at]);
    if (byte < 0x80 || byte >= 0xC0) units += byte >= 0xF0 ? 2 : 1;
    at = byte == '\\' ? end_of_escape(text, at) : at + 1;
  }
  if (at == text.size() || text[at] != quote) {
    throw ExprSyntaxError(start, fmt::format("this {} is never closed", quote));
  }
  if (quote == '\'' && units != 1) {
    throw ExprSyntaxError(start, "single quotes hold one char; a string takes double quotes");
  }
  return at + 1;
}

ExprToken token_at(std::string_view text, std::size_t start) {
  using Kind = ExprToken::Kind;
  const auto rest = text.substr(start);
  const auto up_to = [&](Kind kind, std::size_t end) {
    return ExprToken{kind, text.substr(start, end - start), start};
  };
  if (is_digit(rest[0]) || (rest.size() > 1 && rest[0] == '.' && is_digit(rest[1]))) {
    return up_to(Kind::kLiteral, end_of_number(text, start));
  }
  if (rest[0] == '"' || rest[0] == '\'') return up_to(Kind::kLiteral, end_of_quoted(text, start));
  if (rest.starts_with("//") || rest.starts_with("/*")) throw ExprSyntaxError(start, "an expression holds no comments");
  if (rest.starts_with("\u201C") || rest.starts_with("\u201D") || rest.starts_with("\u2018") ||
      rest.starts_with("\u2019")) {
    throw ExprSyntaxError(start, "this is a typographic quote; Java needs \" or '");
  }
  if (is_word_byte(rest[0])) {
    const auto word = rest.substr(0, std::ranges::find_if_not(rest, is_word_byte) - rest.begin());
    return {word == "null" || word == "true" || word == "false" ? Kind::kLiteral : Kind::kWord, word, start};
  }
  const auto* symbol =
      std::ranges::find_if(kExprSymbols, [&](std::string_view each) { return rest.starts_with(each); });
  if (symbol == kExprSymbols.end()) throw ExprSyntaxError(start, "this character has no place in a Java expression");
  return up_to(Kind::kSymbol, start + symbol->size());
}

}  // namespace

std::vector<ExprToken> tokenize_expr(std::string_view text) {
  if (text.size() > kLongestExprBytes) {
    throw ExprSyntaxError(0, fmt::format("an expression may have at most {} bytes", kLongestExprBytes));
  }
  constexpr std::string_view kSpaces = " \t\r\n\f";
  std::vector<ExprToken> tokens;
  for (auto at = text.find_first_not_of(kSpaces); at != std::string_view::npos;
       at = text.find_first_not_of(kSpaces, at)) {
    if (tokens.size() == kMostExprTokens) {
      throw ExprSyntaxError(at, fmt::format("an expression may have at most {} tokens", kMostExprTokens));
    }
    tokens.push_back(token_at(text, at));
    at += tokens.back().text.size();
  }
  tokens.push_back({.offset = text.size()});
  return tokens;
}

}  // namespace classfinder::java
