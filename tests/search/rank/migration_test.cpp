// The ranking of what people move to: targets, what can be used, what is a step forward, and libraries as wholes.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>

#include "classfinder/error.h"
#include "search/searching.h"

namespace classfinder::search {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::ThrowsMessage;

using Files = std::map<std::string, std::string>;

/// An index of files at given paths, for POMs and module descriptors beside the sources.
class Repository {
 public:
  explicit Repository(const Files& files) : index_(build(files)) {}

  QueryResult search(Query query, const Settings& settings = {}) {
    Progress silent;
    return searcher_.search(std::vector{std::move(query)}, settings, silent).at(0);
  }
  QueryResult search(const std::string& name, const Settings& settings = {}) {
    return search({resolve(name)}, settings);
  }
  [[nodiscard]] ResolvedClass resolve(const std::string& name) const { return searcher_.resolve(name); }
  [[nodiscard]] std::uint32_t library_of(const std::string& name) const {
    return index_.library(resolve(name).row.value_or(0));
  }

 private:
  [[nodiscard]] std::string build(const Files& files) const {
    for (const auto& [path, text] : files) scratch_.write("corpus/" + path, text);
    const auto options = test::quick_build(scratch_.path("index.h5"), {scratch_.path("corpus")});
    test::build(options);
    return options.index;
  }

