// What candidates are ranked by.
#pragma once

#include <compare>

namespace classfinder::search {

/// Greater is better. The published ranking breaks ties by the field map.
struct Merit {
  double score = 0;
  int fields = 0;
  double field_scores = 0;

  auto operator<=>(const Merit&) const = default;
};

}  // namespace classfinder::search
