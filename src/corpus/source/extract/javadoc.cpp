#include "corpus/source/extract/javadoc.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/sets.h"
#include "base/text/strings.h"
#include "base/text/utf8.h"
#include "corpus/source/extract/recommendations.h"
#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

constexpr std::size_t kMaxNoteBytes = 300;
constexpr std::size_t kMaxMarkupBytes = 2000;
constexpr std::size_t kMaxSummaryBytes = 200;
constexpr std::size_t kMaxSinceBytes = 32;
constexpr std::size_t kMaxSeeTags = 8;
/// A sentence is sought this far on each side of a word, and only so many sentences of one comment are read.
constexpr std::size_t kSentenceReach = 400;
constexpr int kMaxCueSentences = 32;

constexpr std::string_view kLineMargin = " \t\f/*";

std::string_view cut_at_character(std::string_view text, std::size_t bytes) {
  while (bytes < text.size() && bytes > 0 && is_continuation(text[bytes])) --bytes;
  return text.substr(0, bytes);
}

/// The text after a block tag, on one line. A tag counts only at the start of a line.
std::optional<std::string> block_tag(std::string_view comment, std::string_view tag) {
  if (comment.ends_with("*/")) comment.remove_suffix(2);
  std::optional<std::string> text;
  for (auto line : split(comment, '\n')) {
    line.remove_prefix(std::min(line.find_first_not_of(kLineMargin), line.size()));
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

  /// Only the plain text, which is quicker.
  std::string plain_text(std::string_view markup) && {
    finds_names_ = false;
    return std::move(*this).read(markup).text;
  }

  /// The plain text at any length, with the classes that it names.
  std::pair<std::string, std::vector<ClassMention>> read_sentence(std::string_view markup) && {
    while (!markup.empty()) markup.remove_prefix(step(markup));
    return {std::move(note_.text), std::move(mentions_)};
  }

 private:
  /// Reads the start of `text` and returns its length.
  std::size_t step(std::string_view text) {
    const char c = text[0];
    if (text.starts_with("{@")) return inline_tag(text);
    if (c == '<' && text.size() > 1 && (is_word_part(text[1]) || text[1] == '/') && !in_braces_) return html_tag(text);
    if (const auto length = reference_length(text); length > 0 && c != '.') {
      if (finds_names_) name(text.substr(0, length));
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
    const bool names_class = member.empty() && target != java::kObject &&
                             std::ranges::any_of(type, is_upper);  // A type variable gives Object.
    if (names_class) mentions_.push_back({target, note_.text.size()});
    if (!member.empty()) target.append("#").append(member);
    if (!member.empty() && !list.empty()) target += '(' + parameter_types(list.substr(1, list.size() - 2)) + ')';
    auto& targets = note_.targets;
    if (std::ranges::find(targets, target) == targets.end()) targets.push_back(std::move(target));
  }

  const TypeScope& types_;
  java::DeprecationNote note_;
  Emphasis emphasis_ = Emphasis::kProse;
  bool in_braces_ = false;
  bool finds_names_ = true;
  std::vector<ClassMention> mentions_;
};

/// A part of a comment on one line, without the margins.
std::string unwrapped_lines(std::string_view text) {
  if (text.ends_with("*/")) text.remove_suffix(2);
  std::string line;
  for (const auto part : split(cut_at_character(text, kMaxMarkupBytes), '\n')) {
    line.append(part.substr(std::min(part.find_first_not_of(kLineMargin), part.size()))).append(" ");
  }
  return line;
}

bool starts_block_tag(std::string_view comment, std::size_t at) {
  if (comment[at] != '@' || at == 0) return false;
  const auto before = comment.find_last_not_of(kLineMargin, at - 1);
  return before == std::string_view::npos || comment[before] == '\n';
}

/// The start of the next block tag, or the comment's end.
std::size_t next_block_tag(std::string_view comment, std::size_t from) {
  auto at = comment.find('@', from);
  while (at != std::string_view::npos && !starts_block_tag(comment, at)) at = comment.find('@', at + 1);
  return std::min(at, comment.size());
}

/// Whether a sentence ends at this byte: a full stop, or the start of a paragraph or of a block tag.
bool ends_sentence(std::string_view comment, std::size_t at) {
  const auto rest = comment.substr(at);
  if (rest[0] == '.') {
    const bool abbreviates = at >= 2 && comment[at - 2] == '.';  // "e.g."
    return !abbreviates && (rest.size() == 1 || is_space(rest[1]) || rest[1] == '<' || rest[1] == '*');
  }
  if (rest[0] == '<') {
    const auto tag = lower(rest.substr(1, 3));
    return tag.starts_with("p>") || tag.starts_with("p ") ||
           is_one_of(tag, {"li>", "pre", "/pr", "ul>", "ol>", "h2>", "h3>", "/h2", "/h3"});
  }
  return starts_block_tag(comment, at);
}

std::size_t sentence_end(std::string_view comment, std::size_t at) {
  const auto limit = cut_at_character(comment, at + kSentenceReach).size();
  while (at < limit && !ends_sentence(comment, at)) ++at;
  return at;
}

std::string summary_of(std::string_view comment, const TypeScope& types) {
  // A comment may open with a paragraph mark, which ends nothing.
  const auto description = comment.substr(0, next_block_tag(comment, 0));
  std::string summary;
  for (std::size_t start = 0; summary.empty() && start < std::min(description.size(), kSentenceReach);) {
    const auto end = sentence_end(description, start + 1);
    summary = NoteReader(types).plain_text(unwrapped_lines(description.substr(start, end - start)));
    start = end;
  }
  return std::string(trim(cut_at_character(summary, kMaxSummaryBytes)));
}

void read_tags(std::string_view comment, const TypeScope& types, std::string& since, std::vector<std::string>& see) {
  for (auto start = next_block_tag(comment, 0); start < comment.size();) {
    const auto end = next_block_tag(comment, start + 1);
    const auto tag = comment.substr(start, end - start);
    start = end;
    const auto is_tag = [&](std::string_view name) {
      return tag.starts_with(name) && tag.size() > name.size() && is_space(tag[name.size()]);
    };
    if (is_tag("@since") && since.empty()) {
      since = trim(cut_at_character(NoteReader(types).plain_text(unwrapped_lines(tag.substr(6))), kMaxSinceBytes));
    } else if (is_tag("@see") && see.size() < kMaxSeeTags) {
      const auto line = unwrapped_lines(tag.substr(4));
      auto reference = trim(line);
      if (reference.substr(reference_length(reference)).starts_with('/')) {
        reference.remove_prefix(reference.find('/') + 1);  // A module.
      }
      auto targets =
          NoteReader(types).read("{@link " + std::string(reference.substr(0, reference_length(reference)))).targets;
      const bool is_package = !reference.starts_with('#') &&
                              std::ranges::none_of(reference.substr(0, reference_length(reference)), is_upper);
      if (!targets.empty() && !is_package && !contains(see, targets[0])) see.push_back(std::move(targets[0]));
    }
  }
}

void read_recommendations(std::string_view comment, std::string_view own_name, const TypeScope& types,
                          java::Documentation& doc) {
  std::size_t done = 0;
  int sentences = 0;
  for (const auto cue : find_cue_words(comment)) {
    if (cue < done) continue;
    if (++sentences > kMaxCueSentences) break;
    auto start = cue;
    while (start > done && cue - start < kSentenceReach && !ends_sentence(comment, start)) --start;
    // Past the full stop, the tag's name, or a word that the reach has cut.
    if (comment[start] != '<') ++start;
    while (start < cue && is_word_part(comment[start])) ++start;
    done = std::max(sentence_end(comment, cue), start);
    auto [text, mentions] = NoteReader(types).read_sentence(unwrapped_lines(comment.substr(start, done - start)));
    read_recommendation(text, std::move(mentions), own_name, doc);
  }
  // "Use this in preference to B. If you need locking, use B instead."
  std::erase_if(doc.recommended, [&](const std::string& name) { return contains(doc.replaces, name); });
}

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

java::Documentation read_documentation(std::string_view comment, std::string_view own_name, const TypeScope& types) {
  java::Documentation doc{.summary = summary_of(comment, types)};
  read_tags(comment, types, doc.since, doc.see);
  read_recommendations(comment, own_name, types, doc);
  return doc;
}

void read_member_tags(std::string_view comment, const TypeScope& types, java::MemberDetail& detail) {
  read_tags(comment, types, detail.since, detail.see);
}

}  // namespace classfinder::corpus::source
