// What candidates are ranked by.
#pragma once

#include <compare>

namespace classfinder::search {

/// Greater is better. The published ranking breaks ties by the field map.
struct RankKey {
  double score = 0;
  int fields = 0;
  double field_scores = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of the generated comparisons for a pointer.
  auto operator<=>(const RankKey&) const = default;
};

}  // namespace classfinder::search
