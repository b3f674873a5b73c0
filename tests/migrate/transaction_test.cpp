#include "migrate/transaction.h"

#include <gmock/gmock.h>
#include <sys/resource.h>

#include "classfinder/error.h"
#include "support/scratch.h"

namespace classfinder::migrate {
namespace {

class Transaction : public testing::Test {
 protected:
  [[nodiscard]] std::vector<std::string> all_contents() const {
    std::vector<std::string> all;
    for (const auto& entry : std::filesystem::directory_iterator(root_)) all.push_back(test::contents(entry.path()));
    std::ranges::sort(all);
    return all;
  }

  test::Scratch scratch_;
  std::filesystem::path root_ = std::filesystem::canonical(scratch_.folder());
  std::vector<FileChange> files_{{scratch_.write("A.java", "a"), "a", "new a"},
                                 {scratch_.write("B.java", "b"), "b", std::string(5000, 'b')}};
};

TEST_F(Transaction, ChangesAllAndLeavesNothingElse) {
  write_files(root_, files_);
  EXPECT_THAT(all_contents(), testing::ElementsAre(files_[1].after, "new a"));
}

TEST_F(Transaction, RefusesAFileThatChangedMeanwhile) {
  scratch_.write("B.java", "edited");
  EXPECT_THAT([&] { write_files(root_, files_); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("B.java has changed")));
  EXPECT_THAT(all_contents(), testing::ElementsAre("a", "edited"));
}

TEST_F(Transaction, ChangesNoneIfTheSecondDoesNotFit) {
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{1000, usual.rlim_max};
  setrlimit(RLIMIT_FSIZE, &small);
  EXPECT_THROW(write_files(root_, files_), Error);
  setrlimit(RLIMIT_FSIZE, &usual);
  EXPECT_THAT(all_contents(), testing::ElementsAre("a", "b"));
}

TEST_F(Transaction, TheNextRunUndoesAPreparedWriteAndFinishesACommittedOne) {
  for (const std::string state : {"prepared", "committed"}) {
    scratch_.write(".cf_mpi-" + state, std::string("A.java") + '\0' + "B.java");
    scratch_.write(".B.java.cf_mpi-new", "new b");
    EXPECT_TRUE(recover_write(root_));
    EXPECT_THAT(all_contents(), testing::ElementsAre("a", state == "prepared" ? "b" : "new b"));
  }
  EXPECT_FALSE(recover_write(root_));
}

}  // namespace
}  // namespace classfinder::migrate
