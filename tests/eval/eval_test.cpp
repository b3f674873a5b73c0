#include "eval/eval.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "base/hash.h"
#include "classfinder/error.h"
#include "index/build.h"
#include "report/evaluation.h"
#include "report/sweep.h"
#include "search/searcher.h"
#include "support/scratch.h"

namespace classfinder::eval {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::SizeIs;
using ::testing::ThrowsMessage;

/// Different words get unrelated vectors.
class HashEmbedder : public Embedder {
 public:
  [[nodiscard]] std::string name() const override { return "hash"; }
  [[nodiscard]] std::size_t dimensions() const override { return 64; }
  void embed(std::string_view word, std::span<float> vector) const override {
    for (std::size_t i = 0; i < vector.size(); ++i) vector[i] = (hash(word) >> i & 1U) != 0 ? 1 : -1;
  }
};

class StepCounter : public Progress {
 public:
  void advance(std::uint64_t more) override { steps += more; }
  std::uint64_t steps = 0;
};

class Eval : public testing::Test {
 protected:
  Eval() {
    const std::string stack = R"( {
      private int depth;
      public void push(int item) { depth++; }
      public int depth() { return depth; }
      public void insert(String item, int place) { depth++; })";
    scratch_.write("v1/a/OldStack.java", "package a; public class OldStack" + stack + "}");
    scratch_.write("v2/a/OldStack.java", "package a; public class OldStack" + stack + "public void fry() {} }");
    scratch_.write("v2/a/NewStack.java", R"(package a; public class NewStack {
      private int depth;
      public void push(int item) { depth++; }
      public int depth() { return depth; }
      public void insert(int place, String item) { depth++; } })");
    scratch_.write("other/b/Gauge.java", "package b; public class Gauge { public int depth() { return 0; } }");
    scratch_.write("other/b/Moon.java", "package b; public class Moon { public boolean wax(long t) { return true; } }");
    reindex();
    options_.settings.hints = false;
  }

  void reindex() {
    const auto embedder = std::make_shared<HashEmbedder>();
    index::build({.index = scratch_.path("index.h5"),
                  .corpus = {scratch_.path("v1"), scratch_.path("v2"), scratch_.path("other")},
                  .words = {.embedder = embedder}},
                 {}, progress_);
    index_ = std::make_unique<index::Index>(scratch_.path("index.h5"), embedder);
  }

  Evaluation evaluated(std::string_view labels) {
    options_.labels = {scratch_.write("labels.csv", labels)};
    return evaluate(*index_, options_, {}, progress_);
  }

  /// Three cells: with one candidate the second label cannot be found.
  SweepOptions grid() {
    SweepOptions options{
        .labels = {scratch_.write("grid.csv", "query,successor\na.OldStack,NewStack\na.OldStack,Moon")},
        .varied = {"candidates"},
        .checkpoints = scratch_.path("cells")};
    for (const int candidates : {1, 2, 9}) {
      options.cells.push_back({{std::to_string(candidates)}, {.candidates = candidates}});
    }
    return options;
  }

  /// The sweep's CSV, and how many cells were measured for it.
  std::pair<std::string, std::uint64_t> swept(const SweepOptions& options) {
    StepCounter counter;
    std::string csv = report::sweep_csv(sweep(*index_, options, {}, counter));
    return {csv, counter.steps};
  }

  test::Scratch scratch_;
  Progress progress_;
  std::unique_ptr<index::Index> index_;
  EvalOptions options_{.ablation = false};
};

auto Ranked(const std::string& system, int rank) {
  return testing::AllOf(testing::Field(&ExpectedRank::system, system), testing::Field(&ExpectedRank::rank, rank));
}

TEST_F(Eval, RanksWithEveryBaselineAndExplainsMisses) {
  const auto result = evaluated("query,successor\na.OldStack,a.NewStack\na.OldStack,b.Moon\n");
  ASSERT_THAT(result.rankings, SizeIs(2));
  EXPECT_THAT(result.rankings[0].systems,
              ElementsAre(Ranked("default", 1), Ranked("paper", 1), Ranked("embedding alone", 1), Ranked("TF-IDF", 1)));
  EXPECT_THAT(result.rankings[0].miss, IsEmpty());
  EXPECT_THAT(result.rankings[1].systems.front(), Ranked("default", 3));
  EXPECT_THAT(result.rankings[1].systems.back(), Ranked("TF-IDF", 0)) << "it shares no word with the query";
  EXPECT_THAT(result.rankings[1].miss.at(1).terms, testing::Not(IsEmpty()));
  EXPECT_THAT(report::evaluation_text(result), testing::ContainsRegex("expected b.Moon: rank 3.*first +a.NewStack"));
}

