// The published formulas, with their values worked out by hand.
#include <gmock/gmock.h>

#include "match/mapping.h"

namespace classfinder::match {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

Settings paper() { return Settings::of(Preset::kPaper); }

float published_parameters(const std::string& from, const std::string& to) {
  return MappedPair(
             "class Base {} class Derived extends Base {} class PointA {} class PointB {}"
             "class Q { public void f(" +
                 from + ") {} } class R { public void f(" + to + ") {} }",
             paper())
      .first()
      .signals.parameters;
}

TEST(Paper, TypeSimilarityFollowsTheTable) {
  EXPECT_EQ(published_parameters("Q a", "R a"), 1);
  EXPECT_EQ(published_parameters("Derived a", "Base a"), 1);
  EXPECT_EQ(published_parameters("float a", "double a"), 1);
  EXPECT_EQ(published_parameters("PointA a", "PointB a"), 0.875);
  EXPECT_EQ(published_parameters("Base a", "Derived a"), -1);
  EXPECT_EQ(published_parameters("double a", "float a"), -1);
  EXPECT_EQ(published_parameters("int a", "Integer a"), -1);
}

TEST(Paper, LeftOverParametersCountAgainst) {
  EXPECT_EQ(published_parameters("", ""), 1);
  EXPECT_EQ(published_parameters("int a", ""), -1);
  EXPECT_EQ(published_parameters("int a, Base b, char c", "Base b, char c, int a, Q extra"), 0.5);
}

TEST(Paper, IgnoresResultsAndStatic) {
  EXPECT_THAT(
      MappedPair("class Q { public static int f() { return 1; } } class R { public void f() {} }", paper()).methods(),
      ElementsAre("f -> f"));
}

TEST(Paper, InlinesCallsToTheDepth) {
  constexpr auto kSource =
      "class Q { public void run() { step(); } private void step() { work(); } }"
      "class R { public void run() { other.step(); other.work(); } }";
  auto settings = paper();
  EXPECT_EQ(MappedPair(kSource, settings).first().signals.body, 1);
  settings.inline_depth = 0;
  EXPECT_LT(MappedPair(kSource, settings).first().signals.body, 0.9);
}

TEST(Paper, ComparesBodiesAfterRenamingFields) {
  const MappedPair mapping(
      "class Q { int count; public int get() { return count; } }"
      "class R { int total; public int get() { return total; } }",
      paper());
  EXPECT_THAT(mapping.fields(), ElementsAre("count -> total"));
  EXPECT_EQ(mapping.first().signals.body, 1);
}

TEST(Paper, AFieldsEmptyListsScoreOneTogetherAndZeroAlone) {
  const MappedPair mapping("class Q { int a; int get() { return a; } } class R { int b; }", paper());
  ASSERT_EQ(mapping.map().fields.size(), 1);
  EXPECT_EQ(mapping.map().fields[0].score, 0.75);
}

TEST(Paper, FieldsMustAgreeOnStaticAndMayNotBecomeFinal) {
  EXPECT_THAT(MappedPair("class Q { int a; } class R { static int a; final int b = 0; }", paper()).fields(),
              ElementsAre());
  EXPECT_THAT(MappedPair("class Q { final int a = 0; } class R { int b; }", paper()).fields(), ElementsAre("a -> b"));
}

TEST(Paper, ReadersAndWritersReachThroughCalls) {
  const test::Classes classes{R"(
      class Q<E> {
        Object[] data;
        public Q() { data = new Object[4]; }
        public boolean contains(Object o) { return indexOf(o) >= 0; }
        private int indexOf(Object o) { return data[0] == o ? 0 : -1; }
        public void set(int i, E e) { data[i] = e; }
      })"};
  const AnalyzedClass profile(members_of(classes.find("Q"), classes));
  const auto names = [&](const std::vector<MethodId>& methods) {
    std::vector<std::string> all(methods.size());
    std::transform(methods.begin(), methods.end(), all.begin(), [&](MethodId id) { return profile.declared(id).name; });
    return all;
  };
  EXPECT_THAT(names(profile.fields()[0].readers), UnorderedElementsAre("set", "contains", "indexOf"));
  EXPECT_THAT(names(profile.fields()[0].writers), ElementsAre("set"));
}

TEST(Paper, TakesAnotherTokenizer) {
  struct Constant : Tokenizer {
    [[nodiscard]] std::vector<std::string> tokenize(const MethodIdentifiers& /*method*/) const override {
      return {"same"};
    }
  } constant;
  constexpr auto kSource = "class Q { public void up() {} } class R { public void down() {} }";
  EXPECT_LT(MappedPair(kSource, paper()).first().signals.body, 0.5);
  EXPECT_EQ(MappedPair(kSource, paper(), &constant).first().signals.body, 1);
}

}  // namespace
}  // namespace classfinder::match
