// The program on several ranks, with faults that injected_faults.cpp gives it.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/shell.h"

namespace classfinder::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view kQuickly = " --dimensions 8 --epochs 2 --buckets 100";
constexpr std::string_view kUpdate = "index old.zip new.zip --index out/i.h5";

/// An index of one archive in `out/`, beside a second archive that is not indexed yet.
class Faults : public testing::Test {
 protected:
  void SetUp() override {
    for (int i = 0; i < 300; ++i) {
      scratch_.write(fmt::format("{}/C{}.java", i < 150 ? "old" : "new", i),
                     fmt::format("package p{0}; /** Counts {0}. */ public class C{1} {{ int size; p{2}.C{2} next; "
                                 "public int count{0}() {{ return size; }} }}",
                                 i % 7, i, i % 5));
    }
    // The padding makes the archive large enough to be read in parts.
    succeed("head -c 2000000 /dev/urandom > new/padding && for f in old new; do python3 -m zipfile -c $f.zip $f; done");
    succeed(fmt::format("cf_mpi index old.zip --index out/i.h5 {}", kQuickly));
    before_ = index_bytes();
  }

  [[nodiscard]] Outcome run(std::string_view command) const { return shell(scratch_.folder(), command, 60); }

  std::string succeed(std::string_view command) const {
    const auto outcome = run(command);
    EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.err;
    return outcome.out;
  }

  [[nodiscard]] static std::string with_fault(std::string_view fault) {
    return fmt::format("env LD_PRELOAD={}/injected_faults.so {} cf_mpi", CF_BINARY_DIR, fault);
  }

  /// Runs on two ranks, one of which has the fault, and expects the job to fail in good time.
  Outcome fail(int rank, std::string_view fault, std::string_view arguments) const {
    auto outcome = run(fmt::format("mpirun --mca odls_base_sigkill_timeout 0 -n 1 {1} {0} : -n 1 {2} {0}", arguments,
                                   with_fault(rank == 0 ? fault : ""), with_fault(rank == 1 ? fault : "")));
    EXPECT_THAT(outcome.status, testing::AllOf(testing::Ne(0), testing::Ne(124))) << fault << '\n' << outcome.err;
    EXPECT_TRUE(index_bytes() == before_) << fault;
    return outcome;
  }

  [[nodiscard]] std::string index_bytes() const { return contents(scratch_.path("out/i.h5")); }
  [[nodiscard]] std::string left_behind() const { return succeed("ls -A out | grep -vx i.h5 || true"); }

 private:
  Scratch scratch_;
  std::string before_;
};

TEST_F(Faults, RanksChangeNoByteOfAnIndex) {
  succeed("cf_mpi train --keep-words --index out/i.h5 --export model");
  for (const int ranks : {1, 3}) {
    const auto program = ranks == 1 ? "cf_mpi" : fmt::format("mpirun -n {} cf_mpi", ranks);
    succeed(
        fmt::format("{0} index new.zip --import model.bin --index built{1}.h5 && cp -p built{1}.h5 updated{1}.h5 &&"
                    "{0} index old.zip new.zip --index updated{1}.h5",
                    program, ranks));
  }
  succeed("cmp built1.h5 built3.h5 && cmp updated1.h5 updated3.h5");
}

TEST_F(Faults, ARankIsKilledDuringIndexing) {
  for (const auto& [rank, fault] : {std::pair(1, "KILL_AT=/facts-1"), std::pair(0, "KILL_AT=/index.h5")}) {
    EXPECT_THAT(fail(rank, fault, kUpdate).err, HasSubstr("Killed"));
    EXPECT_EQ(occurrences(left_behind(), ".writing-"), 1);
  }
  succeed("cf_mpi index old.zip --index out/i.h5");  // Even a run that has nothing to write cleans up.
  EXPECT_EQ(left_behind(), "");
}

TEST_F(Faults, ARankIsKilledDuringTraining) {
  const auto train = fmt::format("train --index out/i.h5 {}", kQuickly);
  EXPECT_THAT(fail(0, "KILL_AT=.checkpoint", train).err, HasSubstr("Killed"));
  EXPECT_THAT(left_behind(), HasSubstr(".checkpoint.partial"));
  succeed("cf_mpi index old.zip --index out/i.h5");
  EXPECT_EQ(left_behind(), "");

  fail(1, "KILL_AT=/vectors-1", train);
  EXPECT_THAT(left_behind(), HasSubstr("i.h5.checkpoint\n"));
  succeed("cf_mpi " + train + " --resume");
  EXPECT_EQ(left_behind(), "");
}

TEST_F(Faults, ARankIsKilledDuringASearch) {
  const auto outcome = fail(1, "KILL_AT=/i.h5", "search C1 --index out/i.h5");
  EXPECT_THAT(outcome.err, HasSubstr("Killed"));
  EXPECT_EQ(outcome.out, "");
}

TEST_F(Faults, TheDiskIsFull) {
  for (const auto& [rank, fault] : {std::pair(1, "FULL_AT=/facts-1"), std::pair(0, "FULL_AT=/index.h5")}) {
    const auto outcome = fail(rank, fault, kUpdate);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(occurrences(outcome.err, "No space left on device. Make room"), 1) << outcome.err;
    EXPECT_EQ(left_behind(), "");
  }
}

TEST_F(Faults, ADamagedIndexIsReportedOnce) {
  succeed(
      "head -c 5000 out/i.h5 > cut.h5 && python3 -c \"b = open('out/i.h5', 'rb').read();"
      "open('flipped.h5', 'wb').write(b.replace(b'.C1p', b'.C0p', 1))\"");
  for (const auto& [file, message] : {std::pair("cut.h5", "is cut short"), std::pair("flipped.h5", "is damaged")}) {
    const auto outcome =
        run(fmt::format("mpirun --mca odls_base_sigkill_timeout 0 -n 2 cf_mpi search C2 --index {}", file));
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(occurrences(outcome.err + outcome.out, message), 1) << outcome.err;
  }
}

TEST_F(Faults, TwoWritersTakeTurnsOrOneIsTold) {
  const auto outcome =
      run(fmt::format("cf_mpi {0} & cf_mpi {0}; second=$?; wait $!; echo \"exits $? $second\"", kUpdate));
  EXPECT_THAT(outcome.out, testing::ContainsRegex("exits (0 0|0 1|1 0)"));
  EXPECT_EQ(occurrences(outcome.err, "is being written"), occurrences(outcome.out, "exits 0 0") == 1 ? 0 : 1);
  EXPECT_THAT(succeed("cf_mpi info --check --index out/i.h5"), HasSubstr("300"));
  EXPECT_EQ(left_behind(), "");
}

TEST_F(Faults, AFileSystemWithoutLocks) {
  const auto program = with_fault("NO_LOCKS=1");
  ASSERT_NE(run(program.substr(0, program.rfind(' ')) + " flock old.zip true").status, 0);
  succeed(fmt::format("{} {}", program, kUpdate));
  EXPECT_THAT(succeed(program + " search C299 --index out/i.h5"), HasSubstr("1/1  p5.C"));
}

}  // namespace
}  // namespace classfinder::test
