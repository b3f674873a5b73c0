#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/shell.h"

namespace classfinder {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// JAVA_HOME is a JDK of two classes, which is indexed in a moment.
class DefaultIndex : public testing::Test {
 protected:
  DefaultIndex() {
    add("sources/java.base/java/util", "java.util", "Pile");
    add("sources/java.base/java/util", "java.util", "Heap");
    add("lib/acme", "acme", "Mound");
    EXPECT_EQ(run("mkdir -p home/lib && cd sources && python3 -m zipfile -c ../home/lib/src.zip java.base").status, 0);
  }

  void add(const std::string& folder, const std::string& package, const std::string& name) {
    scratch_.write(
        fmt::format("{}/{}.java", folder, name),
        fmt::format("package {}; public class {} {{ int n; public void put(int x) {{ n++; }} }}", package, name));
  }

  [[nodiscard]] test::Outcome run(const std::string& script) const {
    return test::shell(scratch_.folder(), "export JAVA_HOME=$PWD/home XDG_CACHE_HOME=$PWD/cache\n" + script);
  }

  test::Scratch scratch_;
};

TEST_F(DefaultIndex, IsBuiltOnceForEveryCommand) {
  const auto first = run("cf_mpi search Pile");
  EXPECT_THAT(first.err, AllOf(HasSubstr("No --index was given"), HasSubstr("cache/classfinder/jdk-")));
  EXPECT_THAT(first.out, HasSubstr("java.util.Heap"));
  for (const std::string command : {"search Pile", "map Pile Heap", "adapt Pile Heap"}) {
    const auto later = run("cf_mpi " + command);
    EXPECT_THAT(later.out, HasSubstr("java.util.Heap")) << later.err;
    EXPECT_THAT(later.err, Not(HasSubstr("classfinder/jdk-")));
  }
}

TEST_F(DefaultIndex, FollowsTheClassPath) {
  EXPECT_THAT(run("cf_mpi search Pile --classpath lib").out, HasSubstr("acme.Mound"));
  EXPECT_THAT(run("cf_mpi search Pile").out, AllOf(HasSubstr("java.util.Heap"), Not(HasSubstr("acme.Mound"))));
  add("lib/acme", "acme", "Hoard");
  const auto changed = run("rm lib/acme/Mound.java; cd lib; cf_mpi search Pile --classpath .");
  EXPECT_THAT(changed.out, AllOf(HasSubstr("acme.Hoard"), Not(HasSubstr("acme.Mound"))));
  EXPECT_THAT(changed.err, HasSubstr("Updated"));
  EXPECT_EQ(run("ls cache/classfinder | wc -l").out, "2\n");
}

TEST_F(DefaultIndex, ServesRunsThatStartTogetherAndSeveralRanks) {
  const auto together = run(R"(
    for i in 1 2 3; do cf_mpi search Pile --classpath lib > $i.txt & done
    mpirun -n 2 cf_mpi search Pile --classpath lib > 4.txt
    wait; cmp 1.txt 2.txt && cmp 1.txt 3.txt && cmp 1.txt 4.txt && cat 1.txt)");
  EXPECT_THAT(together.out, HasSubstr("acme.Mound")) << together.err;
  EXPECT_THAT(run("rm -r cache; mpirun -n 2 cf_mpi search Pile --classpath lib").out, HasSubstr("acme.Mound"));
}

TEST_F(DefaultIndex, IsBuiltAgainIfItIsDamaged) {
  EXPECT_THAT(run("cf_mpi search Pile > first.txt; truncate -s 4096 cache/classfinder/*; cf_mpi search Pile").out,
              HasSubstr("java.util.Heap"));
}

TEST_F(DefaultIndex, NamesTheRemedyForWhatIsMissing) {
  EXPECT_THAT(run("cf_mpi search Pile --classpath no.jar").err, HasSubstr("--classpath names no.jar"));
  EXPECT_THAT(run("cf_mpi search acme.Pile").err, AllOf(HasSubstr("java.util.Pile"), HasSubstr("--classpath")));
  EXPECT_THAT(run("echo x > bad.jar; cf_mpi search Pile -cp bad.jar").err,
              HasSubstr("bad.jar is left out of the index"));
  EXPECT_THAT(run("touch file; XDG_CACHE_HOME=$PWD/file cf_mpi search Pile").err, HasSubstr("Set XDG_CACHE_HOME"));
  EXPECT_THAT(run("XDG_CACHE_HOME= HOME=$PWD/me cf_mpi search Pile").err, HasSubstr("me/.cache/classfinder/jdk-"));
}

}  // namespace
}  // namespace classfinder
