// The counts that were asked for lately. Comparing the names of two classes' methods asks for the same pairs of words
// again and again, and the corpus's table is far larger than the processor's caches.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "embed/statistics.h"

namespace classfinder::embed {

/// For one thread.
class StatisticsCache : public Statistics {
 public:
  explicit StatisticsCache(const Statistics& source) : source_(source) {}

  [[nodiscard]] std::uint64_t classes() const override { return source_.classes(); }

  [[nodiscard]] std::uint32_t count(Key key) const override {
    Slot& slot = slots_[key % kSlots];
    if (slot.key != key) slot = {key, source_.count(key)};
    return slot.count;
  }

 private:
  static constexpr std::size_t kSlots = 65536;

  struct Slot {
    Key key = 0;
    std::uint32_t count = 0;
  };

  const Statistics& source_;
  mutable std::vector<Slot> slots_ = std::vector<Slot>(kSlots);
};

}  // namespace classfinder::embed
