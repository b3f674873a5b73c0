// Delimited text, as spreadsheets save it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace classfinder::eval {

struct Record {
  int line = 0;  ///< Where it starts, from 1.
  std::vector<std::string> cells;
};

/// The rows of decoded text that are not empty, with trimmed cells. A cell in double quotes may hold the delimiter,
/// line breaks and doubled quotes; a quote that does not enclose a whole cell is an ordinary character.
[[nodiscard]] std::vector<Record> parse_records(std::string_view text, char delimiter);

}  // namespace classfinder::eval
