#include <gmock/gmock.h>

#include "adapt/pair.h"
#include "classfinder/error.h"

namespace classfinder::test {
namespace {

TEST(Adapter, ListsUnmappedMethodsAtTheTop) {
  const Pair pair(
      {"package old; public class Q { public int size() { return 0; } public void trim() {} public void wax() {} }",
       "package next; public class R { public int count() { return 0; } }"},
      R"([{"from": "new", "to": "new"}, {"from": "size", "to": "count", "verdict": "differs"},
                      {"from": "trim", "to": null}])");
  EXPECT_THAT(pair.adapter(),
              testing::StartsWith(R"(// Stands in for old.Q, and delegates to next.R. Written by ClassFinder.
//
// These throw UnsupportedOperationException:
//   size(): its replacement behaved differently in a test run
//   trim(): no replacement
//   wax(): not asked for
)"));
  EXPECT_THAT(pair.adapter(), testing::Not(testing::HasSubstr("count()")));
  EXPECT_THAT(pair.adapter(), testing::HasSubstr("public class QAdapter {"));
  EXPECT_THAT(pair.adapter("my.Shim"), testing::HasSubstr("package my;"));
  EXPECT_THROW(std::ignore = pair.adapter("my.class"), UsageError);
}

TEST(Adapter, AndRecipeListThePublicFieldsThatAreLost) {
  const Pair pair({"package old; public class Q { public static final int MOST = 9; public int size; int hidden; }",
                   "package next; public class R { public int size; }"},
                  map_of({{"new", "new"}}));
  EXPECT_THAT(pair.adapter(), testing::HasSubstr("left out:\n//   the field MOST\n//   the field size\n\n"));
  EXPECT_THAT(pair.recipe(), testing::HasSubstr("by hand:\n#   the field MOST: no replacement\n---"));
}

TEST(Adapter, ExtendsABaseOfTheJdkUnlessItIsSealed) {
  for (const std::string modifier : {"", "sealed"}) {
    const auto base = "package java.io; public abstract " + modifier + " class Base { public Base() {} }";
    const Pair pair(
        {"package old; public final class Q extends java.io.Base {}", "package next; public class R {}", base}, "[]");
    EXPECT_THAT(pair.adapter(),
                testing::HasSubstr(modifier.empty() ? "class QAdapter extends Base {" : "class QAdapter {"));
  }
}

/// The adapter for one method `f`, given its declarations in both classes.
std::string adapter_of_f(const std::string& from, const std::string& to) {
  const auto query = "package old; public class Q<E> { public void add(E a) {} public " + from + " { return null; } }";
  const auto candidate =
      "package next; public class R<T> { public void add(T a) {} public " + to + " { return null; } }";
  return Pair({query, candidate}, map_of({{"add", "add"}, {"f", "f"}})).adapter();
}

TEST(Adapter, CastsNothingToATypeThatItCannotBe) {
  const std::pair<const char*, const char*> pairs[] = {{"E f(Runnable a)", "T f(T a)"},
                                                       {"java.util.Iterator<E> f()", "T f()"},
                                                       {"java.util.List<String> f()", "java.util.List<Long> f()"}};
  for (const auto& [from, to] : pairs) EXPECT_THAT(adapter_of_f(from, to), testing::HasSubstr("does not convert to"));
  EXPECT_THAT(adapter_of_f("E f()", "Object f()"), testing::HasSubstr("return (E) delegate.f();"));
  EXPECT_THAT(adapter_of_f("E f(Object... a)", "T f(Object a)"), testing::HasSubstr("varargs would become one object"));
}

TEST(Adapter, SaysHowCheckedExceptionsChange) {
  EXPECT_THAT(adapter_of_f("E f() throws InterruptedException", "T f() throws java.io.IOException"),
              testing::HasSubstr("//   f(): wraps java.io.IOException in UncheckedIOException\n"
                                 "//   f(): never throws java.lang.InterruptedException\n"));
  EXPECT_THAT(adapter_of_f("E f() throws java.io.IOException", "T f() throws java.io.EOFException"),
              testing::Not(testing::HasSubstr("need a look")));
}

TEST(Adapter, SaysThatItCannotBeThrownWithoutTheJdk) {
  const Pair pair(
      {"package old; public class Q extends Exception {}", "package next; public class R extends Exception {}"}, "[]");
  EXPECT_THAT(pair.adapter(), testing::HasSubstr("it cannot be thrown or caught"));
}

TEST(Adapter, OfStringStillOverridesToString) {
  const Classes classes{"package java.lang; public class String { public String toString() { return this; } }"};
  const auto members = java::members_of(classes.find("java.lang.String"), classes);
  EXPECT_THAT(adapter_source(adapt::ClassMapping(members, members, classes), ""),
              testing::HasSubstr("public String toString()"));
}

TEST(Adapter, OfAHiddenCandidateMustBeInItsPackage) {
  const Pair pair({"package old; public class Q {}", "package next; class R {}"}, "[]");
  EXPECT_THAT([&] { std::ignore = pair.adapter(); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("--name next.QAdapter")));
  EXPECT_THAT(pair.adapter("next.QAdapter"), testing::HasSubstr("private final R delegate;"));
}

TEST(Adapter, CorpusTextStaysInCommentsAndStrings) {
  const Classes classes{"package old; public class Q { public void a(int größe, int b) {} public void c(int d) {} }"};
  auto query = std::make_shared<java::Class>(classes.at("old.Q"));
  query->methods[1].parameters[1] = {"b) {} EVIL", {"x.\"); EVIL", ""}};
  query->methods[2].name = "c*/\nEVIL\\u000aEVIL";
  const auto members = java::members_of(query, classes);
  const adapt::ClassMapping mapping(members, members, classes);
  const auto adapter = adapter_source(mapping, "");
  EXPECT_THAT(adapter, testing::HasSubstr(R"(public void a(int gr\u00f6\u00dfe, Object arg1) {)"));
  EXPECT_THAT(adapter, testing::HasSubstr(R"(//   c* /\\x0aEVIL\\u000aEVIL(int): Java source cannot declare it)"));
  EXPECT_THAT(adapter, testing::HasSubstr(R"(("a(int, \"); EVIL): no replacement");)"));
  EXPECT_THAT(rewrite_recipe(mapping, ""), testing::Not(testing::HasSubstr("\nEVIL")));
}

}  // namespace
}  // namespace classfinder::test
