#include <gmock/gmock.h>

#include <stdexcept>

#include "base/hash.h"
#include "base/parallel.h"
#include "base/text/strings.h"

namespace classfinder {
namespace {

using testing::Each;
using testing::ElementsAre;

TEST(Hash, IsXxh3) { EXPECT_EQ(hash(""), 0x2D06800538D394C2); }

TEST(Text, SplitKeepsEmptyParts) {
  EXPECT_THAT(split("a,,b,", ','), ElementsAre("a", "", "b", ""));
  EXPECT_THAT(split("", ','), ElementsAre());
}

TEST(Text, EscapesEachCharacterOnce) { EXPECT_EQ(escape("a<&", {{'<', "&lt;"}, {'&', "&amp;"}}), "a&lt;&amp;"); }

TEST(Text, ListsAFewAndCountsTheRest) {
  const std::vector<std::string> items{"a", "b", "c"};
  EXPECT_EQ(listed(items, 3), "a, b, c");
  EXPECT_EQ(listed(items, 1), "a and 2 more");
}

TEST(Text, ASwapIsOneEditAndCaseIsNone) {
  EXPECT_EQ(edit_distance("Vectro", "vector"), 1);
  EXPECT_EQ(edit_distance("", "abc"), 3);
}

TEST(Text, SuggestsOnlyWhatIsClose) {
  const std::vector<std::string> choices{"query", "output"};
  EXPECT_EQ(closest("qeury", choices), "query");
  EXPECT_EQ(closest("threads", choices), "");
}

TEST(Parallel, VisitsEachItemOnce) {
  std::vector<int> visits(100);
  parallel_for(visits.size(), 3, [&](std::size_t item, int) { ++visits[item]; });
  EXPECT_THAT(visits, Each(1));
}

TEST(Parallel, RethrowsTheErrorOfTheLowestItem) {
  const auto work = [](std::size_t item, int) {
    if (item >= 5) throw std::runtime_error(std::to_string(item));
  };
  EXPECT_THAT([&] { parallel_for(50, 4, work); }, testing::ThrowsMessage<std::runtime_error>(testing::StrEq("5")));
}

}  // namespace
}  // namespace classfinder
