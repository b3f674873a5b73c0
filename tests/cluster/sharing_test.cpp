#include "cluster/sharing.h"

#include <gmock/gmock.h>

#include <chrono>
#include <numeric>
#include <thread>

#include "classfinder/error.h"
#include "cluster/messages.h"
#include "support/ranks.h"

namespace classfinder::cluster {
namespace {

using Items = std::vector<std::uint32_t>;

Items items_of(Shard range) {
  Items items(range.size());
  std::iota(items.begin(), items.end(), range.begin);
  return items;
}

TEST(SharingOnRanks, DoesEachItemOnce) {
  const World& world = test::world();
  for (const int threads : {1, 3}) {
    for (const std::size_t count : {0, 1, 5, 2000}) {
      std::vector<double> calls(count);
      const auto own = items_of(shard(count, world.rank(), world.size()));
      const auto done = share_work(world, own, threads, [&](std::uint32_t item, int) {
        ++calls[item];
        if (item < count / 10) std::this_thread::sleep_for(std::chrono::microseconds(100));
      });
      std::vector<double> reported(count);
      for (const auto item : done) ++reported[item];
      EXPECT_EQ(reported, calls);
      world.sum(calls);
      EXPECT_THAT(calls, testing::Each(1));
    }
  }
}

TEST(SharingOnRanks, RelievesARankThatIsBehind) {
  const World& world = test::world();
  constexpr std::size_t kCount = 2000;
  const bool slow = world.is_root() && world.size() > 1;
  const auto done = share_work(world, items_of({0, world.is_root() ? kCount : 0}), 1, [&](std::uint32_t, int) {
    if (slow) std::this_thread::sleep_for(std::chrono::milliseconds(5));
  });
  const auto counts = all_gather(world, done.size());
  EXPECT_EQ(std::reduce(counts.begin(), counts.end()), kCount);
  EXPECT_EQ(counts.front() < kCount, world.size() > 1);
}

TEST(SharingOnRanks, FailsOnEveryRankAndWorksAfterwards) {
  const World& world = test::world();
  constexpr std::uint32_t kCount = 100;
  const auto own = items_of({0, world.is_root() ? kCount : 0});
  // The first item stays with its owner, and the last is the first to be given away.
  for (const std::uint32_t faulty : {0U, kCount - 1}) {
    const auto work = [&](std::uint32_t item, int) {
      if (item == faulty) throw UsageError("faulty");
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    };
    EXPECT_THAT([&] { return share_work(world, own, 2, work); },
                testing::ThrowsMessage<UsageError>(testing::StrEq("faulty")));
  }
  const auto counts = all_gather(world, share_work(world, own, 2, [](std::uint32_t, int) {}).size());
  EXPECT_EQ(std::reduce(counts.begin(), counts.end()), kCount);
}

}  // namespace
}  // namespace classfinder::cluster
