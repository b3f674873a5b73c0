#include "scan/scan.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "classfinder/error.h"
#include "report/scan.h"
#include "support/indexed.h"
#include "support/shell.h"

namespace classfinder::scan {
namespace {

using namespace testing;

constexpr std::string_view kLibrary = R"(package lib;
public class Lib {
  /** @deprecated Too {@code [slow]}. */
  public static class Pile {
    public static final int LIMIT = 9;
    public int depth;
    public void push(String item) {}
    public String pop() { return null; }
    public long weigh() { return 0; }
    public double balance() { return 0; }
    public static class Part {}
  }
  public static class Heap { public void push(String item) {} public String pop() { return null; } }
  public static class Scales { public long weigh() { return 0; } public double balance() { return 0; } }
  @Deprecated public interface Watcher { void changed(int what); }
  @Deprecated public static class Fault extends RuntimeException {}
  @Deprecated public @interface Old {}
  public @interface Of { Class<?>[] value(); }
})";

constexpr std::string_view kApp = R"(package app;
import lib.Lib.*;
@Deprecated class Own {}
class Sub extends Pile {}
class App {
  java.util.List<Pile> piles;
  @Old void calls(Sub sub, Own own) {
    sub.push("a");
    java.util.function.Supplier<String> next = piles.get(0)::pop;
    Runnable later = () -> piles.get(0).depth++;
  }
  Object watches(Object any) {
    try { return (Pile[]) any; }
    catch (Fault e) { return new Watcher() { public void changed(int what) {} }; }
  }
}
@Of(Pile.class) class Annotated {}
class Inlined { int limit = Pile.LIMIT; }
class Nested { Pile.Part part; }
)";

/// The library is indexed from source, and the application is compiled against it.
class Scanning : public Test {
 protected:
  static const test::Indexed& indexed() {
    static const test::Indexed library{kLibrary};
    static const auto javac = [] {
      library.scratch().write("Lib.java", kLibrary);
      library.scratch().write("my app/src/app/App.java", kApp);
      return test::shell(library.scratch().folder(),
                         "javac -J-XX:TieredStopAtLevel=1 -d 'my app/classes' Lib.java 'my app/src/app/App.java' && "
                         "mv 'my app/classes/lib' . && echo damaged > 'my app/classes/Bad.class'");
    }();
    if (javac.status != 0) throw std::runtime_error(javac.err);
    return library;
  }

  static ScanResult run(std::vector<std::string> replace = {}, const char* folder = "my app/classes") {
    search::Searcher searcher(indexed().index(), {}, 1);
    Progress silent;
    return scan({{indexed().scratch().path(folder)}, std::move(replace)}, searcher, {}, silent);
  }

  static std::vector<std::string> names(const ScanResult& result) {
    std::vector<std::string> found;
    for (const auto& finding : result.findings) found.push_back(finding.result.query.name);
    return found;
  }

  static std::vector<std::string> uses(const ScanFinding& finding) {
    std::vector<std::string> lines;
    for (const auto& use : finding.uses) {
      lines.push_back(
          fmt::format("{}:{} {}: {} {}", use.type, use.line, use.member, report::name_of(use.kind), use.target));
    }
    return lines;
  }
};

TEST_F(Scanning, FindsEveryKindOfUseOfOthersDeprecatedClasses) {
  const auto result = run();
  ASSERT_THAT(names(result), ElementsAre("lib.Lib.Fault", "lib.Lib.Old", "lib.Lib.Pile", "lib.Lib.Watcher"));
  EXPECT_THAT(uses(result.findings[0]), ElementsAre("app.App:14 watches(java.lang.Object): catch "));
  EXPECT_THAT(uses(result.findings[1]), ElementsAre("app.App:8 calls(app.Sub,app.Own): annotation "));
  EXPECT_THAT(uses(result.findings[2]),
              ElementsAre("app.Annotated:0 : annotation ", "app.App:0 piles: declaration ",
                          "app.App:8 calls(app.Sub,app.Own): call push(java.lang.String)",
                          "app.App:9 calls(app.Sub,app.Own): call pop()", "app.App:9 calls(app.Sub,app.Own): cast ",
                          "app.App:10 calls(app.Sub,app.Own): field depth", "app.App:10 calls(app.Sub,app.Own): cast ",
                          "app.App:13 watches(java.lang.Object): cast ", "app.Inlined:0 : mention ",
                          "app.Nested:0 : mention ", "app.Nested:0 part: member class lib.Lib.Pile.Part",
                          "app.Sub:0 : supertype ", "app.Sub:4 <init>(): call <init>()"));
  EXPECT_THAT(uses(result.findings[3]),
              IsSupersetOf({"app.App$1:0 : supertype ", "app.App$1:14 changed(int): override changed(int)"}));
  EXPECT_THAT(result.findings[2].uses[0].source, EndsWith("my app/src/app/App.java"));
}

