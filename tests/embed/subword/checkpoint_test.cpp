#include <gmock/gmock.h>

#include <csignal>

#include "classfinder/error.h"
#include "embed/subword/topics.h"
#include "support/ranks.h"
#include "support/scratch.h"

namespace classfinder::subword {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// Counts the rounds, and does something after one of them.
struct AfterRound : Progress {
  explicit AfterRound(std::uint64_t round = 0, std::function<void()> action = {})
      : round(round), action(std::move(action)) {}
  void advance(std::uint64_t steps) override {
    if ((done += steps) == round) action();
  }

  std::uint64_t round;
  std::function<void()> action;
  std::uint64_t done = 0;
};

class CheckpointOnRanks : public testing::Test {
 protected:
  [[nodiscard]] Model resume(Progress&& progress = {}) const { return train(lists, options, world, progress); }
  void expect_refusal(const std::string& reason) const {
    EXPECT_THAT([&] { return resume(); }, ThrowsMessage<Error>(HasSubstr(reason)));
  }

  const cluster::World& world = test::world();
  test::Scratch scratch;
  TokenLists lists = topic_lists(300, world);
  TrainingOptions options{.dimensions = 16, .epochs = 6, .checkpoint = scratch.path("state"), .resume = true};
};

TEST_F(CheckpointOnRanks, ResumesAfterACrashToTheSameModel) {
  EXPECT_THROW(static_cast<void>(resume(AfterRound(4, [] { throw std::logic_error("crash"); }))), std::logic_error);
  AfterRound rest;
  const auto resumed = train(lists, options, world, rest);
  EXPECT_EQ(rest.done, 3);
  options.resume = false;
  EXPECT_TRUE(resumed == resume());
}

TEST_F(CheckpointOnRanks, ASignalToOneRankStopsAllWithinAnEpoch) {
  lists = topic_lists(5000, world);
  options.epochs = 2;
  options.sampling = 0.01;
  for (const int signal : {SIGUSR1, SIGTERM}) {
    const auto send = [&] { return world.rank() == world.size() - 1 ? std::raise(signal) : 0; };
    EXPECT_THAT([&] { return resume(AfterRound(1, send)); }, ThrowsMessage<Error>(HasSubstr("training after 0.")));
  }
  EXPECT_GT(share_with_right_neighbour(resume()), 0.95);
  EXPECT_EQ(std::signal(SIGTERM, SIG_DFL), SIG_DFL);
}

TEST_F(CheckpointOnRanks, ResumesOnAnotherNumberOfRanks) {
  const auto whole = resume();
  if (world.is_root()) {
    EXPECT_TRUE(train_quietly(topic_lists(300), options) == whole);
  }
}

TEST_F(CheckpointOnRanks, RefusesOtherDataOrOptions) {
  static_cast<void>(resume());
  options.window = 2;
  expect_refusal("other options");
  lists = topic_lists(301, world);
  expect_refusal("other classes");
}

TEST_F(CheckpointOnRanks, RefusesADamagedFile) {
  static_cast<void>(resume());
  std::string bytes = test::contents(options.checkpoint);
  scratch.write("state", bytes.substr(0, bytes.size() / 2));
  expect_refusal("cut short or damaged");
  if (!bytes.empty()) bytes[bytes.size() / 2] ^= 1;
  scratch.write("state", bytes);
  expect_refusal("cut short or damaged");
}

TEST_F(CheckpointOnRanks, NeverOverwritesAnotherFile) {
  options.resume = false;
  scratch.write("state", "precious");
  expect_refusal("name another file");
  EXPECT_EQ(test::contents(options.checkpoint), "precious");
}

TEST_F(CheckpointOnRanks, ReportsAPlaceThatCannotBeWritten) {
  options.checkpoint = scratch.write("file", "") + "/checkpoint";
  expect_refusal("cannot write");
}

}  // namespace
}  // namespace classfinder::subword
