// format/version-1.h5 is an index as the first release wrote it. If this fails, mend the reader, not the file.
#include <gtest/gtest.h>

#include "index/project.h"
#include "index/read_all.h"
#include "support/java.h"

namespace classfinder::test {
namespace {

using testing::ElementsAre;
using testing::EndsWith;

constexpr const char* kVersion1 = CF_SOURCE_DIR "/tests/index/format/version-1.h5";

TEST(ReleasedFormat, OpensWhole) {
  index::check(kVersion1);
  const index::Index opened(kVersion1);
  EXPECT_THAT(names_of(opened, opened.with_prefix("shelves.")),
              ElementsAre("shelves.ArrayShelf", "shelves.OldShelf", "shelves.Shelf", "shelves.Shelf",
                          "shelves.Shelf.Fragile", "shelves.Shelf.Side", "shelves.Shelf.Slot"));
  EXPECT_THAT(opened.archives(), ElementsAre(EndsWith("/shelves-0.9.jar")));
  EXPECT_EQ(index::info(kVersion1).skipped.at(0).reason, "in a test folder");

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
TEST(ReleasedFormat, ItsVectorsAndSummariesAreThoseThatAQueryGets) {
  const index::Index opened(kVersion1);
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

}  // namespace
}  // namespace classfinder::test