  test::Scratch scratch_;
  index::Index index_;
  Searcher searcher_{index_, {}, 2};
};

std::string pom(std::string_view artifact, std::string_view version) {
  return fmt::format("<project><groupId>g</groupId><artifactId>{}</artifactId><version>{}</version></project>",
                     artifact, version);
}

std::vector<std::string> names_in(const QueryResult& result) {
  std::vector<std::string> names;
  names.reserve(result.candidates.size());
  for (const auto& candidate : result.candidates) names.push_back(candidate.type.name);
  return names;
}

TEST(Target, EveryClassOfItIsRankedAndNoOther) {
  SearchedIndex corpus{counter("package a; public class Q"), counter("package b; public class Near"),
                       counter("package far.x; public class Meter"), "package far; public class Away {}",
                       counter("package farther; public class Meter2")};
  EXPECT_THAT(corpus.ranking("a.Q", {.candidates = 1, .to = {"far.*"}}), ElementsAre("far.x.Meter", "far.Away"));
  EXPECT_THAT(corpus.ranking("a.Q", {.to = {"far.x", "b"}}), testing::UnorderedElementsAre("far.x.Meter", "b.Near"));
  auto paper = Settings::of(Preset::kPaper);
  paper.to = {"far"};
  paper.candidates = 1;
  EXPECT_THAT(corpus.ranking("a.Q", paper), ElementsAre("far.x.Meter"));
}

TEST(Target, ThatTheIndexLacksIsAnErrorWithARemedy) {
  SearchedIndex corpus{counter("package a; public class Q")};
  EXPECT_THAT([&] { corpus.search("a.Q", {.to = {"org.absent"}}); }, ThrowsMessage<Error>(HasSubstr("--classpath")));
  EXPECT_THAT([&] { corpus.search("a.Q", {.to = {"JDK"}}); }, ThrowsMessage<Error>(HasSubstr("lacks the JDK")));
}

TEST(Usability, AClassThatItsModuleHidesComesLastEvenIfTheNoteNamesIt) {
  Repository corpus({{"old/a/Q.java", counter("package a; /** @deprecated use {@link org.m.impl.Q} */ public class Q")},
                     {"m/module-info.java", "module org.m { exports org.m; }"},
                     {"m/org/m/impl/Q.java", counter("package org.m.impl; public class Q")},
                     {"m/org/m/Poor.java", "package org.m; @Deprecated public class Poor {}"}});
  const auto result = corpus.search("a.Q");
  ASSERT_THAT(names_in(result), ElementsAre("org.m.Poor", "org.m.impl.Q"));
  EXPECT_THAT(result.candidates[1].notes, Contains("its module does not export its package"));
  EXPECT_TRUE(corpus.search("a.Q", {.to = {"org.m.impl"}}).nothing_fits);
}

TEST(Usability, ACandidateMustHaveTheSupertypesThatTheProjectUses) {
  Repository corpus({{"Q.java", counter("public class Q implements Gauge")},
                     {"Gauge.java", "interface Gauge {}"},
                     {"Twin.java", counter("public class Twin")},
                     {"Dial.java", "public class Dial implements Gauge { public void increment() {} }"}});
  EXPECT_EQ(corpus.search("Q").candidates.at(0).type.name, "Twin");
  const auto result = corpus.search({.original = corpus.resolve("Q"), .supertypes = {"Gauge"}});
  EXPECT_EQ(result.candidates.at(0).type.name, "Dial");
  EXPECT_THAT(result.candidates, Contains(Field(&Candidate::notes, Contains(HasSubstr("cannot be used as Gauge")))));
}

TEST(Versions, TheNewestIsTakenUnlessTheProjectHasAnother) {
  Repository corpus({{"q/a/Q.java", counter("package a; public class Q")},
                     {"v9/pom.xml", pom("meters", "1.9")},
                     {"v9/b/Meter.java", counter("package b; public class Meter")},
                     {"v10/pom.xml", pom("meters", "1.10")},
                     {"v10/b/Meter.java", "package b; public class Meter { public void increment() {} }"}});
  const auto newest = corpus.search("a.Q").candidates.at(0);
  EXPECT_EQ(newest.type.coordinates, "g:meters:1.10");
  EXPECT_THAT(newest.copies, ElementsAre(Field(&ClassRef::coordinates, "g:meters:1.9")));
  const Query pinned{.original = corpus.resolve("a.Q"), .libraries = {corpus.library_of("b.Meter@1.9")}};
  EXPECT_EQ(corpus.search(pinned).candidates.at(0).type.coordinates, "g:meters:1.9");
}

TEST(Versions, AClassThatALaterVersionDroppedFallsBehind) {
  Repository corpus({{"q/a/Q.java", counter("package a; public class Q")},
                     {"v1/pom.xml", pom("meters", "1")},
                     {"v1/b/Aa.java", counter("package b; public class Aa")},
                     {"v2/pom.xml", pom("meters", "2")},
                     {"v2/b/Bb.java", counter("package b; public class Bb", "long more;")}});
  const auto result = corpus.search("a.Q");
  ASSERT_THAT(names_in(result), ElementsAre("b.Bb", "b.Aa"));
  EXPECT_THAT(result.candidates[1].notes, Contains(HasSubstr("later version")));
}

TEST(Versions, TheSuccessorBeatsAnUnmarkedClassOfAnEarlierGeneration) {
  SearchedIndex corpus{counter("package org.x.kit2.num; @Deprecated public class Tally"),
                       counter("package org.x.kit.num; public class Tally"),
                       counter("package org.x.count; public class TallyMeter")};
  EXPECT_THAT(corpus.ranking("org.x.kit2.num.Tally"), ElementsAre("org.x.count.TallyMeter", "org.x.kit.num.Tally"));
}

TEST(Direction, ASiblingInTheLibraryThatIsLeftFallsBehind) {
  SearchedIndex corpus{counter("package old.lib; public class IntTally"),
                       counter("package old.lib; public class LongTally"),
                       counter("package fresh; public class Meter")};
  EXPECT_THAT(corpus.ranking("old.lib.IntTally"), ElementsAre("fresh.Meter", "old.lib.LongTally"));
}

TEST(Direction, TheClassThatOthersUseGoesFirst) {
  for (const std::string used : {"b.Aa", "c.Bb"}) {
    const auto user = "package user; class App { " + used + " meter; }";
    SearchedIndex corpus{counter("package a; public class Q"), counter("package b; public class Aa"),
                         counter("package c; public class Bb"), user};
    EXPECT_EQ(corpus.ranking("a.Q").at(0), used);
  }
}

TEST(Purpose, AFunctionalInterfaceGoesToOneOfItsShape) {
  SearchedIndex corpus{"package a; public interface Check<T> { boolean passes(T value); }",
                       "package b; public interface Aa<T> { void take(T value); }",
                       "package b; public interface Bb<T> { boolean holds(T item); }",
                       "package b; public interface Cc<T> { T turn(T value); }"};
  const auto first = corpus.search("a.Check", {.to = {"b"}}).candidates.at(0);
  EXPECT_EQ(first.type.name, "b.Bb");
  EXPECT_THAT(first.why, HasSubstr("same shape"));
}

TEST(Purpose, AnAnnotationGoesToOneWithItsTargetAndRetention) {
  const auto annotation = [](std::string_view package, std::string_view name, std::string_view target) {
    return fmt::format(
        "package {}; import java.lang.annotation.*; @Target(ElementType.{}) @Retention(RetentionPolicy.RUNTIME) "
        "public @interface {} {{}}",
        package, target, name);
  };
  SearchedIndex corpus{annotation("a", "Setup", "METHOD"), annotation("b", "SetupField", "FIELD"),
                       annotation("b", "SetupStep", "METHOD"), "package b; public class Setup {}"};
  EXPECT_EQ(corpus.ranking("a.Setup", {.to = {"b"}}).at(0), "b.SetupStep");
}

TEST(Purpose, ProseThatRecommendsAClassCountsAsAHint) {
  SearchedIndex corpus{counter("package a; /** A counter. New code should use {@link c.Bb} instead. */ public class Q"),
                       counter("package b; public class Aa"), counter("package c; public class Bb", "long more;")};
  EXPECT_EQ(corpus.search("a.Q").candidates.at(0).why, "same methods, named in Javadoc");
  EXPECT_THAT(corpus.search("a.Q", {.hints = false}).candidates,
              testing::Each(Field(&Candidate::why, testing::Not(HasSubstr("Javadoc")))));
}

TEST(WholeLibrary, AUtilityClassGoesToTheTypeThatItsMethodsTake) {
  SearchedIndex corpus{
      "package a; public class Helpers { public static int width(b.Rope r) { return 0; }"
      "  public static boolean isSlack(b.Rope r) { return true; } }",
      "package b; public class Rope { public int width() { return 0; } public boolean isSlack() { return true; } }",
      "package b; public class Band { public int width() { return 0; } public boolean isSlack() { return true; } }"};
  const auto result = corpus.search("a.Helpers", {.to = {"b"}});
  EXPECT_THAT(names_in(result), ElementsAre("b.Rope", "b.Band"));
  EXPECT_FALSE(result.nothing_fits);
}

TEST(WholeLibrary, WhatMakesATypeGoesToWhatMakesItsReplacement) {
  SearchedIndex corpus{counter("package a; public class Tally"),
                       "package a; public class Supply { public static Tally named(String name) { return null; } }",
                       counter("package b; public class Meter"),
                       "package b; public class Rocket { public void launch() {} }",
                       "package b; public class Aa { public static Rocket named(String name) { return null; } }",
                       "package b; public class Bb { public static Meter named(String name) { return null; } }"};
  const auto first = corpus.search("a.Supply", {.type_threshold = 1, .to = {"b"}}).candidates.at(0);
  EXPECT_EQ(first.type.name, "b.Bb");
  EXPECT_EQ(first.mapped, 1);
}

}  // namespace
}  // namespace classfinder::search
