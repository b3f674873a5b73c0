#include "match/features/antonyms.h"

#include <gmock/gmock.h>

#include "match/mapping.h"

namespace classfinder::match {
namespace {

using NamePairs = std::initializer_list<std::pair<const char*, const char*>>;

void expect_contradictions(NamePairs pairs, bool expected) {
  const test::RandomEmbedder embedder;
  const test::CountedStatistics statistics;
  WordTable words(embedder, statistics);
  for (const auto& [a, b] : pairs) {
    EXPECT_EQ(contradict(words.split(a), words.split(b)), expected) << a << ", " << b;
    EXPECT_EQ(contradict(words.split(b), words.split(a)), expected) << b << ", " << a;
  }
}

TEST(Antonyms, OppositeWordsContradict) {
  expect_contradictions({{"plusDays", "minusDays"},
                         {"firstElement", "getLast"},
                         {"startsWith", "endsWith"},
                         {"isBefore", "isAfter"},
                         {"toUpperCase", "lowerCase"},
                         {"containsKey", "hasValue"}},
                        true);
}

TEST(Antonyms, OtherUnitsContradict) {
  expect_contradictions({{"plusMillis", "plusYears"},
                         {"withMillisOfSecond", "withNano"},
                         {"getDayOfMonth", "getDayOfYear"},
                         {"getMillisOfSecond", "getSecond"},
                         {"writeInt", "putLong"},
                         {"toDegrees", "inRadians"}},
                        true);
}

TEST(Antonyms, NegationsContradict) {
  expect_contradictions({{"isEmpty", "isNotEmpty"},
                         {"escapeHtml", "unescapeHtml"},
                         {"isValid", "isInvalid"},
                         {"serialize", "deserialize"},
                         {"isNull", "nonNull"}},
                        true);
}

TEST(Antonyms, OtherWordingDoesNot) {
  expect_contradictions({{"getHourOfDay", "getHour"},
                         {"getMillis", "toEpochMilli"},
                         {"plusSeconds", "addSec"},
                         {"checkNotNull", "requireNonNull"},
                         {"isNotValid", "isInvalid"},
                         {"push", "addFirst"},
                         {"readAndWrite", "write"},
                         {"put", "input"},
                         {"plusDays", "plus"}},
                        false);
}

TEST(Antonyms, AreNotMappedHoweverAlikeTheirBodies) {
  MappedPair pair(R"(
      class Q { long time; public void moveForwardByMillis(long amount) { time = adjust(time, amount); } }
      class R { long time; public void moveForwardByYears(long amount) { time = adjust(time, amount); }
                public void moveBackwardByMillis(long amount) { time = adjust(time, amount); } })");
  EXPECT_THAT(pair.methods(), testing::ElementsAre("moveForwardByMillis: no similar method"));
}

}  // namespace
}  // namespace classfinder::match
