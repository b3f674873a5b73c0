// Groups the other versions and the shaded copies of a class, by union-find, so that they share one row of a ranking.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "index/index.h"

namespace classfinder::search {

/// Two classes with either key in common are versions or copies of each other.
struct CopyKeys {
  std::uint64_t name = 0;
  std::uint64_t members = 0;
};

[[nodiscard]] CopyKeys copy_keys(const index::Index& index, index::Row row);

/// For each row, the index in `rows` of the first one that it is a version or a copy of; its own index if none.
[[nodiscard]] std::vector<std::size_t> group_copies(const index::Index& index, std::span<const index::Row> rows);
[[nodiscard]] std::vector<std::size_t> group_copies(std::span<const CopyKeys> rows);

}  // namespace classfinder::search
