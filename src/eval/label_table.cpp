#include "eval/label_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "classfinder/error.h"

namespace classfinder::eval {
namespace {

using Columns = std::map<std::string, std::size_t>;

Columns columns_of(const Record& row) {
  Columns columns;
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    std::string name = lower(row.cells[i]);
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == ' ' || c == '-' || c == '\n'; }, '_');
    columns.emplace(std::move(name), i);
  }
  return columns;
}

bool is_header(const Columns& columns) {
  if (!columns.contains("query")) return false;
  if (columns.contains("accepted")) return columns.contains("candidate") && columns.contains("method");
  return columns.contains("successor");
}

}  // namespace

LabelTable::LabelTable(std::string_view text, const std::string& file) {
  for (const char delimiter : {'\t', ',', ';', '|'}) {
    for (Record& row : parse_records(text, delimiter)) {
      if (Columns columns = columns_of(row); is_header(columns)) {
        columns_ = std::move(columns);
      } else if (!columns_.empty() && !row.cells.front().starts_with('#')) {
        rows_.push_back(std::move(row));
      }
    }
    if (!columns_.empty()) return;
  }
  throw Error(
      fmt::format("{} has no header row. Name the columns 'query' and 'successor' for rankings, or 'query', "
                  "'candidate', 'method' and 'accepted' for method maps, and save it as CSV or tab-separated text.",
                  file));
}

std::string LabelTable::cell(const Record& row, const std::string& column) const {
  const auto found = columns_.find(column);
  return found == columns_.end() || found->second >= row.cells.size() ? "" : row.cells[found->second];
}

}  // namespace classfinder::eval
