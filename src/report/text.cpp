#include "report/text.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/strings.h"

namespace classfinder::report {
namespace {

constexpr std::size_t kLineWidth = 120;

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;  ///< 0 where the text is not UTF-8.
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  const std::size_t bytes = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < bytes) return {};
  char32_t code = lead & (0x7FU >> bytes);
  for (const char c : text.substr(1, bytes - 1)) {
    if ((c & 0xC0) != 0x80) return {};
    code = code << 6U | (c & 0x3FU);
  }
  const bool overlong = (bytes == 3 && code < 0x800) || (bytes == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return overlong || surrogate || code > 0x10FFFF ? Character{} : Character{code, bytes};
}

bool steers_terminal(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

/// Counts characters, which is right for all but the wide East Asian ones.
std::size_t columns_of(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; });
}

/// Drops the package, taken to be the leading parts that start in lower case.
std::string_view without_package(std::string_view type) {
  for (auto dot = type.find('.'); dot != std::string_view::npos && type[0] >= 'a' && type[0] <= 'z';
       dot = type.find('.')) {
    type.remove_prefix(dot + 1);
  }
  return type;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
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

std::string markup_text(std::string_view text) {
  return escape(printable_lines(text), {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}});
}

std::string short_signature(std::string_view signature) {
  const auto open = signature.find('(');
  if (open == std::string_view::npos || !signature.ends_with(')')) return std::string(signature);
  std::vector<std::string> types;
  for (const auto type : split(signature.substr(open + 1, signature.size() - open - 2), ',')) {
    types.emplace_back(without_package(type));
  }
  const auto name = signature.substr(0, open);
  return fmt::format("{}({})", name == "<init>" ? "new" : name, join(types, ", "));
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

std::string notes_text(std::string_view lead, std::span<const std::string> notes) {
  std::string text;
  for (const auto& note : notes) text += fmt::format("{}{}\n", lead, printable(note));
  return text;
}

std::string wrapped(std::string_view lead, std::span<const std::string> items) {
  std::string text(lead);
  std::size_t column = lead.size();
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::string item = printable(items[i]) + (i + 1 < items.size() ? "," : "");
    if (i > 0) {
      const bool fits = column + 1 + columns_of(item) <= kLineWidth;
      text += fits ? " " : "\n" + std::string(lead.size(), ' ');
      column = fits ? column + 1 : lead.size();
    }
    text += item;
    column += columns_of(item);
  }
  return text + "\n";
}

void Table::add(std::vector<std::string> cells) {
  cells.resize(alignment_.size());
  for (auto& cell : cells) cell = printable(cell);
  rows_.push_back(std::move(cells));
}

std::string Table::text(std::size_t indent) const {
  std::vector<std::size_t> widths(alignment_.size());
  for (const auto& row : rows_) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], columns_of(row[i]));
  }
  std::string text;
  for (const auto& row : rows_) {
    std::string line(indent, ' ');
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (widths[i] == 0) continue;
      const std::string padding(widths[i] - columns_of(row[i]), ' ');
      line += (alignment_[i] == 'r' ? padding + row[i] : row[i] + padding) + "  ";
    }
    line.erase(line.find_last_not_of(' ') + 1);
    text += line + "\n";
  }
  return text;
}

}  // namespace classfinder::report
