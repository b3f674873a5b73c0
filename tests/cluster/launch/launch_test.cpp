#include <gmock/gmock.h>

#include "support/shell.h"

namespace classfinder::test {
namespace {

using testing::HasSubstr;

Outcome launch(std::string_view command) { return shell(CF_BINARY_DIR, command, 60); }

TEST(Launch, RunsAloneWithoutStartingMpi) {
  // With this setting, MPI_Init would fail.
  const auto outcome = launch("OMPI_MCA_pml=none SLURM_CPUS_PER_TASK=1 launch_probe describe");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, "0 of 1: 1 threads\n");
}

TEST(Launch, DividesTheCoresAmongTheRanksOfANode) {
  const auto outcome = launch("mpirun -n 2 --bind-to none launch_probe describe | sort");
  const auto share = std::to_string(std::max(1, std::stoi(launch("nproc").out) / 2));
  EXPECT_EQ(outcome.out, "0 of 2: " + share + " threads\n1 of 2: " + share + " threads\n");
}

TEST(Launch, ReportsAnErrorOfAllRanksOnce) {
  const auto outcome = launch("mpirun -n 3 launch_probe all-fail");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(occurrences(outcome.err, "error: all failed"), 1);
}

TEST(Launch, ReportsAnErrorAfterTheOthersHaveEnded) {
  const auto outcome = launch("mpirun -n 3 launch_probe last-fails-at-end");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(occurrences(outcome.err, "error: last failed"), 1);
}

TEST(Launch, AbortsRanksThatWaitForAFailedOne) {
  const auto outcome = launch("mpirun -n 3 launch_probe some-fail-midway");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(occurrences(outcome.err, "error: some failed"), 1);
}

TEST(Launch, WaitingRanksSleep) { EXPECT_EQ(launch("mpirun -n 2 launch_probe wait").out, "slept\nslept\n"); }

TEST(Launch, RefusesSeparateWorlds) {
  // What the mpirun of another MPI library leaves behind: a count of processes, but no way to reach them.
  const auto outcome = launch(
      "for rank in 0 1; do OMPI_COMM_WORLD_SIZE=2 OMPI_COMM_WORLD_RANK=$rank launch_probe describe; echo $?; done");
  EXPECT_EQ(outcome.out, "2\n2\n");
  EXPECT_EQ(occurrences(outcome.err, "separate worlds of size 1"), 1);
  EXPECT_THAT(outcome.err, HasSubstr("--mpi=pmix"));
}

}  // namespace
}  // namespace classfinder::test
