// Negative sampling, and the random numbers for it, which are the same with every standard library.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

namespace classfinder::subword {

/// SplitMix64.
class SplitMix64 {
 public:
  /// Each list of numbers, such as a seed, an epoch and a rank, starts a stream of its own.
  explicit SplitMix64(std::initializer_list<std::uint64_t> keys) {
    for (const std::uint64_t key : keys) state_ = next() ^ key;
  }

  [[nodiscard]] std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31U);
  }
  /// In [0, bound).
  [[nodiscard]] std::uint32_t below(std::uint32_t bound) { return ((next() >> 32U) * bound) >> 32U; }
  /// In [0, 1).
  [[nodiscard]] float fraction() { return static_cast<float>(static_cast<std::int32_t>(next() >> 40U)) * 0x1p-24F; }

 private:
  std::uint64_t state_ = 0;
};

/// Draws words in proportion to the square root of their counts, as fastText does. Its table takes 40 MB for each
/// worker and a cache miss for each draw; this is Walker's alias method, at 8 bytes a word.
class NegativeSampler {
 public:
  explicit NegativeSampler(std::span<const std::int64_t> counts);

  /// Needs at least one word.
  [[nodiscard]] std::uint32_t draw(SplitMix64& random) const {
    const std::uint32_t word = random.below(static_cast<std::uint32_t>(cells_.size()));
    return random.fraction() < cells_[word].own_share ? word : cells_[word].alias;
  }

 private:
  struct AliasCell {
    float own_share = 1;
    std::uint32_t alias = 0;
  };

  std::vector<AliasCell> cells_;
};

}  // namespace classfinder::subword
