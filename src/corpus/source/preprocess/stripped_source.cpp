#include "corpus/source/preprocess/stripped_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "corpus/limits.h"
#include "corpus/skip_file.h"
#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

class Stripper {
 public:
  explicit Stripper(std::string_view source) : rest_(source) { code_.text.reserve(source.size() / 2); }

  StrippedSource run() && {
    while (!rest_.empty()) read(take_token(rest_));
    code_.trivia.resize(placed_trivia_);
    return std::move(code_);
  }

 private:
  void read(JavaToken token) {
    switch (token.kind) {
      case TokenKind::kComment:
        return comment(token.text);
      case TokenKind::kWord:
        return word(token.text);
      case TokenKind::kNumber:
        return literal("0", token.text);
      case TokenKind::kQuoted:
        literal("'s'", token.text);
        return leave_out(token.text);
      case TokenKind::kSymbol:
        return symbol(token.text);
      default:
        return leave_out(token.text);
    }
  }

  void emit(std::string_view token) {
    if (spaced_) code_.text += ' ';
    spaced_ = false;
    for (; placed_trivia_ < code_.trivia.size(); ++placed_trivia_) {
      code_.trivia[placed_trivia_].offset = code_.text.size();
    }
    code_.text += token;
    last_ = token.back();
  }

  void leave_out(std::string_view text) {
    const auto lines = static_cast<std::size_t>(std::ranges::count(text, '\n'));
    if (lines > 0) code_.text.append(lines, '\n');
    spaced_ = !code_.text.empty() && code_.text.back() != '\n';
  }

  /// Leaves out everything up to `end`, a later part of the source, and returns it.
  std::string_view skip_to(std::string_view end) {
    const auto skipped = rest_.substr(0, rest_.size() - end.size());
    leave_out(skipped);
    rest_ = end;
    return skipped;
  }

  void comment(std::string_view text) {
    if (text.starts_with("///")) {  // Markdown documentation goes on while the lines start like that.
      for (auto ahead = rest_; take_token(ahead).kind == TokenKind::kSpace && ahead.starts_with("///"); rest_ = ahead) {
        take_token(ahead);
      }
      text = {text.data(), rest_.data()};
    }
    if (text.starts_with("/**") || text.starts_with("///")) {
      code_.trivia.push_back({.name = kDocComment, .text = text});
      if (text.find("@deprecated") != std::string_view::npos) {
        code_.trivia.push_back({.name = kDeprecationComment, .text = text});
      }
    }
    leave_out(text);
  }

  void word(std::string_view text) {
    if (text.size() > kMaxNameBytes) {
      throw SkipFile(reason::kTooLarge, fmt::format("a name has over {} bytes", kMaxNameBytes));
    }
    if (text != "default" || (last_ != ')' && last_ != ']')) return emit(text);
    // The default value of an annotation's element, which may itself be an annotation.
    auto end = rest_;
    while (!end.empty() && end[0] != ';') take_token(end);
    skip_to(end);
  }

  /// Of a table of literals, one is kept.
  void literal(std::string_view stand_in, std::string_view written) {
    const bool in_list = (last_ == '{' || last_ == ',') && brackets_.ends_with('{');
    emit(stand_in);
    code_.literals.emplace_back(code_.text.size() - stand_in.size(), written);
    if (!in_list) return;
    auto end = rest_;
    for (auto ahead = rest_; take_solid_token(ahead).text == ","; end = ahead) {
      auto next = take_solid_token(ahead);
      if (next.text == "-") next = take_solid_token(ahead);
      if (next.kind != TokenKind::kNumber && next.kind != TokenKind::kQuoted) break;
    }
    skip_to(end);
  }

  void symbol(std::string_view text) {
    const char c = text[0];
    if (c == '@' && annotation()) return;
    if (c == '(' || c == '[' || c == '{') brackets_ += c;
    if ((c == ')' || c == ']' || c == '}') && !brackets_.empty()) brackets_.pop_back();
    if (brackets_.size() > kMaxBracketDepth) {
      throw SkipFile(reason::kTooDeep, fmt::format("over {} open brackets at line {}", kMaxBracketDepth,
                                                   code_.line_at(code_.text.size())));
    }
    emit(text);
  }

