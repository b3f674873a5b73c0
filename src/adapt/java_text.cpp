#include "adapt/java_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/sets.h"
#include "base/text/display.h"
#include "base/text/strings.h"
#include "base/text/utf8.h"
#include "corpus/source/preprocess/lexer.h"
#include "java/model/class.h"
#include "java/types/types.h"

namespace classfinder::adapt {

bool is_identifier(std::string_view name) {
  static const auto reserved = split(
      "_ abstract assert boolean break byte case catch char class const continue default do double else enum extends "
      "false final finally float for goto if implements import instanceof int interface long native new null package "
      "private protected public return short static strictfp super switch synchronized this throw throws transient "
      "true try void volatile while",
      ' ');
  return !name.empty() && !is_digit(name[0]) && std::ranges::all_of(name, corpus::source::is_word_part) &&
         printable(name) == name && !contains(reserved, name);
}

bool is_qualified_name(std::string_view name) {
  return !name.empty() && std::ranges::all_of(split(name, '.'), is_identifier);
}

std::string escape_for_java(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (c == '\\' || c == '"') escaped += '\\';
    if (c == '/' && escaped.ends_with('*')) escaped += ' ';
    escaped += c;
  }
  return escaped;
}

std::string ascii_source(std::string_view source) {
  std::string ascii;
  while (!source.empty()) {
    const auto length = std::max<std::size_t>(utf8_length(source), 1);
    std::uint32_t point = static_cast<unsigned char>(source[0]) & (length == 1 ? 0xFFU : 0x7FU >> length);
    for (const char c : source.substr(1, length - 1)) point = point << 6U | (c & 0x3FU);
    source.remove_prefix(length);
    if (point > 0xFFFF) {
      ascii += fmt::format("\\u{:04x}", 0xD800 + ((point - 0x10000) >> 10U));
      point = 0xDC00 + (point & 0x3FFU);
    }
    ascii += point < 0x80 ? std::string(1, static_cast<char>(point)) : fmt::format("\\u{:04x}", point);
  }
  return ascii;
}

std::string ImportList::spell(std::string_view type) {
  std::string spelled;
  java::for_each_part(type, [&](std::string_view part, bool is_name) {
    spelled += is_name ? shorten(std::string(part)) : std::string(part == "," ? ", " : part);
  });
  return spelled;
}

/// A nested class is reached through its outermost one, as in `Map.Entry`.
std::string ImportList::shorten(const std::string& name) {
  std::size_t start = 0;
  while (start < name.size() && !is_upper(name[start])) {
    start = std::min(name.find('.', start), name.size()) + 1;
  }
  if (start == 0 || start >= name.size()) return name;
  const auto outermost = name.substr(0, name.find('.', start));
  const auto simple = outermost.substr(start);
  if (taken_(simple) || classes_.try_emplace(simple, outermost).first->second != outermost) return name;
  return name.substr(start);
}

std::string ImportList::declarations() const {
  std::set<std::string> sorted;
  for (const auto& [simple, name] : classes_) {
    if (name != "java.lang." + simple) sorted.insert(name);
  }
  std::string text;
  for (const auto& name : sorted) text += "import " + name + ";\n";
  return text;
}

}  // namespace classfinder::adapt
