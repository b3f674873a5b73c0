#include "report/common/text.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/strings.h"
#include "java/model/method_pattern.h"

namespace classfinder::report {
namespace {

constexpr std::size_t kLineWidth = 120;

/// Counts characters, which is right for all but the wide East Asian ones.
std::size_t columns_of(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; });
}

}  // namespace

std::string markup_text(std::string_view text) {
  return escape(printable_lines(text), {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}});
}

std::optional<java::MethodRef> parse_signature(std::string_view signature) {
  const auto open = signature.find('(');
  if (open == std::string_view::npos || !signature.ends_with(')')) return std::nullopt;
  const auto types = split(signature.substr(open + 1, signature.size() - open - 2), ',');
  return java::MethodRef{std::string(signature.substr(0, open)), {types.begin(), types.end()}};
}

std::string short_signature(std::string_view signature) {
  const auto method = parse_signature(signature);
  return method ? java::short_signature(*method) : std::string(signature);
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

void TextTable::add(std::vector<std::string> cells) {
  cells.resize(alignment_.size());
  for (auto& cell : cells) cell = printable(cell);
  rows_.push_back(std::move(cells));
}

std::string TextTable::text(std::size_t indent) const {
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