  /// Takes out what follows an `@`. False if that is no annotation.
  bool annotation() {
    auto end = rest_;
    JavaToken name = take_solid_token(end);
    if (name.kind != TokenKind::kWord) return false;
    const char* const start = name.text.data();
    if (name.text == "interface") {
      code_.trivia.push_back({.name = name.text});
      leave_out("");
      return true;
    }
    for (auto ahead = end; take_solid_token(ahead).text == "."; end = ahead) {
      const JavaToken part = take_solid_token(ahead);
      if (part.kind != TokenKind::kWord) break;  // The dots of `@Nullable ...`.
      name = part;
    }
    const bool placeholder = end.starts_with('@') && (end.size() == 1 || !is_word_part(end[1]));  // `@VERSION@`
    if (placeholder) return false;
    skip_to(end);
    code_.trivia.push_back({.name = name.text,
                            .text = skip_to(after_arguments(end)),
                            .written = {start, name.text.data() + name.text.size()}});
    return true;
  }

  /// No annotation holds a semicolon, so one ends a list that was not closed.
  static std::string_view after_arguments(std::string_view text) {
    auto end = text;
    if (take_solid_token(end).text != "(") return text;
    for (int depth = 1; depth > 0 && !end.empty() && end[0] != ';';) {
      const auto token = take_token(end).text;
      depth += token == "(" ? 1 : token == ")" ? -1 : 0;
    }
    return end;
  }

  std::string_view rest_;
  StrippedSource code_;
  std::size_t placed_trivia_ = 0;
  std::string brackets_;  ///< Those that are open.
  char last_ = '\0';      ///< The end of the last token that was kept.
  bool spaced_ = false;   ///< The next token needs a space before it.
};

}  // namespace

const Trivia* find_trivia(TriviaList trivia, std::string_view name) {
  const auto found = std::ranges::find(trivia.rbegin(), trivia.rend(), name, &Trivia::name);
  return found == trivia.rend() ? nullptr : &*found;
}

TriviaList StrippedSource::trivia_between(std::string_view first, std::string_view last) const {
  if (first.empty() || last.empty()) return {};
  const auto offset = [&](std::string_view part) { return static_cast<std::size_t>(part.data() - text.data()); };
  const auto begin = std::ranges::lower_bound(trivia, offset(first), {}, &Trivia::offset);
  return {begin, std::ranges::upper_bound(begin, trivia.end(), offset(last), {}, &Trivia::offset)};
}

std::string_view StrippedSource::literal_at(std::string_view stand_in) const {
  const auto offset = static_cast<std::size_t>(stand_in.data() - text.data());
  const auto found = std::ranges::lower_bound(literals, offset, {}, &std::pair<std::size_t, std::string_view>::first);
  return found != literals.end() && found->first == offset ? found->second : std::string_view();
}

std::size_t StrippedSource::line_at(std::size_t offset) const {
  return 1 + static_cast<std::size_t>(std::ranges::count(std::string_view(text).substr(0, offset), '\n'));
}

StrippedSource strip(std::string_view source) { return Stripper(source).run(); }

std::vector<std::string_view> elements(const Trivia* mark, std::string_view key) {
  std::vector<std::string_view> found;
  auto text = mark != nullptr ? mark->text : "";
  std::string_view current = "value";
  for (auto token = take_solid_token(text); token.kind != TokenKind::kEnd; token = take_solid_token(text)) {
    if (auto ahead = text; take_solid_token(ahead).text == "=") {
      current = token.text;
    } else if (current == key && token.kind == TokenKind::kWord) {
      found.push_back(token.text);
    } else if (current == key && token.kind == TokenKind::kQuoted && token.text.size() >= 2) {
      found.push_back(token.text.substr(1, token.text.size() - 2));
    }
  }
  return found;
}

std::string_view element(const Trivia* mark, std::string_view key, std::string_view otherwise) {
  const auto found = elements(mark, key);
  return found.empty() ? otherwise : found.back();
}

}  // namespace classfinder::corpus::source
