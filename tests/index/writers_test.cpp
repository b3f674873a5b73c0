#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <thread>

#include "index/project.h"
#include "index/read_all.h"

namespace classfinder::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;

TEST(Writers, ASecondOneIsToldOfTheFirst) {
  Project project;
  project.write_classes(2);
  project.watcher.on_stage = [&](std::string_view stage) {
    if (stage != "Writing") return;
    EXPECT_THAT([&] { build(project.options); }, FailsWith("is being written by process", "Run again"));
  };
  EXPECT_TRUE(project.build().written);
  index::check(project.options.index);
  EXPECT_THAT(project.files(), ElementsAre("corpus", "index.h5"));
}

TEST(Writers, OfSeveralThatStartAtOnceOneWrites) {
  Project project;
  project.write_classes(20);
  std::atomic<int> written = 0;
  {
    std::vector<std::jthread> writers(3);
    for (auto& writer : writers) {
      writer = std::jthread([&] {
        try {
          written += build(project.options).written ? 1 : 0;
        } catch (const Error& error) {
          EXPECT_THAT(error.what(), testing::HasSubstr("is being written"));
        }
      });
    }
  }
  EXPECT_EQ(written, 1);
  index::check(project.options.index);
}

TEST(Writers, AReaderKeepsWhatItOpenedThroughARebuild) {
  Project project;
  project.write_classes(3);
  project.build();
  const auto expected = corpus_text(project.open());
  const auto reader = project.open();
  project.remove("p/C0.java");
  project.options.rebuild = true;
  project.watcher.on_stage = [&](std::string_view) { EXPECT_EQ(corpus_text(project.open()), expected); };
  project.build();
  EXPECT_EQ(project.open().size(), 2);
  EXPECT_EQ(corpus_text(reader), expected);
}

TEST(Writers, ALimitOnFileSizeLeavesThePreviousIndex) {
  Project project;
  project.write_classes(3);
  project.build();
  const auto before = project.bytes();
  project.write_classes(30, 3);

  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  for (const rlim_t bytes : {100, 10'000}) {
    const rlimit limit{bytes, usual.rlim_max};
    const auto build_within_limit = [&] {
      setrlimit(RLIMIT_FSIZE, &limit);
      const std::shared_ptr<void> restore(nullptr, [&](void*) { setrlimit(RLIMIT_FSIZE, &usual); });
      project.build();
    };
    EXPECT_THAT(build_within_limit, FailsWith("File too large", "Make room"));
  }
  std::signal(SIGXFSZ, handler);
  EXPECT_TRUE(project.bytes() == before);
  EXPECT_THAT(project.files(), ElementsAre("corpus", "index.h5"));
}

TEST(Writers, KeepALinkAndThePermissionsAndMakeTheFolder) {
  Project project;
  project.write_classes(1);
  const auto target = project.scratch.path("new/folder/real.h5");
  fs::create_symlink("new/folder/real.h5", project.options.index);
  project.build();
  const auto owner_only = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(target, owner_only);
  project.write_classes(1, 1);
  project.build();
  EXPECT_TRUE(fs::is_symlink(project.options.index));
  EXPECT_EQ(index::Index(target).size(), 2);
  EXPECT_EQ(fs::status(target).permissions(), owner_only);
}

}  // namespace
}  // namespace classfinder::test
