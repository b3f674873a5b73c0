#include <gmock/gmock.h>

#include "corpus/source/facts.h"

namespace classfinder::test {
namespace {

java::Method method_with(const std::string& statements) {
  return method(parse("package p; import static q.Util.max; import java.net.URI; class A extends B { int size; int[] "
                      "data; A next; static int made; static final int LIMIT = 2 * 8; int g(int x) { return x; } "
                      "Object f(int a, int b) {" +
                      statements + "} }")[0],
                "f");
}

java::Body body_of(const std::string& statements) { return method_with(statements).body; }

TEST(Body, TellsReceiversApart) {
  EXPECT_THAT(calls(body_of("g(1); this.h(); A.s(); super.f(a, b); next.f(); this.next.k(); Math.abs(a); max(a, b);"
                            "URI.create(x); java.util.List.of(); System.out.println(); new A().m(); g(2);")),
              testing::ElementsAre("self g/1", "self h/0", "self s/0", "super f/2", "field next.f/0", "field next.k/0",
                                   "type java.lang.Math.abs/1", "type q.Util.max/2", "type java.net.URI.create/1",
                                   "type java.util.List.of/0", "other println/0", "type p.A.<init>/0", "other m/0"));
}

TEST(Body, FindsReadsAndWrites) {
  const auto body = body_of("size = 1; data[a] = inherited; A.made++; next.size = Integer.MAX_VALUE + LIMIT;");
  EXPECT_THAT(body.writes, testing::ElementsAre("size", "data", "made"));
  EXPECT_THAT(body.reads, testing::UnorderedElementsAre("data", "inherited", "made", "next"));
}

TEST(Body, LocalsHideFieldsOnlyInTheirScope) {
  const auto body = body_of(R"({ int size = 0; size++; } for (int data : all) use(data); run(next -> next);
    try (var in = open()) {} catch (E | F made) { made.log(); } out: for (;;) break out;
    switch (a) { case RED: } if (b instanceof String text) text.trim(); return size;)");
  EXPECT_THAT(body.locals, testing::ElementsAre("size", "data", "next", "in", "made", "text"));
  EXPECT_THAT(body.reads, testing::ElementsAre("all", "size"));
  EXPECT_THAT(body.writes, testing::IsEmpty());
}

TEST(Body, IncludesLambdasAndAnonymousClasses) {
  const auto body =
      body_of("run(this::g); new Task() { void go() { size++; data = null; go(); this.x = 1; } int[] data; };");
  EXPECT_THAT(calls(body), testing::ElementsAre("self g/1", "self run/1", "other go/0", "type p.Task.<init>/0"));
  EXPECT_THAT(body.writes, testing::ElementsAre("size"));
}

TEST(Body, OfAConstructorIncludesInitializers) {
  const auto type = parse("class A { int n = count(); static int s = 1; A() { super(); } A(int x) { this(); } }")[0];
  EXPECT_THAT(calls(type.methods[0].body), testing::ElementsAre("self count/0"));
  EXPECT_THAT(type.methods[0].body.writes, testing::ElementsAre("n"));
  EXPECT_THAT(calls(type.methods[1].body), testing::ElementsAre("self <init>/0"));
}

TEST(Body, OfAnInnerClassLeavesOutTheOuterObject) {
  const auto inner =
      parse("class A { int n; void g() {} static void s() {} class I { void f() { n++; g(); s(); } } }")[1];
  EXPECT_THAT(method(inner, "f").body.reads, testing::IsEmpty());
  EXPECT_THAT(calls(method(inner, "f").body), testing::ElementsAre("other g/0", "type A.s/0"));
}

TEST(BodyPattern, IsReadOffSimpleBodies) {
  using java::BodyPattern;
  const std::pair<const char*, BodyPattern> cases[] = {
      {"/* nothing */", BodyPattern::kEmpty},
      {"return -1;", BodyPattern::kConstant},
      {"return LIMIT;", BodyPattern::kConstant},
      {"synchronized (this) { return (Object) size; }", BodyPattern::kGetter},
      {"this.size = b; return this;", BodyPattern::kSetter},
      {"size += b;", BodyPattern::kOther},
      {"return a;", BodyPattern::kOther},
      {"return other().g(a);", BodyPattern::kForward},
      {"return g(g(a));", BodyPattern::kOther}};
  for (const auto& [statements, shape] : cases) EXPECT_EQ(body_of(statements).pattern, shape) << statements;
  EXPECT_THAT(body_of("next.put((long) b, 0, a); return this;").forwarded, testing::ElementsAre(1, -1, 0));
}

TEST(BodyPattern, ImpliesModifiers) {
  EXPECT_EQ(method_with("throw new Error();").modifiers, java::kOnlyThrows);
  EXPECT_EQ(method_with("if (a > 0) throw new Error();").modifiers, 0);
  EXPECT_EQ(method_with("g(1); synchronized (data) { size++; }").modifiers, java::kSynchronized);
}

}  // namespace
}  // namespace classfinder::test
