#include "cli/options/yaml.h"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "base/text/encoding.h"
#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::cli {
namespace {

constexpr std::string_view kKeyLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_-";

/// No-break and zero-width spaces, and curled quotes, which come with text that was pasted from a page.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kPasted = {
    {{"\u00a0", " "}, {"\u202f", " "}, {"\u200b", ""}, {"\u201c", "\""}, {"\u201d", "\""}}};

/// Mends one line, so that every line keeps its number.
std::string mended(std::string_view typed) {
  if (typed.starts_with("```")) return {};  // Copied with its Markdown fence.
  std::string line(typed);
  for (const auto& [pasted, plain] : kPasted) {
    for (auto at = line.find(pasted); at != std::string::npos; at = line.find(pasted, at)) {
      line.replace(at, pasted.size(), plain);
    }
  }
  // YAML forbids tabs in indentation.
  const auto start = std::min(line.find_first_not_of(" \t"), line.size());
  std::string indent;
  for (const char c : line.substr(0, start)) indent += c == '\t' ? "    " : " ";
  line.erase(0, start);
  if (line.starts_with("-\t")) line[1] = ' ';
  // To YAML, `top:5` is a text and no key.
  const auto colon = line.find_first_not_of(kKeyLetters);
  if (start == 0 && colon != std::string::npos && colon > 0 && line[colon] == ':') line.insert(colon + 1, " ");
  return indent + line;
}

/// Remembers where a document's content starts.
struct FirstScalarFinder : YAML::EventHandler {
  int line = -1;

  void see(const YAML::Mark& mark) { line = line < 0 ? mark.line : line; }
  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override {}
  void OnAlias(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override {}
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                const std::string& /*value*/) override {
    see(mark);
  }
  void OnSequenceStart(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                       YAML::EmitterStyle::value /*style*/) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                  YAML::EmitterStyle::value /*style*/) override {}
  void OnMapEnd() override {}
};

class YamlReader {
 public:
  YamlReader(std::string_view bytes, std::string path) : path_(std::move(path)) {
    const std::string decoded = decode_text(bytes);
    for (const auto line : split(decoded, '\n')) lines_.push_back(mended(line));
    text_ = join(lines_, "\n") + "\n";
  }

  [[nodiscard]] std::vector<YamlEntry> read() const {
    try {
      const YAML::Node root = YAML::Load(text_);
      if (!root.IsNull() && !root.IsMap()) fail(root.Mark().line, "expected 'key: value'");
      refuse_second_document();
      return entries_of(root, /*top=*/true);
    } catch (const YAML::Exception& error) {
      explain(error);
    }
  }

 private:
  /// `line` counts from 0, as yaml-cpp does.
  [[noreturn]] void fail(int line, std::string_view cause) const {
    const auto index = std::clamp<std::size_t>(std::max(line, 0), 0, lines_.size() - 1);
    throw UsageError(
        fmt::format("{}, line {}: {}.\n    {}", path_, index + 1, cause, trim(lines_[index]).substr(0, 100)));
  }

  /// The last line, up to `line`, that has the character.
  [[nodiscard]] int last_with(char character, int line) const {
    auto index = std::min<std::size_t>(line, lines_.size() - 1);
    while (index > 0 && lines_[index].find(character) == std::string::npos) --index;
    return static_cast<int>(index);
  }

