// Turns entries into rows, and makes the tables that find them.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "index/steps/inventory.h"
#include "index/store/records.h"

namespace classfinder::index {

struct Catalog {
  std::vector<RowRecord> rows;
  std::vector<std::uint32_t> by_order;  ///< The rows in corpus order.
  std::vector<std::uint32_t> by_name;   ///< This and `slots` are described in index/store/name_table.h.
  std::vector<std::uint32_t> slots;
  std::vector<std::uint32_t> by_simple_name;
};

/// A class that one library has both as source and as a class file gets one row, with the source's facts. Rows are in
/// the order of a hash of name and location. May add to the inventory's libraries.
[[nodiscard]] Catalog make_catalog(Inventory& inventory);

}  // namespace classfinder::index
