#include "eval/labels/label_file.h"

#include <gmock/gmock.h>

#include "classfinder/error.h"

namespace classfinder::eval {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

std::string as_utf16(std::string_view ascii) {
  std::string bytes = "\xff\xfe";
  for (const char c : ascii) bytes += {c, '\0'};
  return bytes;
}

auto Successor(const testing::Matcher<int>& line, const std::string& kind, const LabelledClass& query,
               const std::vector<std::string>& accepted) {
  return FieldsAre(line, kind, query, accepted, false, IsEmpty(), "");
}

TEST(Labels, ReadsRankingsAsSpreadsheetsSaveThem) {
  for (const std::string& bytes : std::vector<std::string>{
           "query\tsuccessor\tkind\tquery_source\na.Old\ta.New\talike\tacme/a\n",
           "\xef\xbb\xbfQuery,SUCCESSOR,Kind,Query Source\r\na.Old,a.New,Alike,acme/a",
           "Labels, v2;;\n;;\nquery;successor;kind;query-source\n\n a.Old ;a.New\xc2\xa0;alike;acme/a\n;;\n",
           "sep=,\n,note,query_source,kind,successor,query\n,\"two\nlines, \"\"q\"\"\",acme/a,alike,\"a.New\",a.Old\n",
           "query\tsuccessor\tkind\tquery_source\tnote\n# a comment\na.Old\ta.New\talike\tacme/a\t\"half quoted\n",
           "```tsv\nquery\tsuccessor\tkind\tquery_source\na.Old\ta.New\tAlike.\tacme/a\n```\n",
           as_utf16("query\tsuccessor\tkind\tquery_source\r\na.Old\ta.New\talike\tacme/a\r\n")}) {
    SCOPED_TRACE(bytes);
    const LabelFile file = parse_labels(bytes, "labels.csv");
    EXPECT_THAT(file.rankings, ElementsAre(Successor(testing::_, "alike", {"a.Old", "acme/a"}, {"a.New"})));
    EXPECT_THAT(file.problems, IsEmpty());
  }
}

TEST(Labels, ReadsEachPartOfJoinedFilesByItsOwnHeader) {
  const LabelFile file = parse_labels(
      "query,successor\nA,B\nsuccessor,query\nD,C\nquery,candidate,method,accepted\nE,F,f(),-\n", "all.csv");
  EXPECT_THAT(file.rankings, ElementsAre(Successor(2, "", {"A"}, {"B"}), Successor(4, "", {"C"}, {"D"})));
  EXPECT_EQ(file.pairs.size(), 1);
  EXPECT_THAT(file.problems, IsEmpty());
}

TEST(Labels, ADashMeansNoSuccessor) {
  const LabelFile file = parse_labels("query,successor\na.A,-\na.B,'-\n", "labels.csv");
  EXPECT_THAT(file.rankings, ElementsAre(Successor(2, "", {"a.A"}, {}), Successor(3, "", {"a.B"}, {})));
}

TEST(Labels, ReadsMigrationsHoweverTheirListsAreTyped) {
  for (const std::string accepted : {"a.B|a.C", "a.B | a.C|", "a.B, a.C", "a.B; a.C", "\"a.B\na.C\""}) {
    const LabelFile file = parse_labels(
        "Query\tAccepted\tTarget\tkind\tfamily\nx.A\t" + accepted + "\tjdk|a\tclass\tX\nx.A\ta.B\t-\n", "m.tsv");
    EXPECT_THAT(file.rankings,
                ElementsAre(FieldsAre(2, "class", LabelledClass{"x.A"}, ElementsAre("a.B", "a.C"), true,
                                      ElementsAre("jdk", "a"), "x"),
                            FieldsAre(testing::_, "", testing::_, ElementsAre("a.B"), true, IsEmpty(), "")))
        << accepted;
  }
}

TEST(Labels, AMapThatLacksAColumnIsNoMigration) {
  EXPECT_THAT([] { return parse_labels("query,method,accepted\nA,f(),g()\n", "x.csv"); },
              ThrowsMessage<Error>(HasSubstr("no header row")));
}

TEST(Labels, GathersMethodsByPair) {
  const LabelFile file = parse_labels(
      "query,candidate,method,accepted\n"
      "a.Q,a.R,\"put(a.B$C, java.util.Map<K, V>)\",\"set(int...) | add(int,long)@1, 0\"\n"
      "a.Q,a.Other,size(),?\n"
      "a.Q,a.R,trim(),-\n",
      "maps.csv");
  ASSERT_EQ(file.pairs.size(), 2);
  const auto Spelt = [](const std::string& text) {
    return testing::ResultOf([](const java::Expr& call) { return spelling(*call.as<java::CallExpr>()); }, text);
  };
  EXPECT_THAT(file.pairs[0].methods,
              ElementsAre(FieldsAre(2, "", java::MethodRef{"put", {"a.B.C", "java.util.Map"}}, true,
                                    ElementsAre(Spelt("set(int[])"), Spelt("add(int,long)@1,0"))),
                          FieldsAre(4, "", java::MethodRef{"trim"}, true, IsEmpty())));
  EXPECT_FALSE(file.pairs[1].methods.at(0).scored);
}

TEST(Labels, ReportsEachBadRowWithItsLine) {
  const LabelFile file = parse_labels(
      "query,candidate,method,accepted,note\n"
      "a.Q,a.R,good(),-,\"two\nlines\"\n"
      "a.Q,a.R,good(),-\n"
      "a.Q,a.R,blank(),\n"
      "a.Q,a.R,split(int,int),-\n"
      "a.Q,a.R,order(int),f(int)@first\n"
      "a.Q,a.R,few(long),\"f(int,int)@1\"\n",
      "maps.csv");
  EXPECT_EQ(file.pairs.at(0).methods.size(), 1);
  EXPECT_THAT(file.problems, ElementsAre(FieldsAre("maps.csv", 4, HasSubstr("line 2")),
                                         FieldsAre("maps.csv", 5, HasSubstr("'accepted' is empty")),
                                         FieldsAre("maps.csv", 6, HasSubstr("double quotes")),
                                         FieldsAre("maps.csv", 7, HasSubstr("argument order")),
                                         FieldsAre("maps.csv", 8, HasSubstr("each parameter"))));
}

TEST(Labels, RefusesAFileThatHoldsNone) {
  EXPECT_THAT([] { return parse_labels("old,new\na.A,a.B\n", "x.csv"); },
              ThrowsMessage<Error>(AllOf(HasSubstr("x.csv"), HasSubstr("'successor'"))));
  EXPECT_THAT([] { return parse_labels("query,successor\n", "x.csv"); }, ThrowsMessage<Error>(HasSubstr("no labels")));
  EXPECT_THAT([] { return read_labels(std::vector<std::string>{"/no/such.tsv"}); },
              ThrowsMessage<Error>(HasSubstr("/no/such.tsv: No such file")));
}

}  // namespace
}  // namespace classfinder::eval
