// Finds the header of a label file, and reads rows by their columns' names.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "eval/spreadsheet.h"

namespace classfinder::eval {

class LabelTable {
 public:
  /// Tries each delimiter, and passes over titles above the header. Throws if there is no header.
  LabelTable(std::string_view text, const std::string& file);

  [[nodiscard]] bool has_maps() const { return columns_.contains("accepted"); }
  /// The rows below the header, without comments and repeats of the header.
  [[nodiscard]] const std::vector<Record>& rows() const { return rows_; }
  /// "" if the file has no such column, or the row is short.
  [[nodiscard]] std::string cell(const Record& row, const std::string& column) const;

 private:
  std::map<std::string, std::size_t> columns_;
  std::vector<Record> rows_;
};

}  // namespace classfinder::eval
