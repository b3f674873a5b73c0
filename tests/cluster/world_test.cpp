#include <gmock/gmock.h>

#include <numeric>

#include "classfinder/error.h"
#include "cluster/messages.h"
#include "support/ranks.h"

namespace classfinder::cluster {
namespace {

using testing::StrEq;
using testing::ThrowsMessage;

/// Whole messages, and the pieces in which those over 2 GiB travel.
std::vector<World> whole_and_split() { return {test::world(), test::world().with_piece_size(7)}; }

/// Of a different length for each pair, and empty for the first.
std::string message(int from, int to = 0) {
  std::string text(from * 20 + to * 3, '\0');
  std::iota(text.begin(), text.end(), static_cast<char>(from + to));
  return text;
}

TEST(Shard, CoversTheItemsEvenly) {
  for (const std::size_t count : {0, 1, 6, 7, 100}) {
    std::size_t next = 0;
    for (int part = 0; part < 7; ++part) {
      const Shard own = shard(count, part, 7);
      EXPECT_EQ(own.begin, next);
      EXPECT_THAT(own.size(), testing::AnyOf(count / 7, count / 7 + 1));
      next = own.end;
    }
    EXPECT_EQ(next, count);
  }
}

TEST(WorldOnRanks, Broadcasts) {
  for (const World& world : whole_and_split()) {
    std::vector<std::string> value = {message(world.rank() + 1), "b"};
    broadcast(world, value);
    EXPECT_THAT(value, testing::ElementsAre(message(1), "b"));
  }
}

TEST(WorldOnRanks, GathersByRank) {
  for (const World& world : whole_and_split()) {
    std::vector<std::string> expected(world.size());
    for (int from = 0; from < world.size(); ++from) expected[from] = message(from);
    EXPECT_EQ(world.all_gather(message(world.rank())), expected);
    EXPECT_EQ(all_gather(world, message(world.rank())), expected);
  }
}

TEST(WorldOnRanks, Exchanges) {
  for (const World& world : whole_and_split()) {
    std::vector<std::string> outgoing(world.size());
    std::vector<std::string> expected(world.size());
    for (int other = 0; other < world.size(); ++other) {
      outgoing[other] = message(world.rank(), other);
      expected[other] = message(other, world.rank());
    }
    EXPECT_EQ(world.exchange(outgoing), expected);
  }
}

TEST(WorldOnRanks, ReducesInRankOrder) {
  for (const World& world : whole_and_split()) {
    std::string expected;
    for (int from = 0; from < world.size(); ++from) expected += message(from);
    const auto joined = cluster::reduce(world, message(world.rank()), std::plus<>());
    EXPECT_EQ(joined, world.is_root() ? expected : "");
  }
}

TEST(WorldOnRanks, CompletesTheValuesOfEachRank) {
  for (const World& world : whole_and_split()) {
    std::vector<std::string> expected;
    std::vector<std::string> values(5);
    std::vector<std::uint32_t> own;
    for (int place = 0; place < 5; ++place) {
      expected.push_back(message(place + 1));
      if (place % world.size() != world.rank()) continue;
      values[place] = expected.back();
      own.push_back(place);
    }
    all_gather_sparse(world, values, own);
    EXPECT_EQ(values, expected);
  }
}

TEST(WorldOnRanks, Sums) {
  for (const World& world : whole_and_split()) {
    std::vector<float> floats = {1, static_cast<float>(world.rank()), -2};
    std::vector<double> doubles(floats.begin(), floats.end());
    world.sum(floats);
    world.sum(doubles);
    const int size = world.size();
    EXPECT_THAT(floats, testing::ElementsAre(size, size * (size - 1) / 2, -2 * size));
    EXPECT_THAT(doubles, testing::ElementsAreArray(floats));
  }
}

TEST(WorldOnRanks, AgreesOnTheErrorOfTheLowestRank) {
  const World& world = test::world();
  const int first = world.size() / 2;
  const auto work = [&] {
    if (world.rank() == first) throw UsageError("first");
    if (world.rank() > first) throw Error("later");
  };
  EXPECT_THAT([&] { world.run_or_fail_together(work); }, ThrowsMessage<UsageError>(StrEq("first")));
  EXPECT_NO_THROW(world.run_or_fail_together([] {}));
}

TEST(WorldOnRanks, DoesNotTurnAnErrorIntoAUsageError) {
  const World& world = test::world();
  try {
    world.run_or_fail_together([&] {
      if (world.rank() == world.size() - 1) throw Error("last");
    });
    ADD_FAILURE() << "nothing was thrown";
  } catch (const Error& error) {
    EXPECT_EQ(typeid(error), typeid(Error));
  }
}

}  // namespace
}  // namespace classfinder::cluster
