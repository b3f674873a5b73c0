#include "rules/edited_json.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <vector>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/source/preprocess/lexer.h"

namespace classfinder::rules {
namespace {

constexpr int kDeepestJson = 64;

/// Deleting a list's last entry leaves a comma behind. JSON's strings and comments are Java's.
void blank_trailing_commas(std::string& text) {
  std::string_view previous;
  for (std::string_view rest = text; !rest.empty();) {
    const auto token = corpus::source::take_solid_token(rest).text;
    if (previous == "," && (token == "]" || token == "}")) text[previous.data() - text.data()] = ' ';
    previous = token;
  }
}

}  // namespace

nlohmann::json parse_edited_json(std::string text) {
  using Event = nlohmann::json::parse_event_t;
  blank_trailing_commas(text);
  std::istringstream in(text);
  std::size_t counted = 0;
  int line = 1;
  std::vector<std::map<std::string, int>> lines;
  const auto note = [&](int depth, Event event, nlohmann::json& value) {
    for (const auto read = in.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
         std::cmp_less(counted, std::streamoff(read));) {
      line += text[counted++] == '\n' ? 1 : 0;
    }
    if (depth > kDeepestJson) throw Error("its lists nest too deeply");
    if (event == Event::object_start) lines.push_back({{kLinesKey, line}});
    if (event == Event::key && !lines.back().emplace(lower(trim(value.get<std::string>())), line).second) {
      throw Error(fmt::format("an entry has the key {} twice; keep one (line {})", value.dump(), line));
    }
    if (event == Event::object_end) {
      value[kLinesKey] = lines.back();
      lines.pop_back();
    }
    return true;
  };
  try {
    return nlohmann::json::parse(in, note, /*allow_exceptions=*/true, /*ignore_comments=*/true);
  } catch (const nlohmann::json::exception& error) {
    const std::string_view what = error.what();
    throw Error(fmt::format("not valid JSON: {}", what.substr(what.find("] ") + 2, 300)));
  }
}

const nlohmann::json* value_in(const nlohmann::json& object, std::string_view key) {
  if (!object.is_object()) return nullptr;
  for (auto entry = object.begin(); entry != object.end(); ++entry) {
    if (lower(trim(entry.key())) == key) return &entry.value();
  }
  return nullptr;
}

int line_in(const nlohmann::json& object, const std::string& key) {
  const auto& lines = object.at(kLinesKey);
  return lines.at(lines.contains(key) ? key : kLinesKey);
}

}  // namespace classfinder::rules