TEST_F(Eval, FoldsVersionsInEveryRanking) {
  const auto result = evaluated("query,successor\na.NewStack,b.Gauge\n");
  EXPECT_THAT(result.rankings.at(0).systems,
              ElementsAre(Ranked("default", 2), Ranked("paper", 2), Ranked("embedding alone", 2), Ranked("TF-IDF", 2)));
}

TEST_F(Eval, TakesTheQueryFromItsSource) {
  const auto result = evaluated("query,successor,query_source\na.OldStack,-,\na.OldStack,-,acme/v2\n");
  EXPECT_THAT(result.rankings.at(0).query.origin, HasSubstr("v1"));
  EXPECT_THAT(result.rankings.at(1).query.origin, HasSubstr("v2"));
  EXPECT_EQ(result.rankings[1].systems.at(0).first.name, "a.NewStack");
  EXPECT_THAT(result.groups, IsEmpty());
}

TEST_F(Eval, SaysWhenAFilterMatchesNothing) {
  options_.settings.exclude = {"nowhere"};
  EXPECT_THAT(evaluated("query,successor\na.OldStack,a.NewStack").notes, ElementsAre(HasSubstr("--exclude nowhere")));
}

TEST_F(Eval, ReportsLabelsThatAreNotIndexed) {
  const auto result = evaluated("query,successor\na.Gone,a.NewStack\na.OldStack,a.Lost\na.OldStack,a.NewStack\n");
  EXPECT_THAT(result.problems, ElementsAre(FieldsAre("labels.csv", 2, HasSubstr("a.Gone")),
                                           FieldsAre("labels.csv", 3, HasSubstr("a.Lost"))));
  EXPECT_EQ(result.groups.at(0).labels, 1);
  EXPECT_THAT([&] { evaluated("query,successor\na.Gone,a.NewStack\n"); }, ThrowsMessage<Error>(HasSubstr("a.Gone")));
}

TEST_F(Eval, AMigrationCountsAtItsBestAcceptedClass) {
  options_ = {.baselines = false, .ablation = false, .targets = false};
  const auto result = evaluated(
      "query,accepted,target,kind,family\n"
      "a.OldStack,b.Moon|a.NewStack|a.Lost,b,class,stacks\n"
      "a.OldStack,b.Moon,b,utility,stacks\n"
      "a.OldStack,a.Lost,b,utility,stacks\n");
  EXPECT_THAT(result.problems, ElementsAre(FieldsAre("labels.csv", 2, testing::StartsWith("measured, but")),
                                           FieldsAre("labels.csv", 4, testing::StartsWith("not measured"))));
  EXPECT_THAT(result.rankings.at(0).systems, ElementsAre(Ranked("default", 1)));
  EXPECT_EQ(result.rankings[0].expected(), "a.NewStack");
  ASSERT_THAT(result.groups, ElementsAre(FieldsAre("labels.csv", "class", false, 1, SizeIs(1)),
                                         FieldsAre("labels.csv", "utility", false, 1, SizeIs(1)),
                                         FieldsAre("labels.csv", "all", false, 2, SizeIs(1))));
  EXPECT_EQ(result.groups[2].systems[0].measures.at(0).value, 0.5);
  EXPECT_THAT(result.notes, ElementsAre("Searched with no target: 2 migrations.")) << "migrations may use hints";
  EXPECT_THAT(report::evaluation_json(result), HasSubstr("\"family\": \"stacks\""));
}

TEST_F(Eval, SearchesEachMigrationWithinItsOwnTarget) {
  const auto result =
      evaluated("query,accepted,target\na.OldStack,b.Gauge,b\na.OldStack,a.NewStack,a\na.OldStack,b.Gauge,nowhere\n");
  EXPECT_THAT(result.problems, ElementsAre(FieldsAre("labels.csv", 4, HasSubstr("nowhere"))));
  ASSERT_THAT(result.rankings, SizeIs(2));
  for (const auto& outcome : result.rankings) {
    EXPECT_THAT(outcome.systems, testing::Each(testing::Field(&ExpectedRank::rank, 1))) << outcome.line;
  }
}

