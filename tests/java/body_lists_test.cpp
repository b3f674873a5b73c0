#include "java/model/body_lists.h"

#include <gmock/gmock.h>

namespace classfinder::java {
namespace {

TEST(BodyLists, KeepTheFirstOfEachAtAnyLength) {
  for (const int rounds : {1, 100}) {
    std::vector<std::string_view> names;
    for (int i = 0; i < rounds; ++i) names.insert(names.end(), {"c", "a", "c", "b"});
    EXPECT_THAT(take_distinct(names), testing::ElementsAre("c", "a", "b"));
    EXPECT_THAT(names, testing::IsEmpty());
  }
}

}  // namespace
}  // namespace classfinder::java
