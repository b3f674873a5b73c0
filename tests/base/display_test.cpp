#include "base/text/display.h"

#include <gtest/gtest.h>

namespace classfinder {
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

TEST(Counted, MakesPluralsAndGroupsDigits) {
  EXPECT_EQ(counted(1, "class"), "1 class");
  EXPECT_EQ(counted(1234567, "class"), "1,234,567 classes");
  EXPECT_EQ(counted(0, "copy"), "0 copies");
}

}  // namespace
}  // namespace classfinder
