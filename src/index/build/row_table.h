// Turns entries into rows, makes the tables that find a row by name, and resolves each row's supertypes to rows.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "index/build/entry_table.h"
#include "index/format/records.h"

namespace classfinder::index {

struct RowTable {
  std::vector<RowRecord> rows;
  std::vector<std::uint32_t> by_order;  ///< The rows in corpus order.
  std::vector<std::uint32_t> by_name;   ///< This and `slots` are described in index/read/name_table.h.
  std::vector<std::uint32_t> slots;
  std::vector<std::uint32_t> by_simple_name;
};

/// A class that one library has both as source and as a class file gets one row, with the class from source. Rows are
/// in the order of a hash of name and location. May add to the table's libraries.
[[nodiscard]] RowTable make_row_table(EntryTable& table);

/// For each row, its indexed supertypes without `Object`. Of several with one name, it is the one in the row's own
/// library, or else in its project, or else the first in the corpus.
[[nodiscard]] std::vector<std::vector<std::uint32_t>> resolve_supertypes(const EntryTable& table,
                                                                         const RowTable& row_table);

}  // namespace classfinder::index
