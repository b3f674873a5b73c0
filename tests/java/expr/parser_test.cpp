#include "java/expr/parser.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <array>

namespace classfinder::java {
namespace {

using testing::HasSubstr;

std::string syntax_error_in(std::string_view text) {
  try {
    return "parsed as " + to_java(parse_expr(text));
  } catch (const ExprSyntaxError& error) {
    return std::to_string(error.offset()) + ": " + error.what();
  }
}

TEST(ExprParser, PrintsWhatItParsed) {
  for (const char* text : {
           R"($0 == null ? "" : $0)",
           "java.nio.file.Files.readAllLines($0.toPath(), java.nio.charset.StandardCharsets.UTF_8)",
           "($0 + $1) * -(-$2) - ($0 - 1) >>> 0x1F",
           "!($0 instanceof java.lang.String) && ((java.lang.Integer) $1).intValue() > 1.5e-3f",
           "(new int[] {1, 2})[$0.length]",
           "new java.util.ArrayList<>($this.stream().map(x -> x.name).sorted((a, b) -> 0).toList())",
           "$0.toArray(java.lang.String[]::new).getClass() == int[].class",
           "new byte[$0][]",
           R"('\'' + "\u00e9\\u\12" + 'é')",
           "if (!$0) throw new java.lang.IllegalStateException();",
       }) {
    EXPECT_EQ(to_java(parse_expr(text)), text);
  }
}

TEST(ExprParser, TellsACastFromParentheses) {
  EXPECT_TRUE(parse_expr("(long) -$0").as<CastExpr>());
  EXPECT_TRUE(parse_expr("(a.B) ($0)").as<CastExpr>());
  EXPECT_TRUE(parse_expr("(a.B.C) - $0").as<BinaryExpr>());
  EXPECT_TRUE(parse_expr("(a.B.C < a.B.D) == $0").as<BinaryExpr>());
}

TEST(ExprParser, NamesThePlaceAndTheCause) {
  EXPECT_EQ(syntax_error_in("$0.trim("), "8: expected an expression, but the expression ends");
  EXPECT_EQ(syntax_error_in("$0 = 1"), "3: an expression may not assign");
  EXPECT_EQ(syntax_error_in("this.size()"), "0: the receiver is written $this");
  EXPECT_THAT(syntax_error_in("$a"), HasSubstr("no placeholder"));
  EXPECT_THAT(syntax_error_in("size()"), HasSubstr("$this.size(...)"));
  EXPECT_THAT(syntax_error_in("new java.util.ArrayList<String>()"), HasSubstr("23: leave the type arguments out"));
  EXPECT_THAT(syntax_error_in("(java.util.List<?>) $0"), HasSubstr("leave the type arguments out"));
  EXPECT_THAT(syntax_error_in("'ab'"), HasSubstr("double quotes"));
  EXPECT_THAT(syntax_error_in("09"), HasSubstr("not a Java number"));
  EXPECT_THAT(syntax_error_in(" "), HasSubstr("empty"));
}

TEST(ExprParser, TakesNothingThatCouldEndTheExpressionInSource) {
  EXPECT_THAT(syntax_error_in("$0; java.lang.System.exit(1)"), HasSubstr("one expression"));
  EXPECT_THAT(syntax_error_in("$0 // rest"), HasSubstr("no comments"));
  EXPECT_THAT(syntax_error_in("\"\\u0022 + x + \\u0022\""), HasSubstr("not with \\u"));
  EXPECT_THAT(syntax_error_in("new java.lang.Object() { }"), HasSubstr("may not declare a class"));
  EXPECT_THAT(syntax_error_in("x -> { }"), HasSubstr("without braces"));
}

TEST(ExprParser, RefusesWhatIsTooLong) {
  EXPECT_THAT(syntax_error_in(std::string(5000, '(')), HasSubstr("at most 400 tokens"));
  EXPECT_THAT(syntax_error_in('"' + std::string(kLongestExprBytes, 'a') + '"'), HasSubstr("at most 10000 bytes"));
}

TEST(ExprTree, SubstitutesPlaceholders) {
  const std::array arguments{parse_expr("$1 + 1")};
  EXPECT_EQ(to_java(substitute(parse_expr("$this.get($0 * 2, $1)"), parse_expr("$0 == null ? a.B.C : $0"), arguments)),
            "($0 == null ? a.B.C : $0).get(($1 + 1) * 2, $1)");
}

Expr random_expr(int depth) {
  const auto child = [&] { return random_expr(depth - 1); };
  const auto one_of = [](auto... texts) { return *rc::gen::element<std::string>(texts...); };
  switch (depth == 0 ? 0 : *rc::gen::resize(100, rc::gen::inRange(0, 10))) {
    case 1:
      return Expr({BinaryExpr{one_of("||", "&", "==", "<", ">>", "-", "*"), child(), child()}});
    case 2:
      return Expr({UnaryExpr{one_of("-", "+", "!", "~"), child()}});
    case 3:
      return Expr({CastExpr{one_of("int", "a.B", "a.B[]"), child()}});
    case 4:
      return Expr({ConditionalExpr{child(), child(), child()}});
    case 5:
      return Expr({MethodCallExpr{child(), "f", {child()}}});
    case 6:
      return Expr({InstanceOfExpr{child(), "a.B"}});
    case 7:
      return Expr({IndexExpr{child(), child()}});
    case 8:
      return Expr({NewArrayExpr{.element = "int", .length = child()}});
    case 9:
      return Expr({LambdaExpr{{"x"}, child()}});
    default:
      return parse_expr(one_of("$this", "$0", "null", "a.B.C", "int.class"));
  }
}

RC_GTEST_PROP(ExprTree, SurvivesPrintingAndParsing, ()) {
  const Expr expr = random_expr(3);
  RC_LOG() << to_java(expr);
  RC_ASSERT(parse_expr(to_java(expr)) == expr);
}

}  // namespace
}  // namespace classfinder::java
