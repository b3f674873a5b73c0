#include "rules/rule_file.h"

#include <gmock/gmock.h>

#include "classfinder/error.h"
#include "java/expr/parser.h"
#include "report/rules.h"

namespace classfinder::rules {
namespace {

using testing::HasSubstr;

std::string error_of(const std::string& text) {
  try {
    static_cast<void>(parse_rule_file(text, "mine.json"));
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(RuleFile, ReadsWhatTheReportWrites) {
  const Choice narrow{.expression = java::parse_expr("$0.isEmpty()"), .required_types = {{"$0", "java.lang.String"}}};
  const Choice check{.expression = java::parse_expr("if (!$0) throw new java.lang.IllegalStateException();"),
                     .keeps_types = true};
  const RuleSet written{.types = {{"a.Old", "b.New"}},
                        .rules = {{"a.Old", "empty(java.lang.Object)", {narrow, narrow}},
                                  {"a.Old", "check(boolean)", {check}},
                                  {"a.Old", "LIMIT", {}, "nothing fits"}}};
  RuleSet read = parse_rule_file(report::rules_json(written), "mine.json");
  for (auto& rule : read.rules) rule.place.clear();
  read.types.at(0).place.clear();
  EXPECT_EQ(read, written);
}

TEST(RuleFile, TakesWhatEditorsAndPeopleLeave) {
  const RuleSet read = parse_rule_file(
      "\xEF\xBB\xBF{ // mine\r\n \"Rules\": [\r\n {\"class\": \"a.B$C\", \"member\": \"f(int, int)\", \"expression\": "
      "\"$1\",},\r\n]}",
      "mine.json");
  ASSERT_EQ(read.rules.size(), 1);
  EXPECT_EQ(read.rules[0].owner, "a.B.C");
  EXPECT_EQ(read.rules[0].member, "f(int,int)");
  EXPECT_EQ(read.rules[0].place, "mine.json, line 3");
}

TEST(RuleFile, AnErrorHasItsPlaceAndCause) {
  const auto with = [](const std::string& keys) {
    return error_of("{\"rules\": [\n{\"class\": \"a.B\", \"member\": \"f()\",\n" + keys + "}]}");
  };
  EXPECT_THAT(with(R"("expresion": "1")"),
              HasSubstr(R"(mine.json, line 3: unknown key "expresion". Did you mean "expression"?)"));
  EXPECT_THAT(with(R"("expression": "1; System.exit(0) ")"),
              HasSubstr("mine.json, line 3: at character 2 of the expression"));
  EXPECT_THAT(with(R"("expression": 1)"), HasSubstr("must be text"));
  EXPECT_THAT(with(R"("verdict": "agrees")"), HasSubstr(R"(line 2: this entry needs "expression")"));
  EXPECT_THAT(with(R"msg("expression": null}, {"class": "a.B", "member": "f()", "expression": null)msg"),
              HasSubstr("has an entry on line 2 already"));
  EXPECT_THAT(error_of(R"({"schema": 2, "rules": []})"), HasSubstr("reads the schema 1"));
  EXPECT_THAT(error_of("[]"), HasSubstr("is no rule file"));
  EXPECT_THAT(error_of(" "), HasSubstr("is empty"));
  EXPECT_THAT(error_of("{\"rules\": " + std::string(1000, '[')), HasSubstr("nest too deeply"));
}

}  // namespace
}  // namespace classfinder::rules
