#include "base/file.h"

#include <gmock/gmock.h>

#include <stdexcept>

#include "support/scratch.h"

namespace classfinder {
namespace {

TEST(ReplaceFile, GoesThroughLinksAndKeepsThePermissions) {
  const test::Scratch scratch;
  const auto file = scratch.write("real.txt", "old");
  std::filesystem::permissions(file, std::filesystem::perms(0600));
  std::filesystem::create_symlink("real.txt", scratch.path("link.txt"));
  replace_file(scratch.path("link.txt"), "new");
  EXPECT_EQ(test::contents(file), "new");
  EXPECT_EQ(std::filesystem::status(file).permissions(), std::filesystem::perms(0600));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}), 2);
}

TEST(ReplaceFile, MakesItsFoldersButACheckDoesNot) {
  const test::Scratch scratch;
  const auto file = scratch.path("a/b/new.txt");
  check_replaceable(file);
  EXPECT_TRUE(std::filesystem::is_empty(scratch.folder()));
  replace_file(file, "new");
  EXPECT_EQ(test::contents(file), "new");
}

TEST(ReplaceFile, AFailureKeepsTheOldFileAndLeavesNoDraft) {
  const test::Scratch scratch;
  const auto file = scratch.write("model", "old");
  const auto draft = scratch.write("model.partial", "of a killed run");
  const auto fail = [](std::ostream& out) {
    out << "half" << std::flush;
    throw std::runtime_error("failed");
  };
  EXPECT_THROW(replace_large_file(file, fail), std::runtime_error);
  EXPECT_EQ(test::contents(file), "old");
  EXPECT_FALSE(std::filesystem::exists(draft));
}

}  // namespace
}  // namespace classfinder
