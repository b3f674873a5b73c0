#include "report/common/search.h"

#include <gmock/gmock.h>

#include "report/common/change.h"
#include "report/common/json.h"
#include "report/html.h"

namespace classfinder::report {
namespace {

using testing::HasSubstr;
using testing::Not;

std::vector<QueryResult> old_to_new() {
  Candidate candidate{.rank = 1,
                      .type = {"b.New", "lib/b.jar!b/New.class", "", "MIT"},
                      .score = 0.123456,
                      .cosine = -0.00001,
                      .embedding_rank = 2,
                      .mapped = 3,
                      .total = 4,
                      .notes = {"not synchronized"},
                      .fields = {{"count", "size", 0.9}}};
  candidate.methods = {{"<init>()", "<init>()", {}, 1},
                       {"merge(a.Old)", "merge(b.New)", {0}, 1},
                       {"insertAt(java.lang.Object,int)", "add(int,java.lang.Object)", {1, 0}, 0.8},
                       {"set(long,int)", "set(int,long)", {1, 0}, 0.9},
                       {.from = "capacity()", .reason = "no similar method"}};
  return {{.query = {"a.Old", "a/Old.java"}, .notes = {"nothing fits well"}, .candidates = {candidate}}};
}

TEST(SearchText, GivesTheRankingThenWhatMustChange) {
  EXPECT_EQ(search_text(old_to_new()), R"(Replacements for a.Old
   in a/Old.java
   Note: nothing fits well

   #  score  methods  class  from
   1   0.12      3/4  b.New  b.jar

1. b.New
   in lib/b.jar!b/New.class, MIT
   Note: not synchronized
   Renamed:
     insertAt(Object, int)  ->  add(int #2, Object #1)
   Reordered arguments:
     set(long, int)  ->  set(int #2, long #1)
   No replacement: capacity()
   Renamed fields: count -> size
   Unchanged: 1 method
)");
}

TEST(SearchText, LeavesOutWhatIsIncidental) {
  auto results = old_to_new();
  Candidate& candidate = results[0].candidates[0];
  candidate.fields[0].incidental = true;
  candidate.methods.push_back({.from = "<init>(long)", .incidental = true});
  EXPECT_THAT(search_text(results) + map_text(results[0]),
              testing::AllOf(HasSubstr("capacity()"), Not(HasSubstr("count")), Not(HasSubstr("new(long)"))));
  EXPECT_THAT(search_json(results), testing::AllOf(HasSubstr("count"), HasSubstr("<init>(long)")));
}

TEST(SearchText, GivesOnlyTheNotesOfAResultThatReplacesNothing) {
  auto results = old_to_new();
  results[0].candidates[0].mapped = 0;
  EXPECT_THAT(search_text(results), testing::EndsWith("b.jar\n\n1. b.New: not synchronized\n"));
}

TEST(SearchText, WhereNothingFitsSaysOnlyThat) {
  auto results = old_to_new();
  results[0].nothing_fits = true;
  EXPECT_EQ(search_text(results), "Replacements for a.Old\n   in a/Old.java\n   Note: nothing fits well\n");
  EXPECT_THAT(search_json(results), testing::AllOf(HasSubstr("b.New"), HasSubstr("\"nothing_fits\": true")));
  results[0].candidates[0].terms = {{"name", 1, 0.5}};
  EXPECT_THAT(search_text(results), HasSubstr("1. b.New")) << "--explain asks why nothing fits";
}

TEST(Reports, SayWhyBesideEachResult) {
  auto results = old_to_new();
  results[0].candidates[0].why = "same name";
  EXPECT_THAT(search_text(results), HasSubstr("b.New  same name  b.jar\n"));
  EXPECT_EQ(Json::parse(search_json(results))["results"][0]["candidates"][0]["why"], "same name");
}

TEST(RankingText, ShowsLicencesWhereTheyDiffer) {
  const std::vector<Candidate> candidates = {{.type = {"A", "a.jar!A.class", "", "MIT"}},
                                             {.type = {"B", "b.jar!B.class"}}};
  EXPECT_THAT(ranking_text(candidates), HasSubstr("a.jar  MIT\n"));
}

TEST(MapText, ListsUnchangedMethodsAndTerms) {
  auto results = old_to_new();
  results[0].candidates[0].methods[1].terms = {{"name", 1, 0.5}};
  EXPECT_THAT(map_text(results[0]),
              testing::ContainsRegex("merge\\(Old\\) +->  merge\\(New\\) +1.00\n +name 1.00 x 0.50\n"));
}

TEST(CallChange, TheQuerysOwnTypeMayBecomeTheCandidates) {
  const auto change = [](const char* from, const char* to) { return change_of({from, to, {0}}, "a.Old", "b.New"); };
  EXPECT_EQ(change("f(a.Old[])", "f(b.New[])"), CallChange::kNone);
  EXPECT_EQ(change("f(a.Old[])", "f(b.New)"), CallChange::kRetyped);
  EXPECT_EQ(change("f(a.Older)", "f(b.Newer)"), CallChange::kRetyped);
  EXPECT_EQ(change("f(int,int)", "f(int)"), CallChange::kReordered);
}

TEST(SearchJson, RoundsScoresAndLeavesOutWhatIsUnknown) {
  const std::string text = search_json(old_to_new());
  const Json candidate = Json::parse(text)["results"][0]["candidates"][0];
  EXPECT_THAT(text, HasSubstr("\"score\": 0.1235,\n"));
  EXPECT_THAT(text, HasSubstr("\"cosine\": 0.0,\n"));
  EXPECT_EQ(candidate["license"], "MIT");
  EXPECT_FALSE(candidate.contains("coordinates"));
  EXPECT_EQ(candidate["methods"][4].dump(), R"json({"from":"capacity()","to":null,"reason":"no similar method"})json");
}

TEST(SearchJson, AFailedQueryHasAnErrorInPlaceOfCandidates) {
  const std::vector<QueryResult> results = {{.query = {"caf\xe9"}, .error = "unknown"}};
  const Json result = Json::parse(search_json(results))["results"][0];
  EXPECT_EQ(result["query"]["name"], "caf\uFFFD");
  EXPECT_EQ(result["error"], "unknown");
  EXPECT_FALSE(result.contains("candidates"));
}

TEST(Reports, CorpusTextStaysText) {
  auto results = old_to_new();
  const std::string hostile = "</script><i>\x1b[2J";
  Candidate& candidate = results[0].candidates[0];
  results[0].query = candidate.type = {hostile, hostile, hostile, hostile};
  results[0].notes = candidate.notes = {hostile};
  candidate.why = hostile;
  candidate.copies = {candidate.type};
  candidate.terms = {{hostile}};
  candidate.fields = {{hostile, "b", 1, candidate.terms}};
  candidate.methods = {{hostile + "()", "b()", {}, 1, hostile, candidate.terms}, {hostile + "(int)"}};
  const std::string text = search_text(results);
  const std::string page = html_page({"search", search_json(results), text, hostile});
  EXPECT_THAT(text + map_text(results[0]) + search_json(results) + page, Not(HasSubstr("\x1b")));
  EXPECT_THAT(page, Not(HasSubstr("<i>")));
}

}  // namespace
}  // namespace classfinder::report
