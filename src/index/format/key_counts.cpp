#include "index/format/key_counts.h"

#include <algorithm>
#include <utility>

namespace classfinder::index {

void KeyCounts::add(KeyCount more) {
  if ((used_ + 1) * 3 > keys_.size() * 2) grow();
  const auto slot = slot_of(more.key);
  if (std::exchange(keys_[slot], more.key) == 0) ++used_;
  counts_[slot] += static_cast<std::uint32_t>(more.count);
}

void KeyCounts::grow() {
  const auto keys = std::exchange(keys_, std::vector<embed::Key>(keys_.size() * 2));
  const auto counts = std::exchange(counts_, std::vector<std::uint32_t>(keys_.size()));
  for (std::size_t old = 0; old < keys.size(); ++old) {
    if (keys[old] == 0) continue;
    const auto slot = slot_of(keys[old]);
    keys_[slot] = keys[old];
    counts_[slot] = counts[old];
  }
}

std::vector<KeyCount> KeyCounts::sorted(std::uint32_t least) const {
  std::vector<KeyCount> all;
  for (std::size_t slot = 0; slot < keys_.size(); ++slot) {
    if (keys_[slot] != 0 && counts_[slot] >= least) all.push_back({keys_[slot], counts_[slot]});
  }
  std::sort(all.begin(), all.end(), [](const KeyCount& a, const KeyCount& b) { return a.key < b.key; });
  return all;
}

}  // namespace classfinder::index
