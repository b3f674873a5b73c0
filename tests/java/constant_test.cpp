#include "java/model/constant.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>

namespace classfinder::java {
namespace {

std::string spelled(const std::optional<ConstantValue>& value) { return value ? literal_text(*value) : "none"; }

ConstantValue value_of(std::string_view token) { return parse_literal(token).value_or(u"bad literal"); }

std::string folded(std::string_view left, std::string_view op, std::string_view right) {
  return spelled(fold_binary(op, value_of(left), value_of(right)));
}

TEST(Constants, HaveOneSpelling) {
  const std::pair<std::string_view, std::string_view> cases[] = {{"0x1F", "31"},
                                                                 {"017", "15"},
                                                                 {"0b11", "3"},
                                                                 {"1_000l", "1000L"},
                                                                 {"0xFFFFFFFF", "-1"},
                                                                 {"0xFd", "253"},
                                                                 {"1e3", "1000.0"},
                                                                 {".5f", "0.5F"},
                                                                 {"2D", "2.0"},
                                                                 {"0x1p-1f", "0.5F"},
                                                                 {R"('\'')", R"('\'')"},
                                                                 {R"('"')", R"('"')"},
                                                                 {R"("\12\s\0~")", R"("\n \000\176")"},
                                                                 {"\"é😀\"", R"("\u00e9\ud83d\ude00")"},
                                                                 {"0x100000000", "none"},
                                                                 {"09", "none"},
                                                                 {"'ab'", "none"},
                                                                 {R"("\q")", "none"},
                                                                 {"\"open", "none"},
                                                                 {"\"\xEF\xBF\xBD\"", "none"},
                                                                 {"name", "none"}};
  for (const auto& [token, expected] : cases) EXPECT_EQ(spelled(parse_literal(token)), expected) << token;
}

TEST(Constants, ComeBackFromTheirSpelling) {
  EXPECT_TRUE(rc::check([](std::uint32_t whole, double real, const std::vector<std::uint8_t>& bytes) {
    std::u16string text;
    for (const auto byte : bytes) text += static_cast<char16_t>(byte % 128);
    for (const auto& value : {ConstantValue(std::int64_t{whole}), ConstantValue(std::abs(real)), ConstantValue(text)}) {
      RC_ASSERT(parse_literal(literal_text(value)) == value);
    }
  }));
}

TEST(Constants, FoldAsInJava) {
  EXPECT_EQ(folded("2147483647", "+", "1"), "-2147483648");
  EXPECT_EQ(folded("2147483647", "+", "1L"), "2147483648L");
  EXPECT_EQ(folded("0x80000000", "/", "0xFFFFFFFF"), "-2147483648");
  EXPECT_EQ(folded("1", "<<", "33L"), "2");
  EXPECT_EQ(folded("0xFFFFFFFF", ">>>", "28"), "15");
  EXPECT_EQ(folded("'a'", "+", "1"), "98");
  EXPECT_EQ(folded("\"a\"", "+", "'b'"), "\"ab\"");
  EXPECT_EQ(folded("1", "/", "0"), "none");
  EXPECT_EQ(folded("1f", "/", "0"), "java.lang.Float.POSITIVE_INFINITY");
  EXPECT_EQ(folded("\"a\"", "+", "1.0"), "none");
  EXPECT_EQ(spelled(fold_unary("-", 0.0)), "-0.0");
  EXPECT_EQ(spelled(fold_cast("int", 1e30)), "2147483647");
  EXPECT_EQ(spelled(fold_cast("byte", 200)), "-56");
  EXPECT_EQ(spelled(fold_cast("java.lang.Object", 1)), "none");
}

}  // namespace
}  // namespace classfinder::java
