#include <gtest/gtest.h>

#include <chrono>

#include "index/build/reading.h"
#include "index/project.h"
#include "index/read_all.h"

namespace classfinder::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::EndsWith;
using testing::FieldsAre;

auto files_of(const index::BuildSummary& summary) {
  return std::tuple(summary.files_read, summary.files_kept, summary.files_dropped);
}

TEST(Update, ARepeatRunWritesNothing) {
  Project project;
  project.write_classes(3);
  project.write("Broken.class", "no class");
  EXPECT_EQ(project.build().words, index::WordSource::kTrained);
  const auto time = fs::last_write_time(project.scratch.folder());
  fs::last_write_time(project.scratch.path("corpus/p/C0.java"), time - std::chrono::hours(1));
  project.watcher.on_stage = [](std::string_view stage) { ADD_FAILURE() << stage; };

  const auto summary = project.build();
  EXPECT_FALSE(summary.written);
  EXPECT_THAT(files_of(summary), FieldsAre(0, 4, 0));
  EXPECT_EQ(summary.classes, 3);
  EXPECT_EQ(summary.skipped.size(), 1);
  EXPECT_EQ(fs::last_write_time(project.scratch.folder()), time);
}

TEST(Update, ReadsWhatChangedAndDropsWhatIsGone) {
  Project project;
  project.write_classes(20);
  project.write("Kept.class", "no class");
  project.write("Mended.java", "");
  project.build();
  const auto before = project.open();
  project.remove("p/C1.java");
  project.write("p/C2.java", "package p; class C2 extends C3 {}");
  project.write("Mended.java", "class Mended {}");

  const auto summary = project.build();
  EXPECT_THAT(files_of(summary), FieldsAre(2, 19, 1));
  EXPECT_EQ(summary.classes_read, 2);
  EXPECT_EQ(summary.words, index::WordSource::kKept);
  EXPECT_THAT(summary.skipped, ElementsAre(FieldsAre("not a class file", 1, "corpus/Kept.class")));
  const auto after = project.open();
  EXPECT_TRUE(after.named("p.C1").empty());
  EXPECT_THAT(names_of(after, after.supertypes(after.named("p.C2").at(0))), ElementsAre("p.C3"));
  EXPECT_EQ(vector_of(after, "p.C9"), vector_of(before, "p.C9"));
  EXPECT_NE(after.checksum(), before.checksum());
  index::check(project.options.index);
}

TEST(Update, NoticesAChangeOfTheSameSizeInTheSameTick) {
  Project project;
  const auto file = project.write("A.java", "class A {}");
  const auto time = fs::last_write_time(file);
  project.build();
  fs::last_write_time(project.write("A.java", "class B {}"), time);
  project.build();
  EXPECT_EQ(project.open().name(0), "B");
}

TEST(Update, TrustsTheSizeAndTimeOfAnOldFile) {
  Project project;
  const auto time = fs::file_time_type::clock::now() - std::chrono::hours(1);
  fs::last_write_time(project.write("A.java", "class A {}"), time);
  project.build();
  fs::last_write_time(project.write("A.java", "class B {}"), time);
  EXPECT_FALSE(project.build().written);
}

TEST(Update, WorksFromAnotherFolderAndAfterTheCorpusMoved) {
  Project project;
  project.write_classes(3);
  project.build();
  const auto start = fs::current_path();
  fs::current_path(project.scratch.path("corpus/p"));
  project.options.corpus = {".."};
  EXPECT_FALSE(project.build().written);
  fs::current_path(start);

  fs::create_directory(project.scratch.path("moved"));
  fs::rename(project.scratch.path("corpus"), project.scratch.path("moved/corpus"));
  project.options.corpus = {project.scratch.path("moved/corpus")};
  EXPECT_THAT(files_of(project.build()), FieldsAre(0, 3, 0));
  EXPECT_TRUE(fs::exists(project.open().source_file(0)));
}

TEST(Update, NoticesChangedOptions) {
  Project project;
  project.write_classes(2);
  project.write("src/test/T.java", "class T {}");
  EXPECT_EQ(project.build().classes, 2);
  project.options.reading.include_tests = true;
  EXPECT_EQ(project.build().classes, 3);

  project.options.words.training = subword::TrainingOptions{.dimensions = 12, .epochs = 1, .buckets = 50};
  const auto summary = project.build();
  EXPECT_EQ(summary.words, index::WordSource::kTrained);
  EXPECT_EQ(summary.files_read, 0);
  EXPECT_EQ(project.open().embedder().dimensions(), 12);
  project.options.words.training.reset();
  EXPECT_FALSE(project.build().written);
}