TEST_F(Scanning, RanksByTheMethodsInUse) {
  const Candidate best = run().findings.at(2).result.candidates.at(0);
  EXPECT_EQ(best.type.name, "lib.Lib.Heap");
  EXPECT_EQ(best.mapped, 2);
  EXPECT_EQ(best.total, 2);
}

TEST_F(Scanning, SaysWhatItCouldNotCheck) {
  EXPECT_THAT(run().notes, ElementsAre("Not scanned: classes/Bad.class: not a class file",
                                       AllOf(HasSubstr("The index lacks"), HasSubstr("java.util"))));
}

TEST_F(Scanning, LooksForNamedClassesAndPackagesInstead) {
  EXPECT_THAT(names(run({"Of", "app.Own"})), ElementsAre("app.Own", "lib.Lib.Of"));
  EXPECT_THAT(names(run({"lib.Lib.Heap", "app"})), IsEmpty());
  EXPECT_THAT(run({"app"}).notes, Contains(HasSubstr("Left out, as part of what was scanned")));
  const auto unindexed = run({"java.util.function.*"});
  ASSERT_THAT(names(unindexed), ElementsAre("java.util.function.Supplier"));
  EXPECT_THAT(unindexed.findings[0].result.notes, ElementsAre(HasSubstr("not in the index")));
  EXPECT_THAT([] { run({"lib.Lib.Scalse"}); }, ThrowsMessage<Error>(HasSubstr("Did you mean lib.Lib.Scales")));
}

TEST_F(Scanning, SaysToCompileSourceFirst) {
  EXPECT_THAT([] { run({}, "my app/src"); }, ThrowsMessage<Error>(HasSubstr("Compile first")));
}

TEST_F(Scanning, IsReportedAsTextAndJson) {
  const auto result = run();
  EXPECT_THAT(report::scan_text(result), AllOf(HasSubstr("Deprecated: lib.Lib.Pile"), HasSubstr("App.java:9"),
                                               HasSubstr("1. lib.Lib.Heap"), HasSubstr("of 4 deprecated classes")));
  EXPECT_THAT(report::scan_text(result), HasSubstr("Note: Deprecated: Too [slow]"));
  const auto pile = nlohmann::json::parse(report::scan_json(result)).at("findings").at(2);
  EXPECT_EQ(pile.at("called").at(1).at("method"), "pop()");
  EXPECT_EQ(pile.at("uses").at(2).at("line"), 8);
  EXPECT_EQ(pile.at("candidates").at(0).at("name"), "lib.Lib.Heap");
}

TEST_F(Scanning, IsReportedAsSarifWithOneResultForALine) {
  const auto log = nlohmann::json::parse(report::scan_sarif(run({"lib.Lib.Pile"}), "1.0")).at("runs").at(0);
  EXPECT_THAT(log.at("tool").at("driver").at("rules").at(0).at("help").at("text"), HasSubstr("Too \\[slow\\]."));
  std::vector<std::string> messages;
  for (const auto& result : log.at("results")) {
    const auto& place = result.at("locations").at(0).at("physicalLocation");
    EXPECT_THAT(place.at("artifactLocation").at("uri"), EndsWith("my%20app/src/app/App.java"));
    if (place.contains("region") && place.at("region").at("startLine") == 9) {
      messages.push_back(result.at("message").at("text"));
    }
  }
  EXPECT_THAT(messages, ElementsAre(AllOf(HasSubstr("lib.Lib.Heap"), HasSubstr("For pop(), use its pop()"))));
}

}  // namespace
}  // namespace classfinder::scan
