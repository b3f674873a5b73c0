#include "eval/label_rows.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "eval/spreadsheet.h"

namespace classfinder::eval {
namespace {

std::vector<std::string> column_names(const Record& record) {
  std::vector<std::string> names;
  for (const std::string& cell : record.cells) {
    std::ranges::replace_if(
        names.emplace_back(lower(cell)), [](char c) { return c == ' ' || c == '-' || c == '\n'; }, '_');
  }
  return names;
}

bool is_header(const std::vector<std::string>& names) {
  if (!contains(names, "query")) return false;
  if (contains(names, "accepted")) return contains(names, "candidate") && contains(names, "method");
  return contains(names, "successor");
}

LabelRow row_under(const std::vector<std::string>& header, Record record) {
  LabelRow row{record.line};
  record.cells.resize(header.size());
  for (std::size_t i = 0; i < header.size(); ++i) row.cells.emplace(header[i], std::move(record.cells[i]));
  return row;
}

}  // namespace

std::string LabelRow::cell(const std::string& column) const {
  const auto found = cells.find(column);
  return found == cells.end() ? "" : found->second;
}

std::vector<LabelRow> label_rows(std::string_view text, const std::string& file) {
  for (const char delimiter : {'\t', ',', ';', '|'}) {
    std::vector<std::string> header;
    std::vector<LabelRow> rows;
    for (Record& record : parse_records(text, delimiter)) {
      if (auto names = column_names(record); is_header(names)) {
        header = std::move(names);
      } else if (!header.empty() && !record.cells.front().starts_with('#')) {
        rows.push_back(row_under(header, std::move(record)));
      }
    }
    if (!header.empty()) return rows;
  }
  throw Error(
      fmt::format("{} has no header row. Name the columns 'query' and 'successor' for rankings, or 'query', "
                  "'candidate', 'method' and 'accepted' for method maps, and save it as CSV or tab-separated text.",
                  file));
}

}  // namespace classfinder::eval
