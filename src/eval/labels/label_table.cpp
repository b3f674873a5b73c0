#include "eval/labels/label_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::eval {
namespace {

struct RawCell {
  std::string text;
  std::size_t end = 0;  ///< The index of the delimiter or line break after it, or the end of the text.
};

std::optional<RawCell> quoted_cell(std::string_view text, std::size_t start, char delimiter) {
  start = text.find_first_not_of(' ', start);
  if (start == std::string_view::npos || text[start] != '"') return std::nullopt;
  RawCell cell;
  for (std::size_t i = start + 1; i < text.size(); ++i) {
    if (text[i] == '"' && text.substr(++i, 1) != "\"") {
      cell.end = std::min(text.find_first_not_of(' ', i), text.size());
      if (cell.end == text.size() || text[cell.end] == delimiter || text[cell.end] == '\n') return cell;
      break;
    }
    cell.text += text[i];
  }
  return std::nullopt;
}

RawCell cell_at(std::string_view text, std::size_t start, char delimiter) {
  if (auto cell = quoted_cell(text, start, delimiter)) return *cell;
  const std::size_t end = std::min(text.find_first_of(std::string{delimiter, '\n'}, start), text.size());
  return {std::string(text.substr(start, end - start)), end};
}

/// Pasted text brings invisible characters, and a spreadsheet marks a cell such as `-` as text by an apostrophe.
std::string cleaned(std::string cell) {
  for (const std::string_view blank : {"\u00a0", "\u202f", "\u200b", "\u3000", "\ufeff"}) {
    for (auto at = cell.find(blank); at != std::string::npos; at = cell.find(blank, at)) {
      cell.replace(at, blank.size(), " ");
    }
  }
  const std::string_view text = trim(cell);
  return std::string(text.starts_with('\'') ? text.substr(1) : text);
}

std::vector<std::string> column_names(const TableRecord& record) {
  std::vector<std::string> names;
  for (const std::string& cell : record.cells) {
    std::ranges::replace_if(
        names.emplace_back(lower(cell)), [](char c) { return c == ' ' || c == '-' || c == '\n'; }, '_');
  }
  return names;
}

bool is_header(const std::vector<std::string>& names) {
  if (!contains(names, "query")) return false;
  // A map has both of these columns and a migration has neither, so one alone is a mistake.
  if (contains(names, "accepted")) return contains(names, "candidate") == contains(names, "method");
  return contains(names, "successor");
}

/// A table that was copied from Markdown brings its fence along.
bool is_comment(const TableRecord& record) {
  return record.cells.front().starts_with('#') || record.cells.front().starts_with("```");
}

LabelRow row_under(const std::vector<std::string>& header, TableRecord record) {
  LabelRow row{record.line};
  record.cells.resize(header.size());
  for (std::size_t i = 0; i < header.size(); ++i) row.cells.emplace(header[i], std::move(record.cells[i]));
  return row;
}

}  // namespace

std::vector<TableRecord> parse_records(std::string_view text, char delimiter) {
  std::vector<TableRecord> records;
  int line = 1;
  for (std::size_t at = 0; at < text.size(); ++line) {
    TableRecord record{line};
    for (bool more = true; more;) {
      const RawCell cell = cell_at(text, at, delimiter);
      line += static_cast<int>(std::count(cell.text.begin(), cell.text.end(), '\n'));
      record.cells.push_back(cleaned(cell.text));
      more = cell.end < text.size() && text[cell.end] == delimiter;
      at = cell.end + 1;
    }
    while (!record.cells.empty() && record.cells.back().empty()) record.cells.pop_back();
    if (!record.cells.empty()) records.push_back(std::move(record));
  }
  return records;
}

std::string LabelRow::cell(const std::string& column) const {
  const auto found = cells.find(column);
  return found == cells.end() ? "" : found->second;
}

std::vector<LabelRow> label_rows(std::string_view text, const std::string& file) {
  for (const char delimiter : {'\t', ',', ';', '|'}) {
    std::vector<std::string> header;
    std::vector<LabelRow> rows;
    for (TableRecord& record : parse_records(text, delimiter)) {
      if (auto names = column_names(record); is_header(names)) {
        header = std::move(names);
      } else if (!header.empty() && !is_comment(record)) {
        rows.push_back(row_under(header, std::move(record)));
      }
    }
    if (!header.empty()) return rows;
  }
  throw Error(
      fmt::format("{} has no header row. Name the columns 'query' and 'successor' for rankings; 'query', 'accepted' "
                  "and 'target' for migrations; or 'query', 'candidate', 'method' and 'accepted' for method maps. "
                  "Save it as CSV or tab-separated text.",
                  file));
}

}  // namespace classfinder::eval
