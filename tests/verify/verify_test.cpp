// From the map to the report. The harness's own tests, in harness/, cover how verdicts are reached.
#include <nlohmann/json.hpp>

#include "report/verification.h"
#include "verify/protocol.h"
#include "verify/verified.h"

namespace classfinder::test {
namespace {

using testing::HasSubstr;

TEST(Verify, ReportsVerdictsAndRepairsAndIsRepeatable) {
  const Indexed corpus{R"(public class Meter {
      int total;
      public void add(int amount) { total += amount; }
      public void scale(int factor) { total *= factor; }
      public int total() { return total; }
      public int minus(int first, int second) { return total + first - second; }
    })",
                       R"(public class Gauge {
      int total;
      public void add(int amount) { total += amount; }
      public void scale(int factor) { total *= factor + 1; }
      public int total() { return total; }
      public int minus(int first, int second) { return total + second - first; }
    })"};
  const auto result = run_verify(corpus.index(), "Meter", "Gauge");
  const std::string document = report::verification_json(result);
  EXPECT_EQ(document, report::verification_json(run_verify(corpus.index(), "Meter", "Gauge")));

  std::map<std::string, nlohmann::json> methods;
  const auto json = nlohmann::json::parse(document);
  for (const auto& method : json["results"][0]["candidates"][0]["methods"]) methods[method["from"]] = method;
  EXPECT_EQ(methods["total()"]["verdict"], "agrees");
  EXPECT_EQ(methods["total()"]["calls"], 20);
  EXPECT_FALSE(methods["total()"].contains("repaired_from"));
  EXPECT_EQ(methods["scale(int)"]["verdict"], "differs");
  EXPECT_EQ(methods["scale(int)"]["to"], "scale(int)");
  EXPECT_EQ(methods["minus(int,int)"]["verdict"], "agrees");
  EXPECT_EQ(methods["minus(int,int)"]["arguments"], nlohmann::json({1, 0}));
  EXPECT_EQ(methods["minus(int,int)"]["repaired_from"], "minus(int,int)");

  const std::string text = report::verification_text(result);
  EXPECT_THAT(text, HasSubstr("4 agree (1 repaired), 1 differ, 0 untested"));
  EXPECT_THAT(text, HasSubstr("replacement.scale(1);\n       replacement.total();  // returns 2\n"));
}

TEST(VerifyProtocol, PassesOverWhatIsNotAReply) {
  const auto reply = verify::parse_reply(
      "noise\n@cf\n@cf\t\n@cf\tverdict\tcut short\n"
      "@cf\tverdict\tf(int,int)\tDIFFERS\t0\twhy\ta();\\nb(\"\\\\n\");\tg(int,int)\t1,0\n");
  ASSERT_EQ(reply.verdicts.size(), 1U);
  const auto& found = reply.verdicts.at("f(int,int)");
  EXPECT_EQ(found.verdict.counterexample, "a();\nb(\"\\n\");");
  EXPECT_THAT(found.arguments, testing::ElementsAre(1, 0));
  EXPECT_FALSE(reply.done);
}

TEST(VerifyProtocol, TellsARunThatRanOutOfTime) {
  EXPECT_TRUE(verify::parse_reply("@cf\tlate\n@cf\tdone\n").late);
  EXPECT_FALSE(verify::parse_reply("@cf\tdone\n").late);
}

TEST(VerifyProtocol, BansOnlyACallThatWasUnderWay) {
  EXPECT_EQ(verify::parse_journal("Hf()\nstale", false), verify::Ban("f()", "hangs"));
  EXPECT_EQ(verify::parse_journal("-f()\n", false), std::nullopt);
  EXPECT_EQ(verify::parse_journal("", false), std::nullopt);
}

}  // namespace
}  // namespace classfinder::test
