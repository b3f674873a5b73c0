#include "embed/statistics.h"

#include <gtest/gtest.h>

#include <random>

namespace classfinder::embed {
namespace {

class Remainders : public Statistics {
 public:
  [[nodiscard]] std::uint64_t classes() const override { return 1000; }
  [[nodiscard]] std::uint32_t count(Key key) const override {
    ++lookups_;
    return key % 997;
  }
  [[nodiscard]] int lookups() const { return lookups_; }

 private:
  mutable int lookups_ = 0;
};

TEST(StatisticsCache, GivesTheCountsOfItsSourceForMoreKeysThanItHolds) {
  const Remainders source;
  const StatisticsCache cache(source);
  std::mt19937_64 random(1);
  for (int i = 0; i < 200'000; ++i) {
    const Key key = 1 + random() % 100'000;
    ASSERT_EQ(cache.count(key), source.count(key)) << key;
  }
  EXPECT_EQ(cache.idf(7), source.idf(7));
}

TEST(StatisticsCache, AsksOnceForAKeyEvenIfNoClassHasIt) {
  const Remainders source;
  const StatisticsCache cache(source);
  EXPECT_EQ(cache.count(997), 0);
  EXPECT_EQ(cache.count(997), 0);
  EXPECT_EQ(source.lookups(), 1);
}

}  // namespace
}  // namespace classfinder::embed
