#include <gmock/gmock.h>

#include "cli/output/destinations.h"
#include "cli/output/help.h"
#include "cli/requests.h"
#include "support/scratch.h"

namespace classfinder::cli {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Flags, MayStandAnywhere) {
  const RunRequest request = typed("--top=3 search A --include a,b B --index x.h5 --no-hints --Include c -q");
  EXPECT_THAT(request.queries, ElementsAre("A", "B"));
  EXPECT_THAT(request.settings.include, ElementsAre("a", "b", "c"));
  EXPECT_EQ(request.settings.top, 3);
  EXPECT_FALSE(request.settings.hints);
  EXPECT_TRUE(request.quiet);
}

TEST(Flags, OverrideThePresetWhateverTheirOrder) {
  for (const auto* line : {"--method-weight 0.9 --preset paper", "--preset paper --method_weight 0,9"}) {
    const Settings settings = typed(std::string("map A B -i x.h5 ") + line).settings;
    EXPECT_EQ(settings.preset, Preset::kPaper);
    EXPECT_EQ(settings.method_weight, 0.9);
    EXPECT_EQ(settings.method_threshold, Settings::of(Preset::kPaper).method_threshold);
  }
}

TEST(Flags, KeepASignatureWhole) {
  EXPECT_THAT(typed("search A -i x --methods add(int,Object),size --methods [x]").settings.methods,
              ElementsAre("add(int,Object)", "size", "[x]"));
}

TEST(Flags, TakeNegativeNumbersAndWords) {
  EXPECT_EQ(typed("search A -i x --method-threshold -0.5").settings.method_threshold, -0.5);
  EXPECT_EQ(typed("search A -i x --inherit-depth 2 --inherit-depth all").settings.inherit_depth, -1);
  EXPECT_THAT(typed("index -i x -- -odd").corpus, ElementsAre("-odd"));
}

TEST(Flags, NameTargetsAndARelease) {
  for (const std::string command : {"search", "scan", "eval"}) {
    const Settings settings = typed(command + " A -i x --to jdk,org.slf4j --to a --release 1.8").settings;
    EXPECT_THAT(settings.to, ElementsAre("jdk", "org.slf4j", "a"));
    EXPECT_EQ(settings.release, 8);
  }
  EXPECT_THAT(typed("eval l -i x --to jdk --grid hints=yes,no").sweep.cells.at(1).settings.to, ElementsAre("jdk"));
  EXPECT_THAT(refusal_of("search A -i x --release new"), HasSubstr("--release must be a whole number"));
}

TEST(Flags, AClassMayBeNamedLikeAnExtension) {
  EXPECT_THAT(typed("search a.Yaml -i x").queries, ElementsAre("a.Yaml"));
}

TEST(Flags, MistakesNameTheRemedy) {
  EXPECT_THAT(refusal_of("serach A"), HasSubstr("Did you mean search?"));
  EXPECT_THAT(refusal_of("search A -i x --method-treshold 1"), HasSubstr("Did you mean --method-threshold?"));
  EXPECT_THAT(refusal_of("search A -i x -z"), HasSubstr("unknown flag -z"));
  EXPECT_THAT(refusal_of("eval l"), HasSubstr("eval needs --index FILE"));
  EXPECT_THAT(refusal_of("search A --index"), HasSubstr("--index needs a value"));
  EXPECT_THAT(refusal_of("search A --index --top 3"), HasSubstr("--index needs a value"));
  EXPECT_THAT(refusal_of("map A -i x"), HasSubstr("map needs its candidate"));
  EXPECT_THAT(refusal_of("map A B C -i x"), HasSubstr("unexpected 'C'"));
  EXPECT_THAT(refusal_of("search A -i x --check"), HasSubstr("--check is a setting of info, not of search"));
  EXPECT_THAT(refusal_of("search A -i x --top 0"), HasSubstr("--top must be a whole number, at least 1, not '0'"));
  EXPECT_THAT(refusal_of("search A -i x --field-weight nan"), HasSubstr("a number from 0 to 1"));
  EXPECT_THAT(refusal_of("search A -i x --preset papr"), HasSubstr("Did you mean paper?"));
  EXPECT_THAT(refusal_of("search query.yaml"), HasSubstr("cf_mpi query.yaml"));
  EXPECT_THAT(refusal_of("train -i x --seed 1"), HasSubstr("Did you mean --training-seed?"));
  EXPECT_THAT(refusal_of("eval l -i x --checkpoint c"), HasSubstr("Did you mean --checkpoints?"));
}

