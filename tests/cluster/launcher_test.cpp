#include "cluster/launch.h"

#include <gmock/gmock.h>

#include <map>

namespace classfinder::cluster {
namespace {

using testing::HasSubstr;
using Environment = std::map<std::string, const char*>;

Launcher detect(Environment environment, bool needs_pmix = true) {
  return detect_launcher([&](const char* name) { return environment[name]; }, needs_pmix);
}

Environment srun(const char* tasks, Environment more = {}) {
  more.insert(
      {{"SLURM_NTASKS", tasks}, {"SLURM_STEP_ID", "0"}, {"SLURM_STEP_NUM_TASKS", tasks}, {"SLURM_PROCID", "0"}});
  return more;
}

MATCHER_P(StartsTasks, tasks, "") { return arg.tasks == tasks && arg.problem.empty() && arg.warning.empty(); }
MATCHER(WarnsOfIdleTasks, "") { return arg.tasks == 1 && arg.warning.find("srun --mpi=pmix") != std::string::npos; }

TEST(Launcher, NoneIsOneTask) { EXPECT_THAT(detect({}), StartsTasks(1)); }

TEST(Launcher, KnowsWhenAllTasksShareANode) {
  EXPECT_TRUE(detect({{"OMPI_COMM_WORLD_SIZE", "2"}, {"OMPI_COMM_WORLD_LOCAL_SIZE", "2"}}).one_node);
  EXPECT_FALSE(detect({{"OMPI_COMM_WORLD_SIZE", "4"}, {"OMPI_COMM_WORLD_LOCAL_SIZE", "2"}}).one_node);
  EXPECT_TRUE(detect(srun("2", {{"SLURM_STEP_NUM_NODES", "1"}})).one_node);
  EXPECT_FALSE(detect(srun("2", {{"SLURM_STEP_NUM_NODES", "2"}})).one_node);
  EXPECT_FALSE(detect({{"PMIX_RANK", "0"}}).one_node);
}

TEST(Launcher, SrunNeedsPmix) {
  EXPECT_THAT(detect(srun("2", {{"PMIX_RANK", "0"}})), StartsTasks(2));
  EXPECT_THAT(detect(srun("2")).problem, HasSubstr("--mpi=pmix"));
  EXPECT_THAT(detect(srun("2", {{"PMI_RANK", "0"}})).problem, HasSubstr("--mpi=pmix"));
}

TEST(Launcher, OneTaskOfSrunNeedsNothing) { EXPECT_THAT(detect(srun("1")), StartsTasks(1)); }

TEST(Launcher, OtherLibrariesMayUsePmi) {
  EXPECT_THAT(detect(srun("2", {{"PMI_RANK", "0"}}), false), StartsTasks(2));
  EXPECT_THAT(detect(srun("2", {{"PMI_RANK", "0"}, {"CF_ALLOW_PMI", "1"}})), StartsTasks(2));
}

TEST(Launcher, RefusesTheLauncherOfAnotherLibrary) {
  EXPECT_THAT(detect({{"PMI_SIZE", "4"}, {"PMI_RANK", "1"}}).problem, HasSubstr("separate worlds"));
}

TEST(Launcher, MpirunOverridesTheStepOfItsDaemons) {
  EXPECT_THAT(detect(srun("2", {{"OMPI_COMM_WORLD_SIZE", "8"}})), StartsTasks(8));
}

TEST(Launcher, WarnsOfOneRankInALargerJob) {
  EXPECT_THAT(detect({{"SLURM_NTASKS", "2"}}), WarnsOfIdleTasks());
  EXPECT_THAT(detect(srun("2", {{"SLURM_STEP_ID", "4294967290"}})), WarnsOfIdleTasks());
  EXPECT_THAT(detect(srun("2", {{"SLURM_PTY_PORT", "1"}})), WarnsOfIdleTasks());
}

TEST(CoreShare, DividesEachCoreAmongItsUsers) {
  const std::vector<Placement> ranks = {{"a", {0, 1, 2, 3, 4, 5}},
                                        {"a", {0, 1, 2, 3, 4, 5}},
                                        {"a", {0, 1, 2, 3, 4, 5}},
                                        {"a", {6, 7, 8}},
                                        {"b", {0, 1, 2, 3}},
                                        {"c", {0}},
                                        {"c", {0}}};
  EXPECT_EQ(core_share(ranks, 0), 2);
  EXPECT_EQ(core_share(ranks, 3), 3);
  EXPECT_EQ(core_share(ranks, 4), 4);
  EXPECT_EQ(core_share(ranks, 5), 1);
}

TEST(MpiLibrary, IsOneShortLine) { EXPECT_THAT(mpi_library(), testing::MatchesRegex("[^,\n]*MPI[^,\n]*")); }

}  // namespace
}  // namespace classfinder::cluster
