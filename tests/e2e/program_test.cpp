// The program on a corpus of four classes: jobs, outputs, and what it says when something is wrong.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "support/shell.h"

namespace classfinder {
namespace {

using testing::HasSubstr;
using testing::Not;

/// A folder with the corpus `src`, and its index `x.h5`.
class Project : public test::Scratch {
 public:
  Project() {
    write("src/a/Pile.java", "package a; public class Pile { int count; public int size() { return count; } }");
    write("src/b/Heap.java", "package b; public class Heap { int total; public int size() { return total; } }");
    write("src/a/Twin.java", "package a; public class Twin { public void open(String name) {} }");
    write("src/b/Twin.java", "package b; public class Twin { public void close(int code) {} }");
    write("src/b/Broken.class", "no class file");
    built = run("cf_mpi index src --index x.h5");
    EXPECT_EQ(built.status, 0) << built.err;
  }

  test::Outcome run(std::string_view command) const { return test::shell(folder(), command); }

  test::Outcome built;
};

TEST(Program, IndexSumsUpWhatItSkippedAndInfoListsIt) {
  const Project project;
  EXPECT_THAT(project.built.out, testing::AllOf(HasSubstr("Built x.h5, 4 classes"), HasSubstr("Skipped")));
  EXPECT_THAT(project.run("cf_mpi info --check --index x.h5").out, HasSubstr("b/Broken.class"));
  const auto info = nlohmann::json::parse(project.run("cf_mpi info --index x.h5 --format json").out);
  EXPECT_EQ(info.at("classes"), 4);
  EXPECT_EQ(info.at("skipped").size(), 1);
  EXPECT_THAT(project.run("cf_mpi index src --index x.h5").out, HasSubstr("Up to date"));
  project.write("more/Mound.java", "public class Mound { public int size() { return 1; } }");
  EXPECT_THAT(project.run("cf_mpi index more --index x.h5").out, HasSubstr("name the earlier parts too"));
}

TEST(Program, AJobBuildsItsIndexAndWritesBesideItself) {
  const Project project;
  project.write("jobs/q.yaml", "corpus: ../src\nindex: new.h5\nquery: Pile\noutput: [r.json, r.html, new/r.txt]\n");
  const auto run = project.run("mpirun -n 2 cf_mpi jobs/q.yaml --top 1");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.out, "");
  EXPECT_EQ(test::occurrences(run.err, "Built jobs/new.h5"), 1);
  EXPECT_EQ(nlohmann::json::parse(test::contents(project.path("jobs/r.json")))["results"][0]["candidates"].size(), 1);
  EXPECT_THAT(test::contents(project.path("jobs/r.html")), testing::StartsWith("<!doctype html>"));
  EXPECT_THAT(test::contents(project.path("jobs/new/r.txt")), HasSubstr("1. b.Heap"));

  project.write("src/c/Mound.java", "package c; public class Mound { public int size() { return 1; } }");
  const auto again = project.run("cf_mpi jobs/q.yaml --quiet --output -");
  EXPECT_THAT(again.out, HasSubstr("c.Mound"));
  EXPECT_EQ(again.err, "");
}

TEST(Program, MoreRanksThanClassesChangeNothing) {
  const Project project;
  const auto direct = project.run("cf_mpi search Pile Heap --index x.h5 --format json");
  EXPECT_THAT(direct.out, HasSubstr("b.Heap"));
  EXPECT_EQ(project.run("mpirun -n 7 cf_mpi search Pile Heap --index x.h5 --format json").out, direct.out);
}

TEST(Program, AFailedQueryStopsNoOther) {
  const auto run = Project().run("cf_mpi search a.Pyle Pile --index x.h5 --format json");
  EXPECT_EQ(run.status, 1);
  const auto results = nlohmann::json::parse(run.out).at("results");
  EXPECT_THAT(results.at(0).value("error", ""), HasSubstr("a.Pile"));
  EXPECT_EQ(results.at(1).at("candidates").at(0).at("name"), "b.Heap");
}

TEST(Program, AFailedPairHasItsErrorInJsonAndNoOtherReport) {
  const Project project;
  for (const std::string command : {"map", "verify"}) {
    const auto run = project.run("cf_mpi " + command + " Pile b.Heep -i x.h5 -o r.json -o r.html -o -");
    EXPECT_EQ(run.status, 1);
    EXPECT_EQ(run.out, "");
    const auto report = nlohmann::json::parse(project.run("cat r.json; rm r.json").out);
    EXPECT_THAT(report.at("results").at(0).value("error", ""), HasSubstr("b.Heap"));
    EXPECT_FALSE(std::filesystem::exists(project.path("r.html")));
  }
}

struct Mistake {
  std::string arguments;
  int status;
  std::string remedy;
};

TEST(Program, EachMistakeGetsOneMessageOnAnyNumberOfRanks) {
  const Project project;
  project.write("wrong.yaml", "index: x.h5\nquery: Pile\ntopp: 3\n");
  ASSERT_EQ(project
                .run(R"sh(set -e; mkdir empty; head -c 5000 x.h5 > cut.h5; cp x.h5 newer.h5
      /usr/bin/python3 -c 'import h5py; h5py.File("newer.h5", "r+").attrs.modify("format_version", 99)')sh")
                .status,
            0);
  for (const auto& [arguments, status, remedy] : std::vector<Mistake>{
           {"search a.Pyle --index x.h5", 1, "a.Pile"},
           {"search Twin --index x.h5", 1, "b.Twin"},
           {"map Pile Nothing --index x.h5", 1, "Nothing"},
           {"wrong.yaml", 2, "line 3: unknown key 'topp'. Did you mean top?"},
           {"index empty --index e.h5", 1, "no "},
           {"search Pile --index missing.h5", 1, "cf_mpi index"},
           {"search Pile --index cut.h5", 1, "--rebuild"},
           {"search Pile --index newer.h5", 1, "99"},
           {"search Pile --index x.h5 --output x.h5/r.json", 1, "Not a directory"},
           {"search Pile --index x.h5 --output x.h5", 2, "Name another output"},
       }) {
    for (const std::string launcher : {"", "mpirun -n 3 "}) {
      SCOPED_TRACE(launcher + arguments);
      const auto run = project.run(std::string(launcher).append("cf_mpi ").append(arguments));
      EXPECT_EQ(run.status, status);
      EXPECT_EQ(run.out, "");
      EXPECT_EQ(test::occurrences(run.err, "cf_mpi: error:"), 1) << run.err;
      EXPECT_THAT(run.err, HasSubstr(remedy));
    }
  }
}

TEST(Program, AnErrorOnOneRankAloneEndsTheJob) {
  const auto run = Project().run("mpirun -n 2 cf_mpi search Pile -i x.h5 : -n 1 cf_mpi search Pile -i unmounted.h5");
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(test::occurrences(run.err, "cf_mpi: error:"), 1) << run.err;
}

TEST(Program, AFullDiskIsAFailureThatKeepsTheOldReport) {
  const Project project;
  EXPECT_EQ(project.run("cf_mpi search Pile --index x.h5 > /dev/full").status, 1);
  project.write("out/r.html", "old");
  const auto run = project.run("ulimit -f 4; cf_mpi search Pile --index x.h5 --output out/r.html");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("cannot write out/r.html"));
  EXPECT_EQ(project.run("ls -A out; cat out/r.html").out, "r.html\nold");
}

