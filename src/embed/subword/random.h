// Random numbers that are the same with every standard library, and cheap to seed.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace classfinder::subword {

/// SplitMix64.
class Random {
 public:
  /// Each list of numbers, such as a seed, an epoch and a rank, starts a stream of its own.
  explicit Random(std::initializer_list<std::uint64_t> keys) {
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

}  // namespace classfinder::subword
