#include <gtest/gtest.h>

#include "index/project.h"
#include "index/read_all.h"

namespace classfinder::test {
namespace {

using testing::ElementsAre;

TEST(Retrain, NeedsNoCorpusAndGivesWhatABuildWould) {
  Project project;
  project.write_classes(10);
  project.build();
  project.write_classes(30, 10);
  project.build();
  const auto updated = project.bytes();
  project.options.rebuild = true;
  project.build();
  const auto rebuilt = project.bytes();
  ASSERT_TRUE(updated != rebuilt);

  project.scratch.write("index.h5", updated);
  project.remove("");
  EXPECT_EQ(project.retrain({.words = project.options.words}).words, index::WordSource::kTrained);
  EXPECT_TRUE(project.bytes() == rebuilt);
  EXPECT_THAT(project.files(), ElementsAre("index.h5"));
}

TEST(Retrain, CanKeepTheWords) {
  Project project;
  project.write_classes(5);
  project.build();
  project.write_classes(15, 5);
  project.build();
  const auto before = project.open();
  EXPECT_EQ(project.retrain({.keep_words = true}).words, index::WordSource::kKept);
  const auto after = project.open();
  EXPECT_EQ(before.statistics().count(embed::word_key("size")), 5);
  EXPECT_EQ(after.statistics().count(embed::word_key("size")), 20);
  EXPECT_EQ(vector_of(after, "p.C1", embed::Space::kMean), vector_of(before, "p.C1", embed::Space::kMean));
  EXPECT_NE(vector_of(after, "p.C1"), vector_of(before, "p.C1"));
}

TEST(Retrain, AnExportedModelCanBeImported) {
  Project project;
  project.write_classes(20);
  project.build();
  const auto trained = embedding_text(project.open());
  index::export_model(project.options.index, project.scratch.path("model.bin"));
  const index::WordOptions words{.import_model = project.scratch.path("model.bin")};

  project.retrain({.words = {.embedder = std::make_shared<HashEmbedder>()}});
  EXPECT_EQ(project.retrain({.words = words}).words, index::WordSource::kImported);
  EXPECT_EQ(embedding_text(project.open()), trained);

  project.options.words = words;
  EXPECT_FALSE(project.build().written);
  project.options.rebuild = true;
  EXPECT_EQ(project.build().words, index::WordSource::kImported);
  EXPECT_EQ(embedding_text(project.open()), trained);
  EXPECT_THROW(project.retrain({.words = words, .keep_words = true}), UsageError);
}

TEST(Retrain, AWrongModelFailsBeforeTheCorpusIsRead) {
  Project project;
  project.write_classes(1);
  project.options.words = {.import_model = project.scratch.write("model.bin", "no model")};
  project.watcher.on_stage = [](std::string_view stage) { ADD_FAILURE() << stage; };
  EXPECT_THAT([&] { project.build(); }, FailsWith("model.bin"));
}

TEST(CustomEmbedder, MustBeGivenAgain) {
  Project project;
  project.write_classes(3);
  project.options.words = {.embedder = std::make_shared<HashEmbedder>(1)};
  EXPECT_EQ(project.build().words, index::WordSource::kCustom);
  EXPECT_EQ(index::info(project.options.index).words, 0);
  EXPECT_FALSE(project.build().written);

  project.options.words = {};
  project.write_classes(1, 3);
  EXPECT_THAT([&] { return project.open().size(); }, FailsWith("custom embedder \"hash-1\""));
  EXPECT_THAT([&] { project.build(); }, FailsWith("custom embedder \"hash-1\""));
  EXPECT_THAT([&] { index::export_model(project.options.index, project.scratch.path("m")); },
              FailsWith("no word vectors"));

  project.options.words.embedder = std::make_shared<HashEmbedder>(2);
  EXPECT_THAT([&] { return project.open().size(); }, FailsWith("hash-1", "hash-2"));
  EXPECT_EQ(project.build().files_read, 1);
  EXPECT_EQ(project.open().statistics().classes(), 4);
}

}  // namespace
}  // namespace classfinder::test
