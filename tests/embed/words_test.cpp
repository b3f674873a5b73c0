#include "embed/words.h"

#include <gmock/gmock.h>

#include "embed/class_vectors.h"
#include "embed/vector_math.h"
#include "support/java.h"
#include "support/vocabulary.h"

namespace classfinder::embed {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::Not;

java::Class one_class(std::string_view source) { return test::parse(source).front(); }

TEST(Words, SplitAtCamelCaseAndUnderscores) {
  EXPECT_THAT(words_of("parseHTTPHeader_v2"), ElementsAre("parse", "http", "header", "v2"));
  EXPECT_THAT(words_of("MAX_VALUE"), ElementsAre("max", "value"));
  EXPECT_THAT(words_of("größeX"), ElementsAre("größe", "x"));
  EXPECT_THAT(words_of("$_"), ElementsAre());
  EXPECT_THAT(words_of("<init>"), ElementsAre());
}

TEST(Words, OfAClassComeOnceEachAndLeaveOutLocals) {
  EXPECT_THAT(class_words(one_class("class IntStack { int top; void push(int item) { int old = top; growStack(); } }")),
              ElementsAre("int", "stack", "top", "push", "item", "grow"));
}

TEST(Statistics, ADelegationTeachesNamesAndWords) {
  const auto keys =
      counted_keys(one_class("class A { public void dropAll(int a) { eraseAll(a); }"
                             "          public void dropOne() { erase(1); } }"));
  EXPECT_THAT(keys, Contains(alias_key(method_key("eraseAll"), method_key("dropAll"))));
  EXPECT_THAT(keys, Contains(alias_key(word_key("drop"), word_key("erase"))));
  EXPECT_THAT(keys, Not(Contains(alias_key(method_key("dropOne"), method_key("erase")))));
}

TEST(Statistics, CommonWordsAreLessRare) {
  const test::CountedStatistics statistics(test::parse("class A { int size; } class B { int size, odd; }"));
  EXPECT_LT(statistics.idf(word_key("size")), statistics.idf(word_key("odd")));
  EXPECT_FLOAT_EQ(statistics.idf(word_key("unseen")), 1);
}

TEST(Words, AreGatheredOnceInAnyLetterCase) {
  DistinctWords words;
  std::vector<std::string> expected;
  for (int i = 0; i < 1000; ++i) {
    expected.push_back("w" + std::to_string(i));
    words.add("w" + std::to_string(i) + "_W" + std::to_string(i / 2));
  }
  EXPECT_EQ(words.take(), expected);
}

TEST(ClassVectors, ThePublishedOneIsTheMeanOfUnitVectors) {
  const test::RandomEmbedder embedder;
  WordCache words(embedder);
  const Whitening unused{.mean = std::vector<float>(words.dimensions()),
                         .matrix = std::vector<float>(words.dimensions() * words.dimensions())};
  const auto vector = encode(one_class("class Left { int right; }"), words, test::CountedStatistics(), unused).mean;
  std::vector<float> expected(embedder.dimensions());
  add_scaled(expected, words.unit("left"));
  add_scaled(expected, words.unit("right"));
  normalize(expected);
  for (std::size_t i = 0; i < vector.size(); ++i) EXPECT_NEAR(vector[i], expected[i] * kUnitLength, 0.51);
}

TEST(ClassVectors, WhiteningCentresAndEvensOut) {
  Moments moments(2);
  for (int i = 0; i < 4000; ++i) moments.add(std::vector{i % 2 == 0 ? 3.0F : 7.0F, i % 4 < 2 ? -1.0F : 1.0F});
  const auto whitening = moments.whitening();
  EXPECT_NEAR(whitening.mean[0], 5, 0.01);
  const auto& m = whitening.matrix;
  EXPECT_NEAR(2 * std::hypot(m[0], m[2]), std::hypot(m[1], m[3]), 0.06);
}

}  // namespace
}  // namespace classfinder::embed
