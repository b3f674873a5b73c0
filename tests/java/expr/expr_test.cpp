#include "java/expr/expr.h"

#include <gmock/gmock.h>

#include "support/java.h"

namespace classfinder::java {
namespace {

Expr call_of(std::string_view declaration, const std::vector<int>& order) {
  const test::Classes classes{"package p; public class R { public " + std::string(declaration) + " {} }"};
  const auto& methods = classes.find("p.R")->methods;
  const auto declared = std::ranges::find_if(methods, [](const Method& method) { return !method.parameters.empty(); });
  return single_call("p.R", *declared, order);
}

TEST(Expr, PrintsEachKindOfSingleCall) {
  EXPECT_EQ(to_java(call_of("void add(int index, Object item)", {1, 0})), "$this.add($1, $0)");
  EXPECT_EQ(to_java(call_of("static void check(int value)", {0})), "p.R.check($0)");
  EXPECT_EQ(to_java(call_of("R(int size)", {0})), "new p.R($0)");
  EXPECT_EQ(to_java(call_of("void log(String text, Object... rest)", {0, kNoArgument})), "$this.log($0)");
  EXPECT_EQ(to_java(call_of("void put(String key, int value)", {0, kNoArgument})), "$this.put($0, ?)");
}

TEST(Expr, ASingleCallGivesBackItsOrder) {
  const auto expr = call_of("void put(int a, int b, int c)", {1, kNoArgument, 0});
  const auto* call = as_single_call(expr);
  ASSERT_NE(call, nullptr);
  EXPECT_EQ(signature(call->method), "put(int,int,int)");
  EXPECT_THAT(argument_order(*call), testing::ElementsAre(1, kNoArgument, 0));
}

TEST(Expr, AChainIsNoSingleCall) {
  const Expr chain({CallExpr{.owner = "p.R", .method = {"build"}, .receiver = Expr({FieldExpr{"p.R", "EMPTY"}})}});
  EXPECT_EQ(to_java(chain), "p.R.EMPTY.build()");
  EXPECT_EQ(as_single_call(chain), nullptr);
}

TEST(Expr, ComparesByStructure) {
  EXPECT_TRUE(call_of("void f(int a, int b)", {0, 1}) == call_of("void f(int x, int y)", {0, 1}));
  EXPECT_FALSE(call_of("void f(int a, int b)", {0, 1}) == call_of("void f(int a, int b)", {1, 0}));
}

}  // namespace
}  // namespace classfinder::java
