#include "base/text/display.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "base/text/strings.h"
#include "base/text/utf8.h"

namespace classfinder {
namespace {

/// `character` is one valid character of UTF-8.
char32_t code_point_of(std::string_view character) {
  const auto lead = static_cast<unsigned char>(character.front());
  char32_t code = character.size() == 1 ? lead : lead & (0x7FU >> character.size());
  for (const char c : character.substr(1)) code = code << 6U | (c & 0x3FU);
  return code;
}

bool steers_terminal(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t bytes = utf8_length(text);
    const char32_t code = bytes == 0 ? 0 : code_point_of(text.substr(0, bytes));
    if (bytes > 0 && !steers_terminal(code)) {
      result += text.substr(0, bytes);
    } else if (bytes > 1) {
      result += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(code));
    } else {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    }
    text.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  return result;
}

std::string printable_lines(std::string_view text) {
  std::vector<std::string> lines;
  for (const auto line : split(text, '\n')) lines.push_back(printable(line));
  return join(lines, "\n");
}

std::string with_commas(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (auto end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  std::string word(noun);
  if (count != 1) {
    if (word.ends_with('y')) word.replace(word.size() - 1, 1, "ie");
    word += word.ends_with('s') ? "es" : "s";
  }
  return with_commas(count) + " " + word;
}

}  // namespace classfinder
