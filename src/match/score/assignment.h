// The linear assignment problem: which rows to pair with which columns, one to one, for the greatest total score.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace classfinder::match {

/// Pairs min(rows, columns) rows with columns so that the sum of `scores` [rows x columns, finite] is greatest.
/// Returns each row's column, or -1. The Hungarian algorithm: O(smaller^2 * larger).
[[nodiscard]] std::vector<int> assign(std::span<const float> scores, std::size_t rows, std::size_t columns);

}  // namespace classfinder::match
