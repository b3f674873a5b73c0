// From the map to the report. The tests in tests/worker cover how verdicts are reached.
#include <nlohmann/json.hpp>

#include "classfinder/error.h"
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

TEST(Verify, ChecksEachOfSeveralMapsAsIfItWereAlone) {
  const Indexed corpus{"public class Sums { public static int sum(int a, int b) { return a + b; } }",
                       R"(public class Arithmetic {
      public static int sum(int a, int b) { return a + b; }
      public static int product(int a, int b) { return a * b; }
    })"};
  search::Searcher searcher(corpus.index(), cluster::World(), 1);
  const verify::PairVerifier verifier(searcher, "Sums", "Arithmetic", Settings{});
  std::vector<verify::ReplacementMap> maps;
  for (const auto& alternative : verifier.methods().back().alternatives) {
    maps.emplace_back(verifier.map()).back().to = alternative;
  }

  std::vector<std::string> verdicts;
  for (const auto& result : verifier.check(maps, {.time_limit = 3600, .repair = false})) {
    verdicts.push_back(result.result.candidates.at(0).methods.back().to + " " + verdict_on(result, "sum(int,int)"));
  }
  EXPECT_THAT(verdicts, testing::ElementsAre("sum(int,int) agrees", "sum(int,int) agrees", "product(int,int) differs",
                                             "product(int,int) differs"));
}

TEST(Verify, ProvesTheMethodsThatAreAskedForThroughTheOthers) {
  const std::string members =
      " { int total; public void add(int n) { total += n; } public int total() { return total; } }";
  const Indexed corpus{"public class Meter" + members, "public class Gauge" + members};
  search::Searcher searcher(corpus.index(), cluster::World(), 1);
  Settings settings;
  settings.methods = {"add"};
  Progress silent;
  const auto result = verify::verify(searcher, "Meter", "Gauge", settings, {.time_limit = 3600}, silent);
  EXPECT_EQ(verdict_on(result, "add(int)"), "agrees");
  EXPECT_EQ(verdict_on(result, "total()"), "no such method");
}

TEST(Verify, GivesOneOutputForClassesThatReadTheClock) {
  const Indexed corpus{R"(public class Stamp {
      final long millis = System.currentTimeMillis();
      public long millis() { return millis; }
      public long seconds() { return millis / 1000; }
    })",
                       R"(public class Moment {
      final java.time.Instant instant = java.time.Instant.now();
      public long millis() { return instant.toEpochMilli(); }
      public long seconds() { return instant.getNano(); }
    })"};
  const auto result = run_verify(corpus.index(), "Stamp", "Moment");
  EXPECT_EQ(verdict_on(result, "millis()"), "agrees");
  EXPECT_EQ(verdict_on(result, "seconds()"), "differs");
  EXPECT_THAT(report::verification_text(result), HasSubstr("// The clock starts at "));
  EXPECT_EQ(report::verification_json(result),
            report::verification_json(run_verify(corpus.index(), "Stamp", "Moment")));
}

TEST(VerifyProtocol, RefusesAReplyThatDoesNotFitTheRequest) {
  const java::Expr alternative({java::ArgumentExpr{0}});
  const std::vector<verify::MethodAlternatives> methods{{{"f", {"int"}}, {alternative}}};
  const std::vector<verify::ReplacementMap> maps(1);
  const auto parse = [&](const std::string& lines) {
    return verify::parse_reply(jvm::parse_messages(lines + "\n", false), {.methods = methods, .maps = maps});
  };
  const auto verdicts = [](const std::string& verdict, const std::string& repair) {
    return R"({"type": "verdicts", "late": true, "methods": [{"calls": 3, "detail": "", "counterexample": "a\nb", )"
           R"("verdict": ")" +
           verdict + R"(", "repair": )" + repair + "}]}";
  };
  const auto checked = parse(verdicts("agrees", "0")).maps.at(0);
  EXPECT_TRUE(checked.late);
  EXPECT_EQ(checked.methods.at(0).verdict.counterexample, "a\nb");
  EXPECT_EQ(checked.methods.at(0).repair, alternative);

  const std::vector<std::string> malformed{"noise",
                                           "[]",
                                           "{}",
                                           R"({"type": "gossip"})",
                                           R"({"type": "failed"})",
                                           R"({"type": "verdicts", "late": false, "methods": []})",
                                           verdicts("fine", "null"),
                                           verdicts("agrees", "1"),
                                           verdicts("agrees", "-1"),
                                           verdicts("agrees", "0") + "\n" + verdicts("agrees", "0")};
  for (const auto& lines : malformed) {
    EXPECT_THAT([&] { parse(lines); }, testing::ThrowsMessage<Error>(HasSubstr("malformed message"))) << lines;
  }
}

TEST(VerifyProtocol, AllowsHalfAMessageOnlyFromAWorkerThatWasKilled) {
  const std::string lines = "{\"type\": \"missing\"}\n{\"ty";
  EXPECT_EQ(jvm::parse_messages(lines, true).size(), 1U);
  EXPECT_THROW(std::ignore = jvm::parse_messages(lines, false), Error);
}

TEST(VerifyProtocol, BlocksOnlyACallThatWasUnderWay) {
  EXPECT_EQ(verify::parse_journal("Hf()\nstale", false), (verify::BlockedCall{"f()", "hangs"}));
  EXPECT_EQ(verify::parse_journal("-f()\n", false), std::nullopt);
  EXPECT_EQ(verify::parse_journal("", false), std::nullopt);
}

}  // namespace
}  // namespace classfinder::test
