// Folds other versions and shaded copies of a class into one row of a ranking.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "index/index.h"

namespace classfinder::search {

/// For each row, the place in `rows` of the first one that it is a version or a copy of; its own place if none.
[[nodiscard]] std::vector<std::size_t> group_copies(const index::Index& index, std::span<const index::Row> rows);

}  // namespace classfinder::search
