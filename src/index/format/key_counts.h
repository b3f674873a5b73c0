// The table of statistics: open addressing with linear probing, the same in memory and in the file.
#pragma once

#include <cstdint>
#include <vector>

#include "embed/statistics.h"

namespace classfinder::index {

/// The slot that holds `key`, or the free one where it would go, or `slots` if there is neither. Keys are hashes
/// already. `slots` is a power of two, and `key_at` gives 0 for a free slot.
template <class KeyAt>
[[nodiscard]] std::uint64_t find_key(embed::Key key, std::uint64_t slots, const KeyAt& key_at) {
  for (std::uint64_t step = 0; step < slots; ++step) {
    const auto slot = (key + step) & (slots - 1);
    if (const embed::Key found = key_at(slot); found == key || found == 0) return slot;
  }
  return slots;
}

struct KeyCount {
  embed::Key key = 0;
  std::uint64_t count = 0;
};

class KeyCounts : public embed::Statistics {
 public:
  explicit KeyCounts(std::uint64_t classes = 0) : classes_(classes) {}

  [[nodiscard]] std::uint64_t classes() const override { return classes_; }
  [[nodiscard]] std::uint32_t count(embed::Key key) const override { return counts_[slot_of(key)]; }

  void add(KeyCount more);
  /// The keys that were counted at least so often, sorted. In the order of the slots, they would pile up in the next
  /// table that they are added to.
  [[nodiscard]] std::vector<KeyCount> sorted(std::uint32_t least) const;

  [[nodiscard]] const std::vector<embed::Key>& keys() const { return keys_; }
  [[nodiscard]] const std::vector<std::uint32_t>& counts() const { return counts_; }

 private:
  [[nodiscard]] std::uint64_t slot_of(embed::Key key) const {
    return find_key(key, keys_.size(), [&](std::uint64_t slot) { return keys_[slot]; });
  }
  void grow();

  std::uint64_t classes_;
  std::size_t used_ = 0;
  std::vector<embed::Key> keys_ = std::vector<embed::Key>(2);
  std::vector<std::uint32_t> counts_ = std::vector<std::uint32_t>(2);
};

}  // namespace classfinder::index