TEST(Program, AReaderThatHasLeftIsNoFailure) {
  const auto run = Project().run("exec 3> >(true); wait $!; cf_mpi search Pile --index x.h5 >&3");
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run.err, "");
}

TEST(Program, PathsFromTheCorpusCannotSteerTheTerminal) {
  const Project project;
  project.write("src/\x1b[2J\xff/Odd.java", "public class Odd { public int size() { return 1; } }");
  project.write("src/\x1b[2J\xff/Bad.class", "no class file");
  const auto run =
      project.run("cf_mpi index src -i x.h5 && cf_mpi info -i x.h5 && cf_mpi search Odd -i x.h5 -o - -o r.json");
  EXPECT_THAT(run.out + run.err, testing::AllOf(HasSubstr("Replacements for Odd"), Not(HasSubstr("\x1b"))));
  EXPECT_TRUE(nlohmann::json::accept(test::contents(project.path("r.json"))));
}

TEST(Program, FindingsFailABuildOnlyWhenAsked) {
  const Project project;
  project.write("App.java", "class App { int count(a.Pile pile) { return pile.size(); } }");
  ASSERT_EQ(project.run("javac -d all src/a/Pile.java App.java && mkdir app && mv all/App.class app").status, 0);
  EXPECT_EQ(project.run("cf_mpi scan app -i x.h5 --replace a.Pile").status, 0);
  EXPECT_EQ(project.run("cf_mpi scan app -i x.h5 --fail-on-findings").status, 0);
  EXPECT_EQ(project.run("cf_mpi scan app -i x.h5 --fail-on-findings --replace a.Pile -o r.sarif").status, 1);
  EXPECT_EQ(nlohmann::json::parse(test::contents(project.path("r.sarif"))).at("version"), "2.1.0");
}

TEST(Program, AdaptWritesEachFormatFromAMap) {
  const Project project;
  const auto run = project.run(
      "cf_mpi map Pile Heap -i x.h5 -o m.json && cf_mpi adapt Pile Heap -i x.h5 --map m.json -o Other.java -o r.yml");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(test::contents(project.path("Other.java")), HasSubstr("class Other "));
  EXPECT_THAT(test::contents(project.path("r.yml")), HasSubstr("ChangeType"));
  EXPECT_THAT(project.run("cf_mpi adapt Pile Heap -i x.h5 --name Shim -o Other.java").err, HasSubstr("javac wants"));
}

TEST(Program, DescribesItself) {
  EXPECT_THAT(test::shell("/", "cf_mpi --version").out,
              testing::ContainsRegex("index format: 2\n.*Open MPI.*\nkernel: [a-z]"));
  EXPECT_EQ(test::occurrences(test::shell("/", "mpirun -n 2 cf_mpi search --help").out, "Examples:"), 1);
  EXPECT_EQ(test::shell("/", "cf_mpi").status, 2);
}

}  // namespace
}  // namespace classfinder
