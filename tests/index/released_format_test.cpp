// format/version-N.h5 is an index as the first release of that format wrote it. If this fails, mend the reader, not the
// file.
#include <gtest/gtest.h>

#include "index/build/index_writer.h"
#include "index/project.h"
#include "index/read_all.h"
#include "support/java.h"

namespace classfinder::test {
namespace {

using testing::ElementsAre;
using testing::EndsWith;

constexpr const char* kVersion1 = CF_SOURCE_DIR "/tests/index/format/version-1.h5";

constexpr const char* kVersion2 = CF_SOURCE_DIR "/tests/index/format/version-2.h5";

class ReleasedFormat : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Versions, ReleasedFormat, testing::Values(kVersion1, kVersion2));

TEST_P(ReleasedFormat, OpensWhole) {
  index::check(GetParam());
  const index::Index opened(GetParam());
  EXPECT_THAT(names_of(opened, opened.with_prefix("shelves.")),
              ElementsAre("shelves.ArrayShelf", "shelves.OldShelf", "shelves.Shelf", "shelves.Shelf",
                          "shelves.Shelf.Fragile", "shelves.Shelf.Side", "shelves.Shelf.Slot"));
  EXPECT_THAT(opened.archives(), ElementsAre(EndsWith("/shelves-0.9.jar")));
  EXPECT_EQ(index::info(GetParam()).skipped.at(0).reason, "in a test folder");

  const auto row = opened.named("shelves.ArrayShelf").at(0);
  EXPECT_EQ(opened.origin(row).library.coordinates, "org.example:shelves:1.0");
  EXPECT_THAT(opened.class_file(row), EndsWith("/ArrayShelf.class"));
  EXPECT_EQ(opened.origin(opened.supertypes(row)[0]).location, "corpus/shelves/src/shelves/Shelf.java");
  EXPECT_EQ(method(opened.load(row), "slotOf").result.erased, "shelves.Shelf.Slot");

  const auto old = opened.load(opened.named("shelves.OldShelf").at(0));
  EXPECT_THAT(old.deprecation.targets, ElementsAre("shelves.ArrayShelf"));
  EXPECT_EQ(old.type_parameters.at(0).bounds.at(0).generic, "java.lang.Comparable<T>");
  EXPECT_EQ(method(old, "size").modifiers, java::kPublic | java::kSynchronized);
  EXPECT_EQ(method(old, "insertAt").body.pattern, java::BodyPattern::kForward);
  EXPECT_THAT(method(old, "insertAt").body.forwarded, ElementsAre(1, 0));
}

// A query is embedded by today's code, and is compared with what the index stored.
TEST_P(ReleasedFormat, ItsVectorsAndSummariesAreThoseThatAQueryGets) {
  const index::Index opened(GetParam());
  embed::WordCache words(opened.embedder());
  for (index::Row row = 0; row < opened.size(); ++row) {
    const auto type = opened.load(row);
    const auto [mean, weighted] = embed::encode(type, words, opened.statistics(), opened.whitening());
    const auto summary = index::summary_of(type, opened.statistics());
    EXPECT_NEAR(embed::cosine(mean, opened.vectors(embed::Space::kMean, row, 1)), 1, 1e-3) << type.name;
    EXPECT_NEAR(embed::cosine(weighted, opened.vectors(embed::Space::kWeighted, row, 1)), 1, 1e-3) << type.name;
    EXPECT_EQ(opened.summary(row).header.fingerprint, summary.header.fingerprint) << type.name;
    EXPECT_THAT(opened.summary(row).words, testing::ElementsAreArray(summary.words)) << type.name;
    EXPECT_THAT(opened.summary(row).methods, testing::ElementsAreArray(summary.methods)) << type.name;
  }
}

TEST_P(ReleasedFormat, IsRetrainedWithoutItsCorpusAndKeepsItsFormat) {
  Project project;
  project.scratch.write("index.h5", contents(GetParam()));
  project.retrain({.words = project.options.words});
  index::check(project.options.index);
  const index::Index before(GetParam());
  const auto after = project.open();
  EXPECT_EQ(after.embedder().dimensions(), 8);
  EXPECT_EQ(after.format(), before.format());
  EXPECT_EQ(corpus_text(after) + details_text(after), corpus_text(before) + details_text(before));
}

TEST(Format1, AnswersWithoutTheNewDataAndSaysHowToGainThem) {
  const index::Index opened(kVersion1);
  EXPECT_EQ(opened.format(), 1);
  EXPECT_EQ(index::info(kVersion1).format, 1);
  EXPECT_THAT(opened.upgrade_advice(),
              testing::AllOf(testing::HasSubstr("format 1"), testing::HasSubstr("cf_mpi index")));
  const auto row = opened.named("shelves.OldShelf").at(0);
  EXPECT_EQ(opened.traits(row), index::ClassTraits());
  EXPECT_EQ(opened.details(row), java::ClassDetails());
  EXPECT_EQ(opened.member_details(row).methods, std::vector<java::MemberDetail>(opened.load(row).methods.size()));
  EXPECT_EQ(opened.load(row).methods.at(0).body.returned, java::kReturnsUnknown);
  EXPECT_TRUE(opened.doc_words(row).empty() && opened.member_words(row).empty() && opened.accepting("int").empty());
}

TEST(Format1, IsUpgradedInOneStepAndKeepsItsEmbedding) {
  Project project;
  const auto old_bytes = contents(kVersion1);
  project.scratch.write("index.h5", old_bytes);
  project.options.corpus = {CF_SOURCE_DIR "/tests/index/format/shelves"};
  project.options.words = {};
  project.watcher.on_stage = [](std::string_view stage) {
    if (stage == "Writing") throw Error("stopped");
  };
  EXPECT_THAT([&] { project.build(); }, FailsWith("stopped"));
  EXPECT_TRUE(project.bytes() == old_bytes);

  project.watcher.on_stage = nullptr;
  const auto summary = project.build();
  EXPECT_TRUE(summary.upgraded);
  EXPECT_EQ(summary.words, index::WordSource::kKept);
  EXPECT_EQ(summary.unseen_classes, 0);
  const auto opened = project.open();
  EXPECT_EQ(opened.format(), 2);
  EXPECT_EQ(opened.upgrade_advice(), "");
  EXPECT_EQ(opened.details(opened.named("shelves.Shelf").at(0)).doc.since, "0.9");
  EXPECT_FALSE(opened.accepting("int").empty());
  EXPECT_EQ(vector_of(opened, "shelves.OldShelf"), vector_of(index::Index(kVersion1), "shelves.OldShelf"));
  EXPECT_FALSE(project.build().written);
}

TEST(Format2, HasTheNewData) {
  const index::Index opened(kVersion2);
  const auto row = opened.named("shelves.Shelf").at(0);
  EXPECT_EQ(opened.details(row).doc.summary, "Holds items in order");
  EXPECT_THAT(opened.details(row).doc.see, ElementsAre("shelves.ArrayShelf"));
  EXPECT_THAT(opened.doc_words(row), testing::ElementsAreArray(index::doc_words_of("holds items in order")));
  EXPECT_THAT(opened.member_words(row), testing::ElementsAreArray(index::member_words_of(opened.load(row))));
  EXPECT_EQ(opened.traits(row), (index::ClassTraits{.since = {0, 9, 0}}));
  EXPECT_EQ(opened.traits(opened.named("shelves.Shelf").at(1)).class_file_release, 17);
  EXPECT_EQ(opened.traits(opened.named("shelves.Shelf.Fragile").at(0)).retention, java::Retention::kClass);
  EXPECT_EQ(opened.member_details(row).methods.at(2).expression, "$this.size() == 0");
  EXPECT_THAT(names_of(opened, opened.returning("shelves.Shelf.Side")),
              testing::UnorderedElementsAre("shelves.Shelf.Side", "shelves.Shelf.Slot"));
}

/// Writes the project's index again, as another version of the program might have.
void rewrite_index(const Project& project, index::Dataset left_out, std::uint64_t extractor) {
  const index::IndexFile file(project.options.index);
  index::IndexWriter writer;
  writer.header = file.header();
  writer.header.extractor_version = extractor;
  for (int i = 0; i < index::kChecksums; ++i) {
    if (i != left_out) writer.copy(file, index::Dataset(i), index::Dataset(i));
  }
  Progress silent;
  writer.write(project.scratch.path("other.h5"), silent);
  std::filesystem::rename(project.scratch.path("other.h5"), project.options.index);
}

TEST(Format2, AnUpdateAddsAMissingDatasetAndRereadsForAnotherExtractor) {
  Project project;
  project.write_classes(3);
  project.build();
  const auto whole = project.bytes();
  for (const bool other_extractor : {false, true}) {
    rewrite_index(project, other_extractor ? index::kChecksums : index::kTraits,
                  index::kExtractorVersion - (other_extractor ? 1 : 0));
    index::check(project.options.index);
    EXPECT_THAT(project.open().upgrade_advice(), testing::HasSubstr("lacks data"));
    const auto summary = project.build();
    EXPECT_TRUE(summary.upgraded);
    EXPECT_EQ(summary.files_read, other_extractor ? 3 : 0);
    EXPECT_TRUE(project.bytes() == whole);
  }
}

}  // namespace
}  // namespace classfinder::test
