#include "corpus/source/extract/javadoc.h"

#include <algorithm>
#include <string>
#include <utility>

#include "base/text/strings.h"
#include "base/text/utf8.h"
#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

constexpr std::size_t kMaxNoteBytes = 300;
constexpr std::size_t kMaxMarkupBytes = 2000;  // With markup.

std::string_view cut_at_character(std::string_view text, std::size_t bytes) {
  while (bytes < text.size() && bytes > 0 && is_continuation(text[bytes])) --bytes;
  return text.substr(0, bytes);
}

/// The text after a block tag, on one line. A tag counts only at the start of a line.
std::optional<std::string> block_tag(std::string_view comment, std::string_view tag) {
  if (comment.ends_with("*/")) comment.remove_suffix(2);
  std::optional<std::string> text;
  for (auto line : split(comment, '\n')) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t\f/*"), line.size()));
    if (text && line.starts_with('@')) break;
    if (text) {
      text->append(" ").append(line);
    } else if (line.starts_with(tag) && (line.size() == tag.size() || !is_word_part(line[tag.size()]))) {
      text = line.substr(tag.size());
    }
  }
  if (text) text->resize(cut_at_character(*text, kMaxMarkupBytes).size());
  return text;
}

/// The length of the `a.Type#member(parameters)` that `text` starts with.
std::size_t reference_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() && (is_word_part(text[length]) || text[length] == '.' || text[length] == '#')) ++length;
  while (length > 0 && !is_word_part(text[length - 1])) --length;
  const auto close = text.find(')', length);
  return length > 0 && text.substr(length).starts_with('(') && close != std::string_view::npos ? close + 1 : length;
}

/// `int,String` for `int index, String name`.
std::string parameter_types(std::string_view list) {
  std::vector<std::string> types;
  for (auto parameter : split(list, ',')) {
    parameter = trim(parameter);
    const auto space = parameter.rfind(' ');
    const bool named = space != std::string_view::npos && is_word_part(parameter.back());
    types.push_back(without_spaces(named ? parameter.substr(0, space) : parameter));
  }
  return join(types, ",");
}

/// How clearly the writer meant a word to name something.
enum class Emphasis : std::uint8_t { kProse, kCode, kLink };

class NoteReader {
 public:
  explicit NoteReader(const TypeScope& types) : types_(types) {}

  java::DeprecationNote read(std::string_view note) && {
    while (!note.empty()) note.remove_prefix(step(note));
    note_.text = trim(cut_at_character(note_.text, kMaxNoteBytes));
    return std::move(note_);
  }

 private:
  /// Reads the start of `text` and returns its length.
  std::size_t step(std::string_view text) {
    const char c = text[0];
    if (text.starts_with("{@")) return inline_tag(text);
    if (c == '<' && text.size() > 1 && (is_word_part(text[1]) || text[1] == '/') && !in_braces_) return html_tag(text);
    if (const auto length = reference_length(text); length > 0 && c != '.') {
      name(text.substr(0, length));
      say(text.substr(c == '#' ? 1 : 0, c == '#' ? length - 1 : length));
      if (emphasis_ == Emphasis::kLink) emphasis_ = Emphasis::kProse;
      return length;
    }
    if (c == '&') return entity(text);
    if (c == '}' && in_braces_) {
      in_braces_ = false;
      emphasis_ = Emphasis::kProse;
    } else if (c == '`') {
      emphasis_ = emphasis_ == Emphasis::kCode ? Emphasis::kProse : Emphasis::kCode;
    } else {
      if (c == '[') emphasis_ = Emphasis::kCode;
      if (c == ']') emphasis_ = Emphasis::kProse;
      say(text.substr(0, 1));
    }
    return 1;
  }

  std::size_t inline_tag(std::string_view text) {
    in_braces_ = true;
    emphasis_ = text.starts_with("{@link") || text.starts_with("{@see") ? Emphasis::kLink : Emphasis::kCode;
    std::size_t length = 2;
    while (length < text.size() && is_word_part(text[length])) ++length;
    while (length < text.size() && is_space(text[length])) ++length;
    const auto after_module = length + reference_length(text.substr(length));
    return emphasis_ == Emphasis::kLink && text.substr(after_module).starts_with('/') ? after_module + 1 : length;
  }

  std::size_t html_tag(std::string_view text) {
    const auto tag = lower(text.substr(0, std::min(text.find('>'), text.size() - 1) + 1));
    if (is_one_of(tag, {"<code>", "<tt>"})) emphasis_ = Emphasis::kCode;
    if (is_one_of(tag, {"</code>", "</tt>"})) emphasis_ = Emphasis::kProse;
    if (is_one_of(tag, {"<p>", "<br>", "<br/>", "<li>"})) say(" ");
    return tag.size();
  }

  std::size_t entity(std::string_view text) {
    constexpr std::pair<std::string_view, std::string_view> kEntities[] = {
        {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&nbsp;", " "}, {"&amp;", "&"}, {"&", "&"}};
    const auto* found = std::ranges::find_if(kEntities, [&](const auto& pair) { return text.starts_with(pair.first); });
    say(found->second);
    return found->first.size();
  }

  void say(std::string_view text) {
    for (const char c : text) {
      if (!is_space(c) && c != '\x7F') {
        note_.text += c;
      } else if (!note_.text.empty() && note_.text.back() != ' ') {
        note_.text += ' ';
      }
    }
  }

  /// Whether a word is a class's name. In prose, "Use" and "JDK" are not, but "HashMap" and "java.util.Map" are.
  [[nodiscard]] bool names_type(std::string_view word) const {
    const auto simple = java::simple_name(word);
    if (simple.empty() || !is_upper(simple[0])) return emphasis_ == Emphasis::kLink && !simple.empty();
    if (emphasis_ == Emphasis::kLink || types_.knows(word)) return true;
    if (simple.size() < word.size()) return looks_like_type(simple) || is_lower(word[0]);
    return looks_like_type(word) && (emphasis_ == Emphasis::kCode || std::ranges::count_if(word, is_upper) > 1);
  }

  void name(std::string_view reference) {
    const auto path = reference.substr(0, reference.find('('));
    const auto list = reference.substr(path.size());
    if (list == "(s)") return;
    // A member follows `#`; people also write `Type.method()` and `method()`.
    auto separator = path.find('#');
    const auto last = java::simple_name(path);
    const bool bare_member = separator == std::string_view::npos && !last.empty() && is_lower(last[0]);
    if (bare_member) separator = path.rfind('.');
    const bool own = bare_member && separator == std::string_view::npos;
    const auto type = own ? "" : path.substr(0, separator);
    const auto member = own ? path : separator == std::string_view::npos ? "" : path.substr(separator + 1);
    const bool marked = emphasis_ != Emphasis::kProse || !list.empty() || std::ranges::any_of(member, is_upper);
    if (type.empty() ? member.empty() || is_digit(member[0]) || (own && !marked) : !names_type(type)) return;
    if (own && is_one_of(member, {"null", "true", "false", "this", "new"})) return;

    std::string target = type.empty() ? "" : types_.qualify(type);
    if (!member.empty()) target.append("#").append(member);
    if (!member.empty() && !list.empty()) target += '(' + parameter_types(list.substr(1, list.size() - 2)) + ')';
    auto& targets = note_.targets;
    if (std::ranges::find(targets, target) == targets.end()) targets.push_back(std::move(target));
  }

  const TypeScope& types_;
  java::DeprecationNote note_;
  Emphasis emphasis_ = Emphasis::kProse;
  bool in_braces_ = false;
};

}  // namespace

std::optional<java::DeprecationNote> read_deprecation_note(std::string_view comment, const TypeScope& types) {
  const auto note = block_tag(comment, "@deprecated");
  if (!note) return std::nullopt;
  auto deprecation = NoteReader(types).read(*note);
  if (!deprecation.targets.empty()) return deprecation;
  // A note that names nothing is often followed by a `@see` that does.
  if (const auto see = block_tag(comment.substr(comment.rfind('\n', comment.find("@deprecated")) + 1), "@see")) {
    if (!trim(*see).starts_with('<') && !trim(*see).starts_with('"')) {
      deprecation.targets = NoteReader(types).read("{@link " + *see).targets;
    }
  }
  return deprecation;
}

}  // namespace classfinder::corpus::source
