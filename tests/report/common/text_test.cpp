#include "report/common/text.h"

#include <gmock/gmock.h>

namespace classfinder::report {
namespace {

TEST(ShortSignature, DropsPackagesButNotOuterClasses) {
  EXPECT_EQ(short_signature("put(java.util.Map.Entry[],int)"), "put(Map.Entry[], int)");
  EXPECT_EQ(short_signature("<init>()"), "new()");
}

TEST(Wrapped, IndentsBelowItsLead) {
  const std::vector<std::string> items = {std::string(60, 'a'), std::string(60, 'b'), "c"};
  EXPECT_EQ(wrapped("x: ", items), "x: " + items[0] + ",\n   " + items[1] + ", c\n");
}

TEST(TextTable, AlignsByCharactersAndDropsEmptyColumns) {
  TextTable table("llr");
  table.add({"é", "", "1"});
  table.add({"abc", "", "20"});
  EXPECT_EQ(table.text(0), "é     1\nabc  20\n");
}

}  // namespace
}  // namespace classfinder::report
