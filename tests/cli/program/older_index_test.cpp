#include <gmock/gmock.h>

#include "support/shell.h"

namespace classfinder {
namespace {

TEST(OlderIndex, AnswersAndSaysOnceHowToUpgrade) {
  const test::Scratch scratch;
  scratch.write("labels.csv", "query,successor\nOldShelf,ArrayShelf\n");
  for (const std::string command :
       {"cf_mpi search OldShelf ArrayShelf", "mpirun -n 2 cf_mpi search OldShelf", "cf_mpi map OldShelf ArrayShelf",
        "cf_mpi adapt OldShelf ArrayShelf", "cf_mpi eval labels.csv --no-ablation"}) {
    const auto run =
        test::shell(scratch.folder(), command + " --index '" CF_SOURCE_DIR "/tests/index/format/version-1.h5'");
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_EQ(test::occurrences(run.err, "format 1"), 1) << command << '\n' << run.err;
    EXPECT_EQ(test::occurrences(run.out, "format 1"), 0) << command;
  }
}

}  // namespace
}  // namespace classfinder
