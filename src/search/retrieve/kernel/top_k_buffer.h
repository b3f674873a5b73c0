// Streaming top-k selection for one query. Its cut is the product that a row must beat to be among the best so far.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "search/retrieve/kernel/top_k.h"

namespace classfinder::search::kernel {

/// Gathers rows until it has twice as many as it needs and then drops the farther half, which costs far less than a
/// heap. Rows come in ascending order.
///
/// If they are in no order of nearness, the first tenth holds about a tenth of the `k` nearest. Keeping only that many,
/// with a wide margin, raises the cut much sooner. A wrong guess shows as too few rows at the end.
class TopKBuffer {
 public:
  /// `k` is positive.
  explicit TopKBuffer(std::size_t k) : k_(k), keep_(k) {}

  /// Allows the guess: the rows up to the next call complete this share of them all.
  void expect(double share);

  /// A later row must exceed this product to be kept.
  [[nodiscard]] std::int32_t cut() const { return cut_; }

  void offer(Neighbour neighbour) {
    if (neighbour.dot <= cut_) return;
    keys_.push_back(key_of(neighbour));
    if (keys_.size() >= 2 * keep_) halve();
  }

  /// The `k` nearest, sorted; or nothing if the guess dropped some of them.
  [[nodiscard]] std::optional<std::vector<Neighbour>> finish();

 private:
  /// One integer that sorts as the neighbour does: flipping all bits but the sign reverses the order of the products.
  using SortKey = std::uint64_t;
  static constexpr std::uint32_t kFlip = 0x7fffffff;
  static SortKey key_of(Neighbour n) { return SortKey{static_cast<std::uint32_t>(n.dot) ^ kFlip} << 32 | n.row; }
  static Neighbour neighbour_of(SortKey key) {
    return {static_cast<std::int32_t>((key >> 32) ^ kFlip), static_cast<std::uint32_t>(key)};
  }

  static constexpr std::int32_t kNoCut = std::numeric_limits<std::int32_t>::min();

  void halve();

  std::size_t k_;
  std::size_t keep_;
  std::int32_t cut_ = kNoCut;
  std::vector<SortKey> keys_;
};

}  // namespace classfinder::search::kernel
