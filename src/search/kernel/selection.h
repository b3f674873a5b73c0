// Keeps the nearest rows of one query while the rows go by.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "search/kernel/top_k.h"

namespace classfinder::search::kernel {

/// Gathers up to twice `k` rows and then drops the farther half, which costs far less than a heap.
class Selection {
 public:
  /// `k` is positive.
  explicit Selection(std::size_t k) : k_(k) { keys_.reserve(2 * k); }

  /// Rows come in ascending order, so a later one that does not exceed this product cannot be among the nearest.
  [[nodiscard]] std::int32_t cut() const { return cut_; }

  void offer(Neighbour neighbour) {
    keys_.push_back(key_of(neighbour));
    if (keys_.size() == 2 * k_) halve();
  }

  /// The `k` nearest, sorted.
  [[nodiscard]] std::vector<Neighbour> finish();

 private:
  /// One integer that sorts as the neighbour does: flipping all bits but the sign reverses the order of the products.
  using Key = std::uint64_t;
  static constexpr std::uint32_t kFlip = 0x7fffffff;
  static Key key_of(Neighbour n) { return Key{static_cast<std::uint32_t>(n.dot) ^ kFlip} << 32 | n.row; }
  static Neighbour neighbour_of(Key key) {
    return {static_cast<std::int32_t>((key >> 32) ^ kFlip), static_cast<std::uint32_t>(key)};
  }

  void halve();

  std::size_t k_;
  std::int32_t cut_ = std::numeric_limits<std::int32_t>::min();
  std::vector<Key> keys_;
};

}  // namespace classfinder::search::kernel
