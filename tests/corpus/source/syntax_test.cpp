#include <gmock/gmock.h>

#include "corpus/limits.h"
#include "corpus/source/facts.h"
#include "corpus/source/preprocess/minified_source.h"

namespace classfinder::test {
namespace {

TEST(Syntax, FromJava1To25IsReadWithoutLoss) {
  const char* const statements[] = {
      "Enumeration enum = all(); enum.next(); enum = null;",
      "assert(a, b); assert(); int assert = 1; assert = 2;",
      "assert a : b; int record = 1, sealed = 2, yield = 3, module = 4; record++; open.module(with);",
      "if (a instanceof p.Shape.Circle(p.Point(var x, final int y), _) && x > y) {}",
      "switch (a) { case final B b when b.ok() -> {} case Outer.Pair<String, ?>(var x, var _) -> {} }",
      "switch (a) { case A _, B _ -> {} case C(), D(_) -> {} case null, default -> {} }",
      "int r = switch (a) { case 1, 2: yield 3; default: yield (4); };",
      "String s = \"\"\"\n a \"b\" \\\"\"\" // c\n \"\"\"; char c = '\"', d = '\\'', e = '\\u005c\\u005c';",
      "long n = 1__000L + 0x1__F + 0b1__0; double d = 09.5 + 1e+1_0 + 0x1.8p-1 + .5f + 1.;",
      "int £ = 1, größe = 2, 変数 = 3, \\u0061b = 4; (a[0]) = 1;",
      "Object o = (@A Runnable & @B Cloneable) () -> {}, p = new @A int @B [1] @C [], q = int[]::new;",
      "int[][] t = {{1, 2, -3, 4 + g(), 5}, {'a', 'b'}}; sealed interface S permits T {} enum E { X }",
  };
  for (const std::string text : statements) {
    const auto parsed = corpus::parse_source("class A { void f() { " + text + " last(); } int g; }");
    ASSERT_EQ(parsed.detail, "") << text;
    EXPECT_EQ(method(parsed.classes.at(0), "f").body.calls.back().name, "last") << text;
  }
}

TEST(Syntax, IsParsedWithNamesOfOneLetter) {
  constexpr std::string_view kText = "non-sealed int[] index = _id - -0,\n _ in ";
  const auto abridged = corpus::source::minify(kText);
  EXPECT_EQ(abridged.text, "non-sealed int[]X = X - -0,_ X");
  const auto [begin, end] = abridged.origin({16, 21});
  EXPECT_EQ(kText.substr(begin, end - begin), "index = _id");
}

TEST(Syntax, AnnotatedVarargsAndReceivers) {
  const auto type = parse("class A { void f(@X A this, String @Nullable ... names) {} void \\u0067(int enum) {} }")[0];
  EXPECT_THAT(signatures(type), testing::ElementsAre("<init>()", "f(java.lang.String[])", "g(int)"));
  EXPECT_EQ(type.methods[2].parameters[0].name, "enum");
}

TEST(Syntax, StatementsBeforeSuper) {
  const auto type = parse("import module java.base; class A extends B { A(List<A> a) { check(a); super(a); } }")[0];
  EXPECT_THAT(signatures(type), testing::ElementsAre("<init>(java.util.List)"));
  EXPECT_THAT(calls(type.methods[0].body), testing::ElementsAre("self check/1", "super <init>/1"));
}

TEST(Syntax, CompactSourceFileIsNamedAfterItsFile) {
  const auto parsed = corpus::parse_source("int n; record R() {} void main() { n++; }", "", "a.zip!src/Hello.java");
  EXPECT_THAT(names(parsed.classes), testing::ElementsAre("Hello", "Hello.R"));
  EXPECT_THAT(method(parsed.classes.at(0), "main").body.writes, testing::ElementsAre("n"));
}

TEST(BrokenMember, LosesOnlyItself) {
  const char* const members[] = {"void bad() { int x = ; foo(( }",   "void bad() { if (x) { y(); }",
                                 "void bad() { if (x) y(); } }",     "void bad() { s = \"open; \n }",
                                 "void bad(int , { x(); }",          "public int bad",
                                 "void bad() { @#$%^ &* ))) ]] ; }", "class Bad extends { }"};
  for (const std::string text : members) {
    const auto parsed = corpus::parse_source("package p;\nclass A {\n int before() { return n; }\n" + text +
                                             "\n public int after() { return n; } class In { void g() {} } }");
    ASSERT_THAT(names(parsed.classes), testing::IsSupersetOf({"p.A", "p.A.In"})) << text;
    EXPECT_THAT(parsed.detail, testing::HasSubstr("line 4")) << text;
    for (const auto* name : {"before", "after"}) {
      EXPECT_EQ(method(parsed.classes[0], name).body.pattern, java::BodyPattern::kGetter) << text;
    }
  }
}

TEST(BrokenMember, KeepsItsSignature) {
  const auto parsed =
      corpus::parse_source("class A { int bad(int a) { if (a) { return 1 +; } void next() {} int cut() { g(");
  EXPECT_THAT(signatures(parsed.classes.at(0)), testing::ElementsAre("<init>()", "bad(int)", "next()", "cut()"));
  EXPECT_EQ(method(parsed.classes[0], "bad").body.pattern, java::BodyPattern::kOther);
}

TEST(SkipFile, GivesTheTrueReason) {
  const auto reason = [](std::string_view text) { return corpus::parse_source(text).refusal; };
  for (const auto* text : {"package ${package}; class A {}", "class A {\n#if[byte]\n int n;\n#end[byte]\n}",
                           "package @NAME@; class A {}", "class {{name}} {}", "class A { <%= body %> }"}) {
    EXPECT_EQ(reason(text), "a template, not Java") << text;
  }
  EXPECT_EQ(reason("class A { String s = \"${name}\"; }"), "");
  EXPECT_EQ(reason("@Deprecated package p;"), "declares no class");
  EXPECT_EQ(reason("open module a.b { requires transitive c; }"), "declares no class");
  EXPECT_EQ(reason("// class A {}"), "declares no class");
  EXPECT_EQ(reason("Some notes, in no language."), "not valid Java");
  EXPECT_EQ(reason(std::string(100, '\0')), "binary data, not Java source");
  EXPECT_EQ(reason("class A {}" + std::string(100, '\0')), "");
}

TEST(Limits, DeepSyntaxIsRead) {
  constexpr std::size_t kDepth = 30'000;
  const std::string expressions[] = {"n" + repeated("+n", kDepth), "n" + repeated(".g()", kDepth),
                                     "n" + repeated(".x", kDepth), repeated("(", kDepth) + "n" + repeated(")", kDepth),
                                     repeated("n?0:", kDepth) + "n"};
  for (const auto& expression : expressions) {
    const auto type = parse("class A { int f() { return " + expression + "; } }")[0];
    EXPECT_THAT(method(type, "f").body.reads, testing::ElementsAre("n"));
  }
  const auto nested = repeated("A<", 5000) + "A" + repeated(">", 5000);
  EXPECT_EQ(parse("class A { " + nested + " a; }")[0].fields[0].type.generic, nested);
}

TEST(Limits, DeeperSyntaxIsRefused) {
  EXPECT_EQ(corpus::parse_source("class A { int n = " + repeated("(", 50'000)).refusal, corpus::reason::kTooDeep);
  EXPECT_EQ(corpus::parse_source(repeated("class A {", 101) + repeated("}", 101)).refusal, corpus::reason::kTooDeep);
  EXPECT_EQ(corpus::parse_source("class " + repeated("A", 5000) + " {}").refusal, corpus::reason::kTooLarge);
  EXPECT_EQ(corpus::parse_source(std::string(corpus::kMaxFileBytes + 1, ' ')).refusal, corpus::reason::kTooLarge);
}

}  // namespace
}  // namespace classfinder::test
