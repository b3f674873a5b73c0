#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/indexed.h"
#include "support/shell.h"

namespace classfinder {
namespace {

using ::testing::HasSubstr;

class EvalProgram : public testing::Test {
 protected:
  EvalProgram() {
    indexed_.scratch().write("ranks.csv", "query,successor\nPile,Heap\nHeap,Moon\nMoon,-\nGone,Heap\n");
    indexed_.scratch().write("maps.csv",
                             "query,candidate,method,accepted\nPile,Heap,put(int),add(int)\nPile,Heap,size(),-\n"
                             "Heap,Pile,size(),size()\n");
  }

  /// Runs a script in which `$run` is the command without its launcher.
  auto shell(const std::string& flags, const std::string& script) {
    return test::shell(
        indexed_.scratch().folder(),
        fmt::format("run='cf_mpi eval ranks.csv maps.csv --index index.h5 --format json {}'\n{}", flags, script));
  }

  test::Indexed indexed_{"public class Pile { int n; public void put(int x) { n++; } public int size() { return n; } }",
                         "public class Heap { int n; public void add(int x) { n++; } public int size() { return n; } }",
                         "public class Moon { public boolean waxes(long time) { return true; } }"};
};

TEST_F(EvalProgram, GivesTheSameBytesOnAnyNumberOfRanks) {
  for (const char* flags : {"", "--grid method-threshold=0.3,0.9 --grid candidates=1,2"}) {
    const auto alone = shell(flags, "$run");
    ASSERT_EQ(alone.status, 0) << alone.err;
    for (const int ranks : {2, 7}) EXPECT_EQ(shell(flags, fmt::format("mpirun -n {} $run", ranks)).out, alone.out);
  }
}

TEST_F(EvalProgram, ResumesASweepThatWasKilled) {
  std::string grid = "--grid inline-depth=1,2,3,4,5 --grid candidates=1";
  for (int candidates = 2; candidates <= 100; ++candidates) grid += fmt::format(",{}", candidates);
  const auto killed = shell(grid, R"sh($run --checkpoints cells >/dev/null &
    until [ "$(ls cells 2>/dev/null | wc -l)" -ge 2 ]; do :; done
    kill -KILL $!; wait; touch -d 2001-01-01 cells/*)sh");
  const auto resumed = shell(grid, "$run --checkpoints cells");
  EXPECT_THAT(shell("", "find cells -type f -mtime +365").out, HasSubstr(".cell")) << "every cell was written again";
  EXPECT_EQ(resumed.status, 0) << killed.err << resumed.err;
  EXPECT_EQ(resumed.out, shell(grid, "$run").out);
}

}  // namespace
}  // namespace classfinder
