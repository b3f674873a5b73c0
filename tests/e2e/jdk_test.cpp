// Well-known answers from the JDK, and the same bytes however the program is launched.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "search/retrieve/kernel/top_k.h"
#include "support/shell.h"

namespace classfinder {
namespace {

using testing::Contains;
using testing::ElementsAre;

nlohmann::json jdk_candidates(const std::string& query, int top) {
  const auto run =
      test::shell("/", fmt::format("cf_mpi search '{}' --top {} --format json --index '{}'", query, top, CF_JDK_INDEX));
  EXPECT_EQ(run.status, 0) << run.err;
  return nlohmann::json::parse(run.out).at("results").at(0).at("candidates");
}

std::vector<std::string> jdk_top(const std::string& query, int top) {
  std::vector<std::string> names;
  for (const auto& candidate : jdk_candidates(query, top)) names.push_back(candidate.at("name"));
  return names;
}

TEST(Jdk, WellKnownPairsFindEachOther) {
  EXPECT_THAT(jdk_top("StringBuffer", 1), ElementsAre("java.lang.StringBuilder"));
  EXPECT_THAT(jdk_top("java.util.Vector", 3), Contains("java.util.ArrayList"));
  EXPECT_THAT(jdk_top("java.util.ArrayList", 3), Contains("java.util.Vector"));
  EXPECT_THAT(jdk_top("java.util.Hashtable", 5), Contains("java.util.HashMap"));
}

nlohmann::json jdk_result(const std::string& arguments) {
  const auto run =
      test::shell("/", fmt::format("cf_mpi search {} --format json --index '{}'", arguments, CF_JDK_INDEX));
  EXPECT_EQ(run.status, 0) << run.err;
  return nlohmann::json::parse(run.out).at("results").at(0);
}

/// Whether javac for a release lets a project name all the results.
bool results_compile(const std::string& arguments, int release) {
  std::string source = "class Use { Class<?>[] all = {";
  const auto result = jdk_result(arguments);
  for (const auto& candidate : result.at("candidates")) source += candidate.value("name", "") + ".class, ";
  const test::Scratch scratch;
  const auto file = scratch.write("Use.java", source + "}; }");
  return test::shell("/", fmt::format("javac -proc:none --release {} '{}'", release, file)).status == 0;
}

TEST(Jdk, JavacLetsAProjectNameEveryResult) {
  EXPECT_TRUE(results_compile("java.util.StringTokenizer --top 30", 17));
  EXPECT_TRUE(results_compile("java.util.Random --to jdk --release 8 --top 300", 8));
  EXPECT_FALSE(results_compile("java.util.Random --to jdk --top 300", 8));
}

TEST(Jdk, AReleaseHidesLaterMethods) {
  const auto mapped = [](int release) {
    const auto result = jdk_result(fmt::format(
        "java.util.OptionalLong --methods isEmpty,isPresent --to java.util.OptionalInt --release {}", release));
    return result.at("candidates").at(0).at("mapped").get<int>();
  };
  EXPECT_EQ(mapped(11), 2);
  EXPECT_EQ(mapped(8), 1);
}

TEST(Jdk, ATargetGivesTheSameBytesOnAnyNumberOfRanks) {
  const auto output = [](const std::string& launcher) {
    return test::shell("/", fmt::format("{} cf_mpi search java.io.File --to jdk --explain --format json --index '{}'",
                                        launcher, CF_JDK_INDEX))
        .out;
  };
  const auto direct = output("");
  ASSERT_THAT(direct, testing::HasSubstr("java.nio.file.Path"));
  EXPECT_TRUE(output("mpirun -n 3") == direct);
}

TEST(Jdk, VectorsCounterMapsToArrayListsSize) {
  std::vector<std::string> fields;
  for (const auto& candidate : jdk_candidates("java.util.Vector", 3)) {
    if (candidate.at("name") != "java.util.ArrayList") continue;
    for (const auto& field : candidate.at("fields")) {
      fields.push_back(field.value("from", "") + " " + field.value("to", ""));
    }
  }
  EXPECT_THAT(fields, Contains("elementCount size"));
}

TEST(Jdk, AFileOutsideTheIndexIsAQuery) {
  const test::Scratch scratch;
  const auto file = scratch.write("my sources/Counter.java", R"(
      public class AtomicCounter {
        private volatile long value;
        public long get() { return value; }
        public void set(long newValue) { value = newValue; }
        public synchronized long incrementAndGet() { return ++value; }
        public synchronized long addAndGet(long delta) { return value += delta; }
        public synchronized long getAndSet(long newValue) { long old = value; value = newValue; return old; }
      })");
  EXPECT_THAT(jdk_top(file, 3), Contains("java.util.concurrent.atomic.AtomicLong"));
}

class JdkLaunches : public testing::TestWithParam<const char*> {};

TEST_P(JdkLaunches, GiveTheSameBytes) {
  const auto output = [](const std::string& launcher, int threads) {
    const auto run =
        test::shell("/", fmt::format("{} cf_mpi search java.util.Vector 'java.util.AbstractMap$SimpleEntry' "
                                     "--preset {} --candidates 300 --threads {} --format json --index '{}'",
                                     launcher, GetParam(), threads, CF_JDK_INDEX));
    EXPECT_EQ(run.status, 0) << launcher << ": " << run.err;
    return run.out;
  };
  const std::string direct = output("", 1);
  ASSERT_EQ(test::occurrences(direct, "\"rank\": 10,"), 2);
  EXPECT_TRUE(output("", 5) == direct) << "on 5 threads";
  for (const int ranks : {1, 2, 3, 7}) {
    EXPECT_TRUE(output(fmt::format("mpirun -n {}", ranks), 2) == direct) << "on " << ranks << " ranks";
  }
  for (const auto& kernel : search::available_kernels()) {
    EXPECT_TRUE(output("CF_KERNEL=" + kernel, 1) == direct) << kernel;
  }
}

INSTANTIATE_TEST_SUITE_P(Presets, JdkLaunches, testing::Values("default", "paper"));

}  // namespace
}  // namespace classfinder