TEST(Flags, ThoseForReadingAreIdleWithoutACorpus) {
  EXPECT_THAT(typed("search A -i x --rebuild").warnings, ElementsAre(HasSubstr("--rebuild is for reading a corpus")));
  EXPECT_THAT(typed("search A -i x --rebuild --corpus jdk").warnings, ElementsAre());
}

TEST(Flags, TheClassPathIsIdleWhereAnIndexIsSearched) {
  EXPECT_THAT(typed("search A -cp a.jar:b.jar --rebuild").classpath, ElementsAre("a.jar:b.jar"));
  EXPECT_THAT(typed("search A -cp a.jar --rebuild").warnings, ElementsAre());
  EXPECT_THAT(typed("verify A B -i x --classpath a.jar").warnings, ElementsAre());
  EXPECT_THAT(typed("search A -i x --classpath a.jar").warnings, ElementsAre(HasSubstr("--classpath is ignored")));
}

TEST(Flags, EveryExampleInTheHelpIsARequest) {
  for (const auto& spec : commands()) {
    for (const auto& example : spec.examples) EXPECT_EQ(typed(example.arguments).command, spec.command);
  }
}

TEST(Grid, HasEveryCombinationOverThePresetsNumbers) {
  const auto sweep =
      typed("eval l.tsv -i x --field-weight 0.2 --grid preset=default,paper --grid inline-depth=1,02").sweep;
  EXPECT_THAT(sweep.varied, ElementsAre("preset", "inline_depth"));
  ASSERT_EQ(sweep.cells.size(), 4);
  const auto& last = sweep.cells.back();
  EXPECT_THAT(last.values, ElementsAre("paper", "2"));
  EXPECT_EQ(last.settings.inline_depth, 2);
  EXPECT_EQ(last.settings.field_weight, 0.2);
  EXPECT_EQ(last.settings.method_threshold, Settings::of(Preset::kPaper).method_threshold);
}

TEST(Grid, IsCheckedBeforeAnyWork) {
  EXPECT_THAT(refusal_of("eval l -i x --grid field-weight=0.5,7"), HasSubstr("not '7'"));
  EXPECT_THAT(refusal_of("eval l -i x --grid threads=1,2"), HasSubstr("not a setting that a grid can vary"));
  EXPECT_THAT(refusal_of("eval l -i x --grid hints=yes,no --part 2/2"), HasSubstr("from 0 to N - 1"));
  EXPECT_THAT(refusal_of("eval l -i x --output plots.svg"), HasSubstr("only a sweep has plots"));
}

TEST(Destinations, FollowTheExtensionUnlessTheFormatIsGiven) {
  EXPECT_THAT(typed("search A -i x -o a.JSON -o b.html -o c -o -").destinations,
              ElementsAre(OutputDestination{"a.JSON", "json"}, OutputDestination{"b.html", "html"},
                          OutputDestination{"c", "text"}, OutputDestination{"", "text"}));
  EXPECT_THAT(typed("scan A -i x -o a.json --format sarif").destinations,
              ElementsAre(OutputDestination{"a.json", "sarif"}));
  EXPECT_THAT(typed("adapt A B -i x -o r.yml").destinations, ElementsAre(OutputDestination{"r.yml", "openrewrite"}));
  EXPECT_THAT(refusal_of("search A -i x -o a.csv"), HasSubstr("Its formats are text, json, html"));
}

TEST(Destinations, AreNeverAnInputUnderAnyName) {
  const test::Scratch scratch;
  const auto index = scratch.write("x.h5", "index");
  std::filesystem::create_symlink(index, scratch.path("link.txt"));
  const auto refusal = [&](const std::string& arguments) {
    return usage_error_of([&] { check_destinations(typed(arguments)); });
  };
  EXPECT_THAT(refusal("info -i " + index + " -o " + scratch.path("link.txt")), HasSubstr("is an input"));
  EXPECT_THAT(refusal("index jdk -i new.h5 -o ./new.h5"), HasSubstr("is an input"));
  EXPECT_THAT(refusal("adapt Old.java B -i x -o Old.java"), HasSubstr("is an input"));
  EXPECT_THAT(refusal("search A -i x -o a.json -o ./a.json"), HasSubstr("twice"));
}

}  // namespace
}  // namespace classfinder::cli
