#include <gmock/gmock.h>

#include "corpus/source/facts.h"

namespace classfinder::test {
namespace {

std::vector<std::string> field_types(const java::Class& type) {
  std::vector<std::string> types;
  types.reserve(type.fields.size());
  for (const auto& field : type.fields) types.push_back(field.type.spelled());
  return types;
}

TEST(Link, FollowsJavasOrderOfScopes) {
  const Classes classes{"package q; public class Base { public class Item {} private class Node {} }",
                        "package q; public class Sub extends Base {} class String {}",
                        "package q; public class Node {}", "package p; class Item {} class Node {} class Process {}",
                        R"(package p; import q.*; class A extends Sub {
                             Item a; Node b; Process c; String d; Sub.Item e; Comparable<? super Base[]> f;
                             static class Inner { Item g; } })"};
  EXPECT_THAT(field_types(classes.at("p.A")),
              testing::ElementsAre("q.Base.Item", "p.Node", "p.Process", "java.lang.String", "q.Base.Item",
                                   "java.lang.Comparable<? super q.Base[]>"));
  EXPECT_THAT(field_types(classes.at("p.A.Inner")), testing::ElementsAre("q.Base.Item"));
}

TEST(Link, FindsMemberTypesThroughImports) {
  const Classes classes{"package q; public class Base { public static class X {} public static class Y {} }",
                        "package q; public class Sub extends Base {}",
                        "import static q.Sub.X; import static q.Base.*; import q.Sub; class A { X a; Y b; Sub.Y c; }"};
  EXPECT_THAT(field_types(classes.at("A")), testing::ElementsAre("q.Base.X", "q.Base.Y", "q.Base.Y"));
}

TEST(Link, GuessesWhatTheCorpusLacks) {
  EXPECT_THAT(field_types(parse("package p; import java.util.*; import r.*; class A { List a; Gone b; }")[0]),
              testing::ElementsAre("java.util.List", "r.Gone"));
  EXPECT_THAT(field_types(parse("package p; import java.io.*; class A extends Lost { File a; Gone.In b; }")[0]),
              testing::ElementsAre("java.io.File", "p.Gone.In"));
}

TEST(Link, KnowsThePlatformsClassesWithoutAJdk) {
  const auto type = parse("package p; import java.util.*; class A { StringBuffer a; FormatterClosedException b; }")[0];
  EXPECT_THAT(field_types(type), testing::ElementsAre("java.lang.StringBuffer", "java.util.FormatterClosedException"));
}

TEST(Link, EndsOnCyclicInheritance) {
  const Classes classes{"class A extends B.X { Gone a; }", "class B extends A.Y {}",
                        "class C extends C.D { class D extends Gone {} }"};
  EXPECT_THAT(field_types(classes.at("A")), testing::ElementsAre("Gone"));
  EXPECT_EQ(classes.at("C.D").superclass.erased, "Gone");
}

}  // namespace
}  // namespace classfinder::test
