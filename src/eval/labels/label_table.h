// Reads a label file as a table: delimited text as spreadsheets save it, with cells that are found by column name.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace classfinder::eval {

struct TableRecord {
  int line = 0;  ///< Where it starts, from 1.
  std::vector<std::string> cells;
};

/// The rows of decoded text that are not empty, with trimmed cells. A cell in double quotes may hold the delimiter,
/// line breaks and doubled quotes; a quote that does not enclose a whole cell is an ordinary character.
[[nodiscard]] std::vector<TableRecord> parse_records(std::string_view text, char delimiter);

struct LabelRow {
  int line = 0;
  std::map<std::string, std::string> cells;  ///< One for each column, by its name in lower case with underscores.

  /// Whether it labels a method, and not a ranking.
  [[nodiscard]] bool is_of_map() const { return cells.contains("accepted") && cells.contains("method"); }
  /// Whether it labels a migration: a ranking with a target and any number of accepted classes.
  [[nodiscard]] bool is_of_migration() const { return !is_of_map() && !cells.contains("successor"); }
  /// "" if there is no such column.
  [[nodiscard]] std::string cell(const std::string& column) const;
};

/// The rows below the first header, without comments. Each is read by the nearest header above it, since files that
/// were joined need not have the same columns. Tries each delimiter, and throws if none shows a header.
[[nodiscard]] std::vector<LabelRow> label_rows(std::string_view text, const std::string& file);

}  // namespace classfinder::eval
