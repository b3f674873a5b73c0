#include <sys/resource.h>
#include <unistd.h>

#include <gmock/gmock.h>
#include <fstream>

#include "corpus/limits.h"
#include "corpus/skip_file.h"
#include "files.h"
#include "support/corpus.h"
#include "support/scratch.h"

namespace classfinder::corpus {
namespace {

using namespace test;
using namespace testing;

/// Exits with 0 if reading gives the class `Good` alone and skips as expected, within 128 MiB more and 15 s of CPU.
/// That leaves room for a slow machine: the tar, which takes longest, needs about 2 s.
void read_under_caps(const std::string& path, const Matcher<const decltype(Read::skipped)&>& skips) {
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlimit memory{pages * getpagesize() + 128 * kMebibyte, RLIM_INFINITY};
  const rlimit seconds{15, 15};
#ifndef __SANITIZE_ADDRESS__  // The sanitizer maps terabytes as it goes.
  setrlimit(RLIMIT_AS, &memory);
#endif
  static_cast<void>(memory);
  setrlimit(RLIMIT_CPU, &seconds);
  const Read read({path});
  std::cerr << PrintToString(read.names) << PrintToString(read.skipped);
  _exit(Value(read.names, ElementsAre("Good")) && skips.Matches(read.skipped) ? 0 : 1);
}

class LimitsDeathTest : public Test {
 protected:
  LimitsDeathTest() { scratch_.write("c/Good.class", class_file("Good")); }

  void expect_skips(const Matcher<const decltype(Read::skipped)&>& skips) const {
    EXPECT_EXIT(read_under_caps(scratch_.path("c"), skips), ExitedWithCode(0), "");
  }

  /// A zip whose directory lists its one entry `copies` times, under names that start with three digits.
  static std::string overlapping(const std::string& name, const std::string& contents, int copies) {
    const auto one = zip({{"000" + name, contents}});
    const auto start = one.rfind("PK\1\2");
    auto record = one.substr(start, one.rfind("PK\5\6") - start);
    auto bytes = one.substr(0, start);
    for (int i = 0; i < copies; ++i) bytes += record.replace(46, 3, std::to_string(100 + i));
    auto end = one.substr(one.rfind("PK\5\6"));
    for (int i = 0; i < 4; ++i) end[12 + i] = static_cast<char>((bytes.size() - start) >> 8 * i);
    return bytes + end;
  }

  Scratch scratch_;
};

TEST_F(LimitsDeathTest, FileSize) {
  std::filesystem::resize_file(scratch_.write("c/Huge.java", ""), 4096 * kMebibyte);
  scratch_.write("c/a.zip", zip({{"Big.java", std::string(kMaxFileBytes + 1, ' ')}}));
  expect_skips(ElementsAre(Pair("c/Huge.java", reason::kTooLarge), Pair("c/a.zip!Big.java", reason::kTooLarge)));
}

TEST_F(LimitsDeathTest, Nesting) {
  const auto nested = [](int depth) {
    auto bytes = zip({{"A.class", class_file("A")}});
    while (--depth > 0) bytes = zip({{"n.zip", bytes}});
    return bytes;
  };
  EXPECT_THAT(Read({scratch_.write("n.zip", nested(kMaxArchiveDepth))}).names, ElementsAre("A"));
  scratch_.write("c/n.zip", nested(kMaxArchiveDepth + 1));
  expect_skips(ElementsAre(Pair(StartsWith("c/n.zip!n.zip!"), reason::kTooDeep)));
}

TEST_F(LimitsDeathTest, ExpansionOfOverlappingEntries) {
  scratch_.write("c/a.zip", overlapping(".java", std::string(8 * kMebibyte, ' '), 800));
  expect_skips(AllOf(SizeIs(800), Each(Pair(StartsWith("c/a.zip!"), reason::kExpandsTooFar))));
}

TEST_F(LimitsDeathTest, ExpansionOfArchivesThatAreEachHarmless) {
  scratch_.write("c/a.zip", overlapping(".zip", zip({{"A.java", std::string(8 * kMebibyte, ' ')}}), 800));
  expect_skips(AllOf(SizeIs(800), Each(Pair(EndsWith(".zip!A.java"), reason::kExpandsTooFar))));
}

TEST_F(LimitsDeathTest, ExpansionOfATar) {
  // gzip files may be joined end to end, and so may the entries of a tar that lacks its closing zeros.
  const auto tar =
      pack({{"zeros", std::string(8 * kMebibyte, '\0')}}, ARCHIVE_FORMAT_TAR_GNUTAR, ARCHIVE_FILTER_NONE, "");
  const auto piece = pack({{"", tar.substr(0, 512 + 8 * kMebibyte)}}, ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_GZIP, "");
  std::string bytes;
  for (int i = 0; i < 1000; ++i) bytes += piece;
  scratch_.write("c/a.zip", zip({{"b.tar.gz", bytes}}));
  expect_skips(ElementsAre(Pair("c/a.zip!b.tar.gz", reason::kExpandsTooFar)));
}

TEST_F(LimitsDeathTest, ExpansionOfOneConstant) {
  scratch_.write("c/A.class", class_file("A", 8, 60'000, 'L' + std::string(60'000, 'x') + ';'));
  expect_skips(ElementsAre(Pair("c/A.class", reason::kExpandsTooFar)));
}

TEST_F(LimitsDeathTest, DepthOfTypeArguments) {
  std::string type;
  for (int i = 0; i < 20'000; ++i) type += "LA<";
  scratch_.write("c/A.class", class_file("A", 8, 1, type));
  expect_skips(ElementsAre(Pair("c/A.class", reason::kTooDeep)));
}

}  // namespace
}  // namespace classfinder::corpus
