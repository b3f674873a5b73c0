// The wrong words of negative sampling.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "embed/subword/random.h"

namespace classfinder::subword {

/// Draws words in proportion to the square root of their counts, as fastText does. Its table takes 40 MB for each
/// worker and a cache miss for each draw; this is Walker's alias method, at 8 bytes a word.
class Negatives {
 public:
  explicit Negatives(std::span<const std::int64_t> counts);

  /// Needs at least one word.
  [[nodiscard]] std::uint32_t draw(Random& random) const {
    const std::uint32_t word = random.below(static_cast<std::uint32_t>(cells_.size()));
    return random.fraction() < cells_[word].own_share ? word : cells_[word].alias;
  }

 private:
  struct Cell {
    float own_share = 1;
    std::uint32_t alias = 0;
  };

  std::vector<Cell> cells_;
};

}  // namespace classfinder::subword
