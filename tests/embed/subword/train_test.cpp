#include <gmock/gmock.h>

#include "classfinder/error.h"
#include "embed/subword/topics.h"
#include "embed/subword/training_text.h"
#include "support/ranks.h"

namespace classfinder::subword {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// The lists on the root, and nothing on the other ranks.
TokenLists on_root(const std::vector<std::vector<std::string>>& all) {
  TokenLists lists;
  for (const auto& words : all) {
    if (test::world().is_root()) lists.add(words);
  }
  return lists;
}

std::string digest_of(const Model& model) {
  return std::to_string(
      hash({reinterpret_cast<const char*>(model.matrix.data()), model.matrix.size() * sizeof(float)}));
}

TEST(TrainOnRanks, LearnsTopicsFromASmallCorpusByDefault) {
  const auto model = train_quietly(topic_lists(150, test::world()), {}, test::world());
  EXPECT_EQ(model.shape.dimensions, 150);
  EXPECT_GT(share_with_right_neighbour(model), 0.95);
}

TEST(TrainOnRanks, GivesEveryRankAndEveryRunTheSameModel) {
  const auto& world = test::world();
  const auto lists = topic_lists(5000, world);
  const auto digest = digest_of(train_quietly(lists, {.dimensions = 8, .epochs = 2}, world));
  EXPECT_THAT(world.all_gather(digest), testing::Each(digest));
  EXPECT_EQ(digest_of(train_quietly(lists, {.dimensions = 8, .epochs = 2}, world)), digest);
  EXPECT_NE(digest_of(train_quietly(lists, {.dimensions = 8, .epochs = 2, .seed = 1}, world)), digest);
}

TEST(Train, ThreadsLearnAndAreReproducible) {
  const auto lists = topic_lists(30'000);
  TrainingOptions options{.dimensions = 16, .epochs = 1, .threads = 3};
  const auto model = train_quietly(lists, options);
  EXPECT_GT(share_with_right_neighbour(model), 0.95);
  EXPECT_EQ(digest_of(train_quietly(lists, options)), digest_of(model));
  options.threads = 1;
  EXPECT_NE(digest_of(train_quietly(lists, options)), digest_of(model));
}

TEST(TrainOnRanks, GivesUnseenWordsAVectorAfterAnyTinyCorpus) {
  using Lists = std::vector<std::vector<std::string>>;
  for (const auto& all : {Lists{}, Lists{{}}, Lists{{"a"}}, Lists{{"a", "a", "a"}}, Lists{{"list", "add", "size"}}}) {
    const auto model = train_quietly(on_root(all), {}, test::world());
    const auto unseen = vector_of(model, "unseen");
    EXPECT_NEAR(cosine_of(unseen, unseen), 1, 1e-6);
  }
}

TEST(TrainOnRanks, ReportsDivergence) {
  const auto lists = topic_lists(500, test::world());
  EXPECT_THAT([&] { train_quietly(lists, {.learning_rate = 10}, test::world()); },
              ThrowsMessage<Error>(HasSubstr("choose a lower one")));
}

TEST(Train, NamesAnOptionOutOfRange) {
  EXPECT_THAT([] { validate({.dimensions = 0}); }, ThrowsMessage<UsageError>(HasSubstr("dimensions is 0")));
  EXPECT_THAT([] { validate({.learning_rate = NAN}); }, ThrowsMessage<UsageError>(HasSubstr("learning_rate")));
  EXPECT_THAT([] { validate({.min_ngram = 7}); }, ThrowsMessage<UsageError>(HasSubstr("max_ngram is 6")));
}

TEST(VocabularyOnRanks, DoesNotDependOnHowListsAreShared) {
  const auto shared = count_vocabulary(topic_lists(40, test::world()), 4, test::world());
  const auto alone = count_vocabulary(topic_lists(40), 4, {});
  EXPECT_THAT(alone.counts, testing::Each(testing::Ge(4)));
  EXPECT_EQ(shared.tokens, 400);
  EXPECT_EQ(std::tie(shared.words, shared.counts, shared.fingerprint),
            std::tie(alone.words, alone.counts, alone.fingerprint));
}

TEST(TokenLists, LeavesOutWordsThatFastTextCannotHold) {
  TokenLists lists;
  lists.add(std::vector<std::string>{"b", "", "two words", {"a\0b", 3}, std::string(101, 'x'), "größe", "b"});
  EXPECT_THAT(lists.words(), ElementsAre("b", "größe"));
  EXPECT_THAT(std::vector(lists[0].begin(), lists[0].end()), ElementsAre(0, 1, 0));
}

}  // namespace
}  // namespace classfinder::subword
