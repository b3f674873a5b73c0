// Finds rows by qualified name, the same way in an index that is being built and in a file.
//
// `by_name` lists the rows by name, then in corpus order. `slots` is a hash table with linear probing, whose size is a
// power of two. It holds the first position in `by_name` of each name, or `kNone`.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/hash.h"
#include "index/format/records.h"
#include "index/read/index_file.h"

namespace classfinder::index {

/// The first position of `name` in `by_name`, or `kNone`. `slot_at` reads `slots`, and `name_at` takes such a position.
template <class SlotAt, class NameAt>
[[nodiscard]] std::uint32_t find_name(std::string_view name, std::uint64_t slots, const SlotAt& slot_at,
                                      const NameAt& name_at) {
  const auto start = hash(name);
  for (std::uint64_t step = 0; step < slots; ++step) {
    const std::uint32_t position = slot_at((start + step) & (slots - 1));
    if (position == kNone || name_at(position) == name) return position;
  }
  return kNone;
}

/// The slots for names that are sorted, and may repeat.
[[nodiscard]] std::vector<std::uint32_t> name_slots(const std::vector<std::string_view>& names);

/// The first row with the name in corpus order, or `kNone`.
[[nodiscard]] std::uint32_t first_row_named(const IndexFile& file, std::string_view name);
[[nodiscard]] std::vector<std::uint32_t> rows_named(const IndexFile& file, std::string_view name);

}  // namespace classfinder::index
