#include <gmock/gmock.h>

#include "search/searching.h"

namespace classfinder::search {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

template <class Matches>
std::vector<std::string> incidental(const Matches& matches) {
  std::vector<std::string> names;
  for (const auto& match : matches) {
    if (match.incidental) names.push_back(match.from);
  }
  return names;
}

TEST(Incidental, AreTheConstructorsThatNobodyNeeds) {
  SearchedIndex index{"public class Texts { public static String trim(String s) { return s; } }",
                      counter("public class Old", "public Old() {} public Old(long start) {}"),
                      counter("public class New")};
  EXPECT_THAT(incidental(index.map("Texts", "New").methods), ElementsAre("<init>()"));
  EXPECT_THAT(incidental(index.map("Old", "New").methods), IsEmpty());
  EXPECT_THAT(incidental(index.map("Old", "New", {.methods = {"current"}}).methods), ElementsAre("<init>(long)"));
  EXPECT_THAT(incidental(index.map("Old", "New", {.methods = {"current", "new(long)"}}).methods), IsEmpty());
}

TEST(Incidental, AreUnrelatedFieldsThatCallersCannotReach) {
  const auto holder = [](const std::string& name, const std::string& access, const std::string& field) {
    return "public class " + name + " { " + access + " int " + field + "; public int get() { return " + field + "; } }";
  };
  SearchedIndex index{holder("Shut", "private", "mDepth"), holder("Open", "protected", "mDepth"),
                      holder("Other", "private", "mColour"), holder("Alike", "private", "maxDepth")};
  const auto fields = [&](const char* query, const char* candidate) {
    return index.map(query, candidate, {.field_threshold = -1}).fields;
  };
  EXPECT_TRUE(fields("Shut", "Other").at(0).incidental);
  EXPECT_FALSE(fields("Shut", "Alike").at(0).incidental);
  EXPECT_FALSE(fields("Open", "Other").at(0).incidental);
}

}  // namespace
}  // namespace classfinder::search