TEST(Update, SaysWhenRetrainingIsDue) {
  Project project;
  project.write_classes(10);
  project.build();
  project.write("v2/C0.java", "package p; class C0 {}");
  project.write_classes(2, 10);
  EXPECT_FALSE(project.build().retraining_due);
  project.write_classes(1, 12);
  const auto summary = project.build();
  EXPECT_EQ(summary.unseen_classes, 3);
  EXPECT_TRUE(summary.retraining_due);
  EXPECT_FALSE(project.retrain({.keep_words = true}).retraining_due);
  project.remove("p");
  EXPECT_TRUE(project.build().retraining_due);
}

TEST(Update, ThreadsChangeNoByte) {
  Project project;
  project.options.words.embedder = std::make_shared<HashEmbedder>();
  project.write_classes(300);
  project.build();
  const auto alone = project.bytes();
  project.options.rebuild = true;
  project.options.threads = 3;
  EXPECT_EQ(project.build().files_read, 300);
  EXPECT_TRUE(project.bytes() == alone);
}

void write_both_forms(const Project& project) {
  project.write("lib/pom.xml", "<project/>");
  project.write("lib/classes/p/A.class", class_file_of("p/A"));
  project.write("lib/src/p/A.java", "package p; public class A { int fromSource; }");
}

TEST(Twins, SourceAndClassFileOfOneLibraryAreOneClass) {
  Project project;
  write_both_forms(project);
  project.write("lib/other/pom.xml", "<project/>");
  project.write("lib/other/p/A.class", class_file_of("p/A"));
  EXPECT_EQ(project.build().merged, 1);
  const auto opened = project.open();
  const auto rows = opened.named("p.A");
  ASSERT_EQ(rows.size(), 2);
  EXPECT_EQ(opened.load(rows[0]).fields.size(), 1);
  EXPECT_THAT(opened.source_file(rows[0]), EndsWith("/corpus/lib/src/p/A.java"));
  EXPECT_THAT(opened.class_file(rows[0]), EndsWith("/corpus/lib/classes/p/A.class"));
  EXPECT_TRUE(opened.origin(rows[1]).compiled);
  EXPECT_EQ(opened.source_file(rows[1]), "");
}

TEST(Twins, EitherOutlivesTheOther) {
  Project project;
  write_both_forms(project);
  project.build();
  const auto both = corpus_text(project.open()) + embedding_text(project.open());
  for (const bool source_goes : {true, false}) {
    project.remove(source_goes ? "lib/src" : "lib/classes");
    EXPECT_THAT(files_of(project.build()), FieldsAre(0, 1, 1));
    const auto opened = project.open();
    ASSERT_EQ(opened.size(), 1);
    EXPECT_EQ(opened.load(0).fields.empty(), source_goes);
    EXPECT_EQ(opened.summary(0).words.size(), source_goes ? 1 : 3);
    EXPECT_EQ(opened.source_file(0).empty(), source_goes);
    EXPECT_NE(opened.class_file(0).empty(), source_goes);

    write_both_forms(project);
    project.build();
    EXPECT_EQ(corpus_text(project.open()) + embedding_text(project.open()), both);
  }
}

TEST(Tasks, RanksGetEqualWorkThoughOneArchiveHasMost) {
  index::CorpusDiff survey;
  survey.inputs.push_back({{.path = "/huge.zip", .bytes = 900'000'000}});
  for (std::uint64_t i = 1; i <= 300; ++i) survey.inputs.push_back({{.path = "/small.jar", .bytes = i * 2000}});
  survey.kept_as.assign(survey.inputs.size(), index::kNone);
  survey.kept_as[5] = 0;

  std::vector<double> weights;
  std::vector<double> shares_read(survey.inputs.size());
  for (const auto& tasks : index::deal_tasks(survey, 7, 2)) {
    auto& weight = weights.emplace_back();
    for (const auto& task : tasks) {
      weight += static_cast<double>(task.weight);
      shares_read[task.input] += 1.0 / task.part.count;
    }
  }
  EXPECT_LT(std::ranges::max(weights) / std::ranges::min(weights), 1.01);
  for (std::size_t unit = 0; unit < shares_read.size(); ++unit) EXPECT_NEAR(shares_read[unit], unit == 5 ? 0 : 1, 1e-9);
}

}  // namespace
}  // namespace classfinder::test
