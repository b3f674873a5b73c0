// Sorted vectors as sets.
#pragma once

#include <algorithm>
#include <vector>

namespace classfinder {

template <class T>
void sort_unique(std::vector<T>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// A linear search, for short or unsorted ranges.
template <class Range, class T>
[[nodiscard]] bool contains(const Range& items, const T& item) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

/// Calls `visit(i, j)` for each pair of indexes at which two sorted sets hold the same item.
template <class A, class B, class Visit>
void for_each_common(const A& a, const B& b, Visit visit) {
  for (std::size_t i = 0, j = 0; i < a.size() && j < b.size();) {
    if (a[i] < b[j]) {
      ++i;
    } else if (b[j] < a[i]) {
      ++j;
    } else {
      visit(i++, j++);
    }
  }
}

}  // namespace classfinder
