#include <gtest/gtest.h>

#include <fstream>

#include "index/project.h"
#include "index/read/index_file.h"
#include "index/read_all.h"

/// HDF5 1.10 leaks what it has read of a structure whose checksum is wrong.
extern "C" const char* __lsan_default_suppressions() { return "leak:libhdf5"; }

namespace classfinder::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Errors, AnEmptyCorpusLeavesTheIndexAlone) {
  Project project;
  EXPECT_THAT([&] { project.build(); }, FailsWith("no Java classes", ".java or .class"));
  EXPECT_THAT(project.files(), ElementsAre("corpus"));

  project.write_classes(1);
  project.build();
  project.remove("p");
  project.write("src/test/T.java", "class T {}");
  EXPECT_THAT([&] { project.build(); },
              FailsWith("no Java classes", "1 skipped (in a test folder)", "--include-tests"));
  EXPECT_EQ(project.open().name(0), "p.C0");
  EXPECT_THAT(project.files(), ElementsAre("corpus", "index.h5"));
}

TEST(Errors, AMissingIndex) {
  Project project;
  EXPECT_THAT([&] { return project.open().size(); }, FailsWith("index.h5 does not exist", "cf_mpi index"));
  EXPECT_THAT([&] { project.retrain({}); }, FailsWith("index.h5 does not exist"));
}

TEST(Errors, WhatIsNoIndexIsNeverOverwritten) {
  Project project;
  project.write_classes(1);
  project.scratch.write("index.h5", "my thesis");
  for (const bool rebuild : {false, true}) {
    project.options.rebuild = rebuild;
    EXPECT_THAT([&] { project.build(); }, FailsWith("is not a ClassFinder index"));
  }
  EXPECT_EQ(project.bytes(), "my thesis");
  project.options.index = project.scratch.path("corpus");
  EXPECT_THAT([&] { project.build(); }, FailsWith("is a folder"));
  project.options.index = project.scratch.path("new/");
  EXPECT_THROW(project.build(), UsageError);
}

TEST(Damage, ACutIndexIsRefusedAndThenBuiltAnew) {
  Project project;
  project.write_classes(2);
  project.build();
  const auto whole = project.bytes();
  for (const std::size_t size : {std::size_t{30}, std::size_t{520}, whole.size() / 2, whole.size() - 1}) {
    project.scratch.write("index.h5", whole.substr(0, size));
    EXPECT_THAT([&] { return project.open().size(); }, FailsWith("is cut short", "--rebuild")) << size;
  }
  EXPECT_FALSE(project.build().updated);
  EXPECT_THAT(project.watcher.warnings, ElementsAre(HasSubstr("built anew")));
  EXPECT_TRUE(project.bytes() == whole);
}

void flip_bit(const std::string& path, std::size_t place) {
  std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
  const auto offset = static_cast<std::streamoff>(place);
  const auto byte = file.seekg(offset).get();
  file.seekp(offset).put(static_cast<char>(byte ^ (1 << place % 8)));
}

TEST(Damage, AFlippedBitGivesAClearErrorOrTheRightResult) {
  Project project;
  project.write_classes(2);
  project.build();
  const auto& path = project.options.index;
  const auto read_all = [&] {
    const auto opened = project.open();
    return corpus_text(opened) + details_text(opened) + embedding_text(opened);
  };
  const auto expected = read_all();
  const auto size = project.bytes().size();
  for (std::size_t place = 0; place < size; place += 37) {
    flip_bit(path, place);
    try {
      EXPECT_EQ(read_all(), expected) << place;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), HasSubstr("is damaged")) << place;
    }
    EXPECT_THAT([&] { index::check(path); }, FailsWith("is damaged")) << place;
    flip_bit(path, place);
  }
  index::check(path);
}

TEST(Damage, OnlyWhatIsReadIsCheckedAndNoUpdateCopiesIt) {
  Project project;
  project.write_classes(2);
  project.build();
  flip_bit(project.options.index, index::IndexFile(project.options.index).extents()[index::kClasses].offset);
  const auto opened = project.open();
  EXPECT_EQ(opened.named("p.C1").size(), 1);
  EXPECT_THAT([&] { return opened.load(0); }, FailsWith("checksum of its dataset facts"));
  EXPECT_THAT([&] { project.retrain({}); }, FailsWith("is damaged"));

  project.write_classes(1, 2);
  EXPECT_EQ(project.build().files_read, 3);
  index::check(project.options.index);
}

}  // namespace
}  // namespace classfinder::test
