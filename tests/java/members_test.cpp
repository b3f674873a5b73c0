#include "java/model/members.h"

#include <gmock/gmock.h>

#include "java/model/platform.h"
#include "support/java.h"

namespace classfinder::java {
namespace {

using testing::ElementsAre;
using testing::IsSupersetOf;
using testing::UnorderedElementsAre;

/// `Owner.name(parameters) result` for each public method of the class `Q`.
std::vector<std::string> api_of(std::string_view source, int depth = -1) {
  const test::Classes classes{source};
  const auto members = members_of(classes.find("Q"), classes, depth);
  std::vector<std::string> api;
  for (const auto& method : members.methods) {
    if (!method.is_api()) continue;
    auto text = method.owner->name + "." + method.declared->name + "(";
    for (const auto& parameter : method.parameters) text += parameter.spelled();
    api.push_back(text + ") " + method.result.spelled());
  }
  return api;
}

TEST(Members, FillsInTypeArgumentsThroughTheLineage) {
  EXPECT_THAT(api_of("class A<T> { public T[] get(java.util.List<T> all) { return null; } }"
                     "class B<U> extends A<U> {} class Q extends B<String> {}"),
              ElementsAre("A.get(java.util.List<java.lang.String>) java.lang.String[]"));
}

TEST(Members, ARawSupertypeIsErased) {
  EXPECT_THAT(api_of("class A<T extends Number> { public T get() { return null; } } class Q extends A {}"),
              ElementsAre("A.get() java.lang.Number"));
}

TEST(Members, AMethodsOwnTypeVariableShadowsTheClasss) {
  EXPECT_THAT(api_of("class A<T> { public <T> T get() { return null; } } class Q extends A<String> {}"),
              ElementsAre("A.get() T"));
}

TEST(Members, AnOverrideHidesAGenericMethod) {
  EXPECT_THAT(api_of("interface I<T> { void take(T t); } class Q implements I<Q> { public void take(Q q) {} }"),
              ElementsAre("Q.take(Q) void"));
}

TEST(Members, InheritsDefaultsButNoConstructorsOrInterfaceStatics) {
  EXPECT_THAT(api_of("interface I { default void a() {} static void b() {} }"
                     "class A { public A() {} public static void c() {} } class Q extends A implements I {}"),
              UnorderedElementsAre("I.a() void", "A.c() void"));
}

TEST(Members, TheMoreSpecificInterfaceWins) {
  EXPECT_THAT(api_of("interface I { Object a(); } interface J extends I { default String a() { return null; } }"
                     "class Q implements I, J {}"),
              ElementsAre("J.a() java.lang.String"));
}

TEST(Members, StopsAtTheDepth) {
  constexpr auto kSource =
      "class A { public void a() {} } class B extends A { public void b() {} } class Q extends B {}";
  EXPECT_THAT(api_of(kSource, 0), ElementsAre());
  EXPECT_THAT(api_of(kSource, 1), ElementsAre("B.b() void"));
}

TEST(Members, SurvivesACycleAndAMissingSupertype) {
  EXPECT_THAT(api_of("class A extends Q implements Gone { public void a() {} } class Q extends A {}"),
              ElementsAre("A.a() void"));
}

/// What `f` returns, as `returned_operand` tells it with the body's returns recorded and then without.
std::string operand_of_f(const std::string& method) {
  const auto source =
      "class A<E> { E top; void add(E a) {} E get() { return top; } A<E> set(E a, int n) { return this; }" + method +
      "}";
  const test::Classes classes{source};
  auto type = std::make_shared<Class>(classes.at("A"));
  std::string told;
  for (const bool recorded : {true, false}) {
    if (!recorded) type->methods.back().body.returned = kReturnsUnknown;
    const auto members = members_of(type, classes);
    const auto operand = returned_operand(members, members.methods.back());
    if (!operand) {
      told += "-";
    } else {
      told +=
          (operand->index == kReturnsThis ? "this" : std::to_string(operand->index)) + (operand->certain ? "" : "?");
    }
    if (recorded) told += ' ';
  }
  return told;
}

TEST(Members, TellsWhichOperandAMethodReturns) {
  EXPECT_EQ(operand_of_f("E f(E a) { add(a); return a; }"), "0 0?");
  EXPECT_EQ(operand_of_f("E f(E a) { add(a); return top; }"), "- -");
  EXPECT_EQ(operand_of_f("E f(E a) { add(a); return get(); }"), "- -");
  EXPECT_EQ(operand_of_f("A<E> f(E a) { top = a; return this; }"), "this this");
  EXPECT_EQ(operand_of_f("A<E> f(E a) { add(a); return this; }"), "this this");
  EXPECT_EQ(operand_of_f("A<E> f(E a) { return set(a, 1); }"), "this -");
  EXPECT_EQ(operand_of_f("A<E> f(E a) { return new A<>(); }"), "- -");
}

TEST(Types, KnowsThePlatformsCoreWithoutAJdk) {
  EXPECT_THAT(platform_supertypes("java.util.ArrayList"), IsSupersetOf({"java.util.List", "java.lang.Iterable"}));
  EXPECT_THAT(platform_supertypes("java.awt.List"), ElementsAre());
}

}  // namespace
}  // namespace classfinder::java
