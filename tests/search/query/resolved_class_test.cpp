#include <gmock/gmock.h>

#include "search/searching.h"

namespace classfinder::search {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;

TEST(ResolvedClass, TakesEverySpellingOfAName) {
  SearchedIndex corpus{"package a; public class Outer { public static class Inner {} }"};
  for (const auto* query : {"a.Outer.Inner", "a.Outer$Inner", "a/Outer$Inner", "Outer.Inner", " Inner "}) {
    EXPECT_EQ(corpus.searcher().resolve(query).ref.name, "a.Outer.Inner") << query;
  }
}

TEST(ResolvedClass, AClassNamedClassIsNoFile) {
  EXPECT_EQ(SearchedIndex({"package a; public class Class {}"}).searcher().resolve("a.Class").ref.name, "a.Class");
}

TEST(ResolvedClass, SuggestsOnlyTheNearestNames) {
  SearchedIndex corpus{"package a; public class Bookledger {}", "package b; public class Cookledger {}"};
  EXPECT_THAT(corpus.search("bookledger").error, HasSubstr("Did you mean a.Bookledger?"));
}

TEST(ResolvedClass, SuggestsAndListsWhatWasMeant) {
  SearchedIndex corpus{"package a; public class Ledger {}", "package b; public class Ledger {}"};
  EXPECT_THAT(corpus.search("a.Legder").error, HasSubstr("Did you mean a.Ledger"));
  EXPECT_THAT(corpus.search("Ledger").error, AllOf(HasSubstr("ambiguous"), HasSubstr("a.Ledger, b.Ledger")));
  EXPECT_THAT(corpus.search("Zebra").error, HasSubstr("add it to the corpus"));
  EXPECT_THAT(corpus.search("java.util.Vector").error, HasSubstr("Add the word `jdk`"));
  EXPECT_THAT(corpus.search("Missing.java").error, HasSubstr("Missing.java"));
}

TEST(ResolvedClass, APackageOrAnArchiveIsNoMisspeltClass) {
  SearchedIndex corpus{"package a.util; public class Util {}"};
  EXPECT_THAT(corpus.search("a.util").error, HasSubstr("is a package. Name one of its classes, such as a.util.Util"));
  EXPECT_THAT(corpus.search(corpus.scratch().write("util.jar", "")).error, HasSubstr("a folder or an archive"));
}

TEST(ResolvedClass, TakesTheFirstOriginUnlessToldAnother) {
  SearchedIndex corpus{"package a; public class Ledger {}", "package a; public class Ledger { int newer; }"};
  const auto first = corpus.searcher().resolve("a.Ledger");
  EXPECT_THAT(first.ref.origin, HasSubstr("File10000"));
  EXPECT_THAT(first.notes, Contains(AllOf(HasSubstr("first of 2 origins"), HasSubstr("File10001"))));
  EXPECT_THAT(corpus.searcher().resolve("a.Ledger@File10001.java").ref.origin, HasSubstr("File10001"));
  EXPECT_THAT(corpus.search("a.Ledger@elsewhere").error, HasSubstr("File10000"));
}

TEST(ResolvedClass, AFileInheritsFromItselfAndFromTheIndex) {
  SearchedIndex corpus{counter("package a; public class Base"),
                       counter("package b; public class Tally", "public void reset() {}")};
  const auto file = corpus.scratch().write("Mine.java",
                                           "import a.*; class Helper extends Base { public void reset() {} }"
                                           "public class Mine extends Helper {}");
  const auto result = corpus.search(file);
  EXPECT_EQ(result.query.name, "Mine");
  EXPECT_EQ(result.candidates.at(0).type.name, "b.Tally");
  EXPECT_EQ(result.candidates.at(0).mapped, 3);
}

}  // namespace
}  // namespace classfinder::search
