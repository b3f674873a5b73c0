#include "migrate/test_runner.h"

#include <gmock/gmock.h>

#include <numeric>

#include "base/sets.h"

namespace classfinder::migrate {
namespace {

TEST(NarrowFailure, ExcludesACulpritAndOneOfAPairThatFailsTogether) {
  std::vector<int> units(256);
  std::iota(units.begin(), units.end(), 0);
  int trials = 0;
  const auto excluded = narrow_failure(units, [&](std::span<const int> kept) -> std::string {
    ++trials;
    return contains(kept, 77) ? "alone" : contains(kept, 3) && contains(kept, 200) ? "together" : "";
  });
  ASSERT_EQ(excluded.size(), 2);
  EXPECT_EQ(std::pair(excluded[0].unit, excluded[0].detail), std::pair(77, std::string("alone")));
  EXPECT_EQ(std::pair(excluded[1].unit, excluded[1].detail), std::pair(200, std::string("together")));
  EXPECT_LE(trials, 33);
}

}  // namespace
}  // namespace classfinder::migrate