  [[noreturn]] void explain(const YAML::Exception& error) const {
    namespace message = YAML::ErrorMsg;
    const std::string& said = error.msg;
    const int line = error.mark.line;
    if (said == message::END_OF_SEQ_FLOW) fail(last_with('[', line), "this list has no closing ]");
    if (said == message::END_OF_MAP_FLOW) fail(last_with('{', line), "this { has no closing }");
    if (said.starts_with(message::INVALID_ESCAPE) || said == message::INVALID_HEX) {
      fail(line, "a backslash within double quotes is an escape. Write / instead, or use single quotes");
    }
    if (said == message::UNKNOWN_TOKEN || said.starts_with(message::UNKNOWN_ANCHOR) ||
        said == message::ALIAS_NOT_FOUND) {
      fail(line, "a value that starts with @, *, % or ` must be in quotes");
    }
    if (said == message::MAP_VALUE || said == message::END_OF_MAP || said == message::END_OF_SEQ) {
      fail(line, "expected 'key: value', indented like the other keys, or '- value' below a key");
    }
    fail(line, "not valid YAML: " + said);
  }

  /// `Load` drops all that follows the first document, and `LoadAll` never returns from a stray comma.
  void refuse_second_document() const {
    std::istringstream in(text_);
    YAML::Parser parser(in);
    FirstScalarFinder first;
    FirstScalarFinder second;
    if (parser.HandleNextDocument(first) && parser.HandleNextDocument(second) && second.line >= 0) {
      fail(second.line, "a second job starts here. Remove the ---, or indent all keys alike");
    }
  }

  void add_value(const YAML::Node& value, YamlEntry& entry) const {
    const auto at = static_cast<std::size_t>(value.Mark().pos);
    if (value.IsScalar()) {
      // A quote that is never closed swallows the lines below it, without an error.
      const bool quoted = at < text_.size() && (text_[at] == '"' || text_[at] == '\'');
      if (quoted && text_.find(text_[at], at + 1) > text_.find('\n', at)) {
        fail(value.Mark().line, "this quote is not closed");
      }
      entry.values.push_back(value.Scalar());
    } else if (!value.IsNull()) {
      fail(value.Mark().line,
           fmt::format("the items of {} must be plain values. Put one with ': ' in quotes", entry.key));
    } else if (at < text_.size() && text_[at] == '~') {  // The home folder, though YAML means null by it.
      entry.values.emplace_back("~");
    }
  }

  /// Goes no deeper than two levels, so an alias that contains itself cannot hang it.
  [[nodiscard]] std::vector<YamlEntry> entries_of(const YAML::Node& map, bool top) const {
    std::vector<YamlEntry> entries;
    for (const auto& pair : map) {
      if (!pair.first.IsScalar()) fail(pair.first.Mark().line, "expected 'key: value'");
      YamlEntry entry{pair.first.Scalar(), pair.first.Mark().line + 1};
      if (!has_colon(pair.first)) fail(entry.line - 1, "expected 'key: value'");
      if (pair.second.IsMap() && top) {
        entry.entries = entries_of(pair.second, /*top=*/false);
      } else if (pair.second.IsSequence()) {
        for (const auto& item : pair.second) {
          add_value(item, entry);
          entry.glued |= is_glued(item);
        }
      } else {
        add_value(pair.second, entry);
      }
      entries.push_back(std::move(entry));
    }
    return entries;
  }

  /// yaml-cpp takes a line such as `top = 5` for a key without a value.
  [[nodiscard]] bool has_colon(const YAML::Node& key) const {
    const auto at = static_cast<std::size_t>(key.Mark().pos);
    return text_.find(':', at) < text_.find('\n', at);
  }

  [[nodiscard]] bool is_glued(const YAML::Node& item) const {
    const auto at = static_cast<std::size_t>(item.Mark().pos);
    if (!item.IsScalar() || item.Scalar() != "0" || at + 2 >= text_.size() || text_[at + 1] != ',') return false;
    const bool digit_follows = text_[at + 2] >= '0' && text_[at + 2] <= '9';
    return digit_follows && lines_[item.Mark().line].find(", ") != std::string::npos;
  }

  std::string path_;
  std::vector<std::string> lines_;
  std::string text_;
};

}  // namespace

std::vector<YamlEntry> parse_yaml(std::string_view bytes, const std::string& path) {
  return YamlReader(bytes, path).read();
}

}  // namespace classfinder::cli
