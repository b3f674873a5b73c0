#include "corpus/source/preprocess/token_buffer.h"

#include <algorithm>

namespace classfinder::corpus::source {

TokenBuffer::TokenBuffer(std::string& text) : text_(text) {
  std::string_view rest = text;
  for (auto token = take_solid_token(rest); token.kind != TokenKind::kEnd; token = take_solid_token(rest)) {
    tokens_.push_back(token);
  }
  partners_.assign(size(), size());
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < size(); ++i) {
    if (tokens_[i].text == "(") open.push_back(i);
    if (tokens_[i].text != ")" || open.empty()) continue;
    partners_[i] = open.back();
    partners_[open.back()] = i;
    open.pop_back();
  }
}

std::size_t TokenBuffer::offset(std::size_t i) const {
  return i < size() ? static_cast<std::size_t>(tokens_[i].text.data() - text_.data()) : text_.size();
}

std::string_view TokenBuffer::text(std::size_t begin, std::size_t end) const {
  return std::string_view(text_).substr(offset(begin), offset(end) - offset(begin));
}

void TokenBuffer::blank(std::size_t begin, std::size_t end) {
  std::fill(text_.data() + offset(begin), text_.data() + offset(end), ' ');
}

namespace {

/// Whether `assert` is the name that it could be until Java 1.4.
bool is_assert_a_name(const TokenBuffer& tokens, std::size_t at) {
  if (is_one_of(tokens[at + 1], {"=", ".", "["})) return true;
  // As a call, `assert (x);` is read as it is as a statement, but for the call itself.
  return tokens[at + 1] == "(" && is_one_of(tokens[tokens.partner(at + 1) + 1], {";", "{", "throws"});
}

/// Whether a word that the grammar may take for a keyword is a plain name here.
bool is_plain_name(const TokenBuffer& tokens, std::size_t at) {
  const auto word = tokens[at];
  if (word == "enum") return !tokens.is_word(at + 1) || !is_one_of(tokens[at + 2], {"{", "implements"});
  if (word == "record") return !tokens.is_word(at + 1) || !is_one_of(tokens[at + 2], {"(", "<"});
  if (word == "assert") return is_assert_a_name(tokens, at);
  if (word == "yield") return is_one_of(tokens[at + 1], {"=", ".", "[", ":"});
  if (word == "sealed") return !tokens.is_word(at + 1) && tokens[at - 1] != "-";
  // The grammar allows `super(...)` and `this(...)` only first in a constructor; a method call may stand anywhere.
  if (word == "super" || word == "this") return tokens[at + 1] == "(";
  return is_one_of(word, {"module", "open", "with"});
}

/// Drops `final` and joins qualified names in the pattern that starts at `at`. Returns its end.
std::size_t simplify_pattern(TokenBuffer& tokens, std::size_t at) {
  int depth = 0;
  for (; at < tokens.size(); ++at) {
    const auto token = tokens[at];
    if (token == "final") {
      tokens.blank(at, at + 1);
    } else if (token == ".") {
      std::size_t name = at + 1;
      if (tokens.is_word(name) && tokens[name + 1] == "(") {  // Of `a.b.Point(`, the last name is enough.
        std::size_t first = name;
        while (tokens[first - 1] == "." && tokens.is_word(first - 2)) first -= 2;
        tokens.blank(first, name);
      }
    } else if (token == "(" || token == "<") {
      ++depth;
    } else if (depth > 0 && (token == ")" || token == ">")) {
      --depth;
    } else if (tokens.is_word(at) ? is_one_of(token, {"when", "case", "instanceof"})
                                  : !is_one_of(token, {"[", "]"}) && (depth == 0 || !is_one_of(token, {",", "?"}))) {
      break;
    }
  }
  return at;
}

/// A label may list several patterns if they bind no name: `case A _, B _`. The first is enough.
void simplify_case(TokenBuffer& tokens, std::size_t at) {
  const auto first_end = simplify_pattern(tokens, at + 1);
  if (tokens[first_end - 1] != "_" && tokens[first_end - 1] != ")") return;
  auto end = first_end;
  while (tokens[end] == ",") end = simplify_pattern(tokens, end + 1);
  tokens.blank(first_end, end);
}

/// The grammar takes no parentheses around what is assigned to: `(a[i]) = x`.
void unwrap_assigned(TokenBuffer& tokens, std::size_t close) {
  const auto open = tokens.partner(close);
  if (open == tokens.size() || tokens.is_word(open - 1)) return;
  tokens.blank(open, open + 1);
  tokens.blank(close, close + 1);
}

}  // namespace

void bridge_grammar_gaps(std::string& text) {
  TokenBuffer tokens(text);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const auto token = tokens[at];
    if (token == ")" && tokens[at + 1] == "=" && tokens[at + 2] != "=") unwrap_assigned(tokens, at);
    if (!tokens.is_word(at)) continue;
    if (token == "module" && tokens[at - 1] == "import" && tokens.is_word(at + 1)) {
      tokens.blank(at, at + 1);
    } else if (token == "case") {
      simplify_case(tokens, at);
    } else if (token == "instanceof") {
      simplify_pattern(tokens, at + 1);
    } else if (is_plain_name(tokens, at)) {
      tokens.overwrite(at, '_');
    }
  }
}

}  // namespace classfinder::corpus::source
