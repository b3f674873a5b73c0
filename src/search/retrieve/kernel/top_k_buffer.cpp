#include "search/retrieve/kernel/top_k_buffer.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace classfinder::search::kernel {
namespace {

/// `std::nth_element` for distinct keys, without the branch on each comparison that the CPU would guess wrongly half
/// of the time. The standard one finishes, and takes over if the pivots keep being bad.
void select_nth(std::uint64_t* first, std::uint64_t* nth, std::uint64_t* last) {
  constexpr std::ptrdiff_t kSmall = 16;
  for (auto rounds = 2 * std::bit_width(static_cast<std::size_t>(last - first)); rounds > 0; --rounds) {
    if (last - first <= kSmall) break;
    const auto [low, high] = std::minmax(*first, last[-1]);
    const std::uint64_t pivot = std::clamp(first[(last - first) / 2], low, high);
    std::uint64_t* boundary = first;
    for (std::uint64_t* next = first; next != last; ++next) {
      const std::uint64_t key = *next;
      *next = *boundary;
      *boundary = key;
      boundary += key < pivot ? 1 : 0;
    }
    (nth < boundary ? last : first) = boundary;
  }
  std::nth_element(first, nth, last);
}

}  // namespace

void TopKBuffer::expect(double share) {
  // The count is binomial; this is more than five standard deviations above its mean.
  const double mean = static_cast<double>(k_) * share;
  keep_ = std::min(k_, static_cast<std::size_t>(mean + 5 * std::sqrt(mean) + 12));
}

void TopKBuffer::halve() {
  select_nth(keys_.data(), keys_.data() + keep_ - 1, keys_.data() + keys_.size());
  keys_.resize(keep_);
  cut_ = neighbour_of(keys_.back()).dot;
}

std::optional<std::vector<Neighbour>> TopKBuffer::finish() {
  // Every row that was dropped is farther than all that were kept, so `k` of those are the answer.
  if (keys_.size() < k_ && cut_ != kNoCut) return std::nullopt;
  keep_ = k_;
  if (keys_.size() > k_) halve();
  std::sort(keys_.begin(), keys_.end());
  std::vector<Neighbour> nearest(keys_.size());
  std::transform(keys_.begin(), keys_.end(), nearest.begin(), neighbour_of);
  return nearest;
}

}  // namespace classfinder::search::kernel