TEST_F(Eval, JudgesMapsAndRanksTheirCandidates) {
  const auto result = evaluated(
      "query;candidate;method;accepted\n"
      "a.OldStack;a.NewStack;push(int);push(int)\n"
      "a.OldStack;a.NewStack;insert(String,int);insert(int,String)@1,0\n"
      "a.OldStack;a.NewStack;depth();-\n"
      "a.OldStack;a.NewStack;pop();-\n"
      "a.OldStack;b.Gauge;depth();?\n");
  EXPECT_THAT(result.problems, ElementsAre(FieldsAre("labels.csv", 5, HasSubstr("no public pop()"))));
  ASSERT_THAT(result.groups, ElementsAre(FieldsAre("labels.csv", "another library", false, 2, SizeIs(4)),
                                         FieldsAre("labels.csv", "", true, 3, SizeIs(3))));
  EXPECT_THAT(result.groups[1].systems.front(), FieldsAre("default", testing::_, ElementsAre(2, 0, 0, 1, 0)));
  EXPECT_THAT(result.groups[1].systems.back(), FieldsAre("same signature", testing::_, ElementsAre(1, 0, 0, 1, 1)));
  EXPECT_THAT(report::evaluation_text(result), HasSubstr("E2 depth(), line 4"));
}

TEST_F(Eval, AblatesEverySignal) {
  options_ = {.baselines = false};
  const auto result = evaluated("query,successor\na.OldStack,a.NewStack\n");
  for (const auto& signals : {search::ranking_signals(), search::method_signals()}) {
    for (const std::string& signal : signals) {
      EXPECT_THAT(result.groups.at(0).systems, Contains(testing::Field(&SystemScores::system, "without " + signal)));
    }
  }
  EXPECT_THAT(result.notes, ElementsAre(HasSubstr("--no-hints")));
}

TEST_F(Eval, ASweepMeasuresEachCellAsEvalWould) {
  const SweepOptions options = grid();
  const SweepResult result = sweep(*index_, options, {}, progress_);
  ASSERT_THAT(result.cells, SizeIs(3));
  for (std::size_t i = 0; i < result.cells.size(); ++i) {
    const auto alone = evaluate(*index_, {options.labels, options.cells[i].settings, false, false}, {}, progress_);
    EXPECT_EQ(report::evaluation_csv({.groups = result.cells[i].groups}), report::evaluation_csv(alone));
  }
  EXPECT_EQ(result.cells.front().groups.at(0).systems.at(0).measures.back().value, 0.5);
  EXPECT_EQ(result.cells.back().groups.at(0).systems.at(0).measures.back().value, 1);
}

TEST_F(Eval, ThePartsOfASweepMerge) {
  SweepOptions options = grid();
  options.parts = 2;
  EXPECT_EQ(swept(options).second, 2);
  options.part = 1;
  EXPECT_EQ(swept(options).second, 1);
  options.part = 2;
  EXPECT_THROW(swept(options), UsageError);

  const auto merged = swept(grid());
  options = grid();
  options.checkpoints.clear();
  EXPECT_THAT(merged, testing::Pair(swept(options).first, 0));
}

TEST_F(Eval, ASweepRedoesOnlyWhatIsCutOrStale) {
  SweepOptions options = grid();
  const std::string whole = swept(options).first;
  std::filesystem::resize_file(*std::filesystem::directory_iterator(options.checkpoints), 40);
  EXPECT_THAT(swept(options), testing::Pair(whole, 1));

  options.cells[0].settings.method_threshold = 0.9;
  EXPECT_EQ(swept(options).second, 1);
  scratch_.write("grid.csv", "query,successor\na.OldStack,Gauge");
  EXPECT_EQ(swept(options).second, 3);
  scratch_.write("other/b/Sun.java", "package b; public class Sun {}");
  reindex();
  EXPECT_EQ(swept(options).second, 3);
}

}  // namespace
}  // namespace classfinder::eval
