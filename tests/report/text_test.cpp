#include "report/text.h"

#include <gmock/gmock.h>

namespace classfinder::report {
namespace {

TEST(Printable, KeepsTextInAnyScript) { EXPECT_EQ(printable("Größe 容量 \U0001F600"), "Größe 容量 \U0001F600"); }

TEST(Printable, SpellsOutWhatWouldSteerATerminal) {
  EXPECT_EQ(printable("a\x1b[2J\n\r\x7f"), "a\\x1b[2J\\x0a\\x0d\\x7f");
  EXPECT_EQ(printable("\xc2\x9b"), "\\u009b");
  EXPECT_EQ(printable(std::string{'\xe2', '\x80', '\xae'}), "\\u202e");
  EXPECT_EQ(printable_lines("a\x1b\nb\n"), "a\\x1b\nb\n");
}

TEST(Printable, SpellsOutWhatIsNotUtf8) {
  EXPECT_EQ(printable("caf\xe9"), "caf\\xe9");
  EXPECT_EQ(printable("\xc0\x9b"), "\\xc0\\x9b");
  EXPECT_EQ(printable("\xed\xa0\x80"), "\\xed\\xa0\\x80");
}

TEST(ShortSignature, DropsPackagesButNotOuterClasses) {
  EXPECT_EQ(short_signature("put(java.util.Map.Entry[],int)"), "put(Map.Entry[], int)");
  EXPECT_EQ(short_signature("<init>()"), "new()");
}

TEST(Counted, MakesPluralsAndGroupsDigits) {
  EXPECT_EQ(counted(1, "class"), "1 class");
  EXPECT_EQ(counted(1234567, "class"), "1,234,567 classes");
  EXPECT_EQ(counted(0, "copy"), "0 copies");
}

TEST(Wrapped, IndentsBelowItsLead) {
  const std::vector<std::string> items = {std::string(60, 'a'), std::string(60, 'b'), "c"};
  EXPECT_EQ(wrapped("x: ", items), "x: " + items[0] + ",\n   " + items[1] + ", c\n");
}

TEST(Table, AlignsByCharactersAndDropsEmptyColumns) {
  Table table("llr");
  table.add({"é", "", "1"});
  table.add({"abc", "", "20"});
  EXPECT_EQ(table.text(0), "é     1\nabc  20\n");
}

}  // namespace
}  // namespace classfinder::report
