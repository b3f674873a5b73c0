#include <gmock/gmock.h>

#include "classfinder/error.h"
#include "search/query/license.h"
#include "search/searching.h"

namespace classfinder::search {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

TEST(Ranking, OffersANamesakeButNoVersionOfTheQuery) {
  SearchedIndex corpus{counter("package a; public class Q"), counter("package a; public class Q", "int more;"),
                       counter("package b; public class Q", "long other;")};
  EXPECT_THAT(corpus.ranking("a.Q"), ElementsAre("b.Q"));
  EXPECT_THAT(corpus.ranking("a.Q", Settings::of(Preset::kPaper)), ElementsAre("b.Q"));
}

TEST(Ranking, FoldsVersionsAndShadedCopiesUnderTheBest) {
  SearchedIndex corpus{counter("package a; public class Q"), counter("package x.shaded.b; public class Tally"),
                       "package b; public class Tally { public void increment() {} }",
                       counter("package b; public class Tally")};
  const auto found = corpus.search("a.Q").candidates;
  ASSERT_EQ(found.size(), 1);
  EXPECT_THAT(found[0].type.origin, HasSubstr("File10003"));
  EXPECT_THAT(found[0].copies,
              ElementsAre(Field(&ClassRef::name, "x.shaded.b.Tally"), Field(&ClassRef::name, "b.Tally")));
}

TEST(Ranking, DemotesAClassThatReplacesUnderAFifthOfTheMethods) {
  const std::string four =
      "public void a(long x) {} public void b(long x) {} public void c(long x) {} public void d(long x) {}";
  SearchedIndex corpus{"package a; public class Five { public void go() {} " + four + "}",
                       "package a; public class Six { public void go() {} public void e(long x) {} " + four + "}",
                       "package b; public class Runner { public void go() {} }"};
  const auto useless = [](double value) {
    return Contains(testing::AllOf(Field(&Term::name, "useless"), Field(&Term::value, value)));
  };
  EXPECT_THAT(corpus.map("a.Five", "b.Runner", {.explain = true}).terms, useless(0));
  EXPECT_THAT(corpus.map("a.Six", "b.Runner", {.explain = true}).terms, useless(1));
}

TEST(Ranking, DemotesWithANoteWhatCannotBeUsed) {
  const std::pair<std::string, std::string> flawed[] = {
      {counter("package b; @Deprecated public class Aa"), "deprecated"},
      {counter("package b; class Aa"), "not public"},
      {counter("package b; public abstract class Aa"), "abstract"},
      {counter("package b.internal; public class Aa"), "internal package"},
      {counter("package b; public class Aa extends a.Q"), "inherits from the query"},
      {counter("package vendor; public class Q"), "a copy of the query"}};
  for (const auto& [source, note] : flawed) {
    const auto found =
        SearchedIndex({counter("package a; public class Q"), source, counter("package b; public class Bb")})
            .search("a.Q")
            .candidates;
    ASSERT_EQ(found.size(), 2);
    EXPECT_EQ(found[0].type.name, "b.Bb") << note;
    EXPECT_THAT(found[1].notes, Contains(note));
  }
}

TEST(Ranking, ADeprecatedClassMayHaveMoved) {
  SearchedIndex corpus{counter("package a; @Deprecated public class Q"), counter("package a; public class Tally"),
                       counter("package a.v2; public class Q")};
  EXPECT_THAT(corpus.ranking("a.Q"), ElementsAre("a.v2.Q", "a.Tally"));
}

TEST(Ranking, AHintGoesFirstEvenFromBeyondTheCandidates) {
  SearchedIndex corpus{counter("package a; import far.Away; /** @deprecated use {@link Away} */ public class Q"),
                       counter("package a; public class Tally"), "package far; public class Away {}"};
  const auto hinted = corpus.search("a.Q", {.candidates = 1});
  EXPECT_EQ(hinted.candidates.at(0).type.name, "far.Away");
  EXPECT_THAT(hinted.candidates.at(0).notes, Contains(HasSubstr("@deprecated note")));
  EXPECT_THAT(corpus.ranking("a.Q", {.candidates = 1, .hints = false}), ElementsAre("a.Tally"));
}

TEST(Ranking, AClassThatANoteOnlyMentionsIsNoHint) {
  SearchedIndex corpus{counter("/** @deprecated It only makes sense together with {@link Guard}. */ public class Q"),
                       counter("public class Tally"), "public class Guard {}"};
  EXPECT_THAT(corpus.ranking("Q"), ElementsAre("Tally", "Guard"));
}

TEST(Ranking, FiltersApplyBeforeTheCut) {
  SearchedIndex corpus{counter("package a; public class Q"), counter("package b; public class Near"),
                       "package bc.deep; public class Far { public void launch() {} }"};
  EXPECT_THAT(corpus.ranking("a.Q", {.candidates = 1, .exclude = {"b"}}), ElementsAre("bc.deep.Far"));
  EXPECT_THAT(corpus.ranking("a.Q", {.candidates = 1, .include = {"bc.*"}}), ElementsAre("bc.deep.Far"));
  EXPECT_THAT(corpus.ranking("a.Q", {.include = {"file10001"}}), ElementsAre("b.Near"));
  EXPECT_THAT(corpus.search("a.Q", {.licenses = {"MIT"}}).notes, Contains(HasSubstr("no class passes the filters")));
}

TEST(Ranking, SaysWhichFiltersMatchNothing) {
  SearchedIndex corpus{counter("package a; public class Q"), counter("package near; public class Near")};
  EXPECT_THAT(corpus.search("a.Q", {.exclude = {"naer"}}).notes, ElementsAre(HasSubstr("--exclude naer matches no")));
  EXPECT_THAT(corpus.search("a.Q", {.include = {"near", "@gone"}}).notes, ElementsAre(HasSubstr("--include @gone")));
  EXPECT_THAT(corpus.search("a.Q", {.include = {"near", "file10001"}}).notes, testing::IsEmpty());
}

TEST(Ranking, NeverOffersObject) {
  SearchedIndex corpus{counter("package a; public class Q", "public String toString() { return null; }"),
                       "package java.lang; public class Object { public String toString() { return null; } }",
                       counter("package b; public class Tally")};
  EXPECT_THAT(corpus.ranking("a.Q"), ElementsAre("b.Tally"));
}

TEST(Ranking, ReadsLicenceExpressions) {
  const std::vector<std::string> accepted{"apache", "MIT", "GPL-2.0-only WITH Classpath-exception-2.0"};
  EXPECT_TRUE(license_allows("Apache-2.0", accepted));
  EXPECT_TRUE(license_allows("MIT AND (EPL-2.0 OR Apache-2.0)", accepted));
  EXPECT_TRUE(license_allows("GPL-2.0-only WITH Classpath-exception-2.0", accepted));
  EXPECT_FALSE(license_allows("GPL-2.0-only", accepted));
  EXPECT_FALSE(license_allows("EPL-2.0 AND (MIT OR Apache-2.0)", accepted));
  EXPECT_FALSE(license_allows("", accepted));
  for (const auto* typed : {"Apache 2.0", "apache-2", "Apache 2"}) {
    EXPECT_TRUE(license_allows("Apache-2.0", std::vector<std::string>{typed})) << typed;
  }
  EXPECT_FALSE(license_allows("LGPL-2.1-only", std::vector<std::string>{"LGPL-2"}));
}

TEST(Ranking, GoesByTheMethodsThatAreCalled) {
  SearchedIndex corpus{counter("package a; public class Q", "public void add(String text) {}"),
                       counter("package b; public class Tally"),
                       "package b; public class Journal { public void add(String line) {} }"};
  EXPECT_THAT(corpus.ranking("a.Q"), ElementsAre("b.Tally", "b.Journal"));
  const auto narrowed = corpus.search("a.Q", {.methods = {"add( String )"}}).candidates.at(0);
  EXPECT_EQ(narrowed.type.name, "b.Journal");
  EXPECT_EQ(narrowed.total, 1);
  EXPECT_THAT(narrowed.methods,
              ElementsAre(Field(&MethodMatch::from, "<init>()"), Field(&MethodMatch::from, "add(java.lang.String)")));
  EXPECT_THAT(corpus.search("a.Q", {.methods = {"incremnet"}}).error, HasSubstr("Did you mean increment?"));
  EXPECT_THAT(corpus.search("a.Q", {.methods = {"add(int)"}}).error, HasSubstr("Did you mean add(java.lang.String)?"));
}

TEST(Ranking, SaysWhenNothingFits) {
  SearchedIndex corpus{counter("package a; public class Q"),
                       "package b; public class Rocket { public void launch(int fuel) {} }"};
  EXPECT_THAT(corpus.search("a.Q").notes, ElementsAre(HasSubstr("Nothing fits")));
}

TEST(Ranking, NotesWhatDiffers) {
  SearchedIndex corpus{
      "public class Q implements Cloneable { public synchronized void save() {} }",
      "public class R { @Deprecated public void save() throws java.io.IOException, IllegalStateException {} }"};
  EXPECT_THAT(corpus.map("Q", "R").notes,
              UnorderedElementsAre("not synchronized", "new checked exception IOException in save",
                                   "does not implement Cloneable", "deprecates save"));
  EXPECT_THAT(corpus.map("R", "Q").notes, ElementsAre("synchronized"));
}

TEST(Ranking, TheTermsAddUpToTheScore) {
  SearchedIndex corpus{counter("public class Q"), counter("public class Tally")};
  for (const auto preset : {Preset::kDefault, Preset::kPaper}) {
    auto settings = Settings::of(preset);
    settings.explain = true;
    const auto sum = [](const std::vector<Term>& terms) {
      double total = 0;
      for (const auto& term : terms) total += term.value * term.weight;
      return total;
    };
    const auto candidate = corpus.search("Q", settings).candidates.at(0);
    EXPECT_NEAR(sum(candidate.terms), candidate.score, 1e-6);
    EXPECT_NEAR(sum(candidate.fields.at(0).terms), candidate.fields[0].score, 1e-6);
    EXPECT_NEAR(sum(candidate.methods.at(1).terms), candidate.methods[1].score, 1e-6);
  }
}

TEST(Ranking, RefusesSettingsOutOfRange) {
  EXPECT_THROW(validate({.top = 0}), UsageError);
  EXPECT_THROW(validate({.method_weight = 1.5}), UsageError);
  EXPECT_THROW(validate({.without = {"luck"}}), UsageError);
}

}  // namespace
}  // namespace classfinder::search
