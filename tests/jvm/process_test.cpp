#include "jvm/process.h"

#include <gtest/gtest.h>

namespace classfinder::jvm {
namespace {

Completion run_script(const std::string& script, std::chrono::milliseconds limit = std::chrono::minutes(1)) {
  return run_command({.arguments = {"/bin/sh", "-c", script},
                      .environment = {"ONLY=this"},
                      .time_limit = limit,
                      .output_limit = 1000});
}

TEST(Process, GivesOutputAndStatusWithOnlyItsOwnEnvironment) {
  const auto completion = run_script("echo $ONLY$HOME; echo error >&2; exit 3");
  EXPECT_EQ(completion.ending, Ending::kExited);
  EXPECT_EQ(completion.status, 3);
  EXPECT_EQ(completion.output, "this\nerror\n");
}

TEST(Process, EndsAtItsLimits) {
  EXPECT_EQ(run_script("exec >&- 2>&-; sleep 100", std::chrono::milliseconds(100)).ending, Ending::kTimeLimit);
  EXPECT_EQ(run_script("yes").ending, Ending::kOutputLimit);
}

TEST(Process, DoesNotWaitForWhatTheProgramLeftRunning) { EXPECT_EQ(run_script("sleep 100 &").ending, Ending::kExited); }

}  // namespace
}  // namespace classfinder::jvm
