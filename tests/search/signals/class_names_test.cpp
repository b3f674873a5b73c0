#include "search/signals/class_names.h"

#include <gtest/gtest.h>

#include "support/vocabulary.h"

namespace classfinder::search {
namespace {

TEST(ClassNames, AGenerationIsANumberAfterTheSameStem) {
  EXPECT_TRUE(is_later_generation("org.x.kit3.text", "org.x.kit"));
  EXPECT_TRUE(is_later_generation("org.x.v10", "org.x.v9"));
  EXPECT_FALSE(is_later_generation("org.x.kit", "org.x.kit3"));
  EXPECT_FALSE(is_later_generation("org.x.kit1", "org.x.kit"));
  EXPECT_FALSE(is_later_generation("org.y.kit3", "org.x.kit"));
  EXPECT_FALSE(is_later_generation("org.x.kit.v2", "org.x.kit"));
}

TEST(ClassNames, PluralsAndAbbreviationsAreAlike) {
  const test::CountedStatistics statistics;
  const auto alike = [&](std::string_view query, std::string_view candidate) {
    return similarity(NameWords(query, statistics), NameWords(candidate, statistics));
  };
  EXPECT_FLOAT_EQ(alike("Ropes", "Rope"), 1);
  EXPECT_FLOAT_EQ(alike("Docs", "Document"), 0.7F);
  EXPECT_FLOAT_EQ(alike("Rope", "Band"), 0);
  EXPECT_GT(alike("SteelRope", "Rope"), alike("Rope", "SteelRope"));
}

}  // namespace
}  // namespace classfinder::search
