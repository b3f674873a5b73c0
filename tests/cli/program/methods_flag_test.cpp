#include <gmock/gmock.h>

#include "support/shell.h"

namespace classfinder {
namespace {

using testing::HasSubstr;

TEST(MethodsFlag, WhatWasNotAskedForIsNeverSaidToHaveNoReplacement) {
  const test::Scratch scratch;
  scratch.write("src/Pile.java", R"(public class Pile {
    int n;
    public Pile() {}
    public Pile(long start) {}
    public int size() { return n; }
    public void put(int x) { n++; }
    public boolean wax(String time) { return true; } })");
  scratch.write("src/Heap.java",
                "public class Heap { int n; public int size() { return n; } public void put(int x) { n++; } }");
  const auto said = [&](const std::string& arguments) {
    const auto run =
        test::shell(scratch.folder(), "set -o pipefail; cf_mpi --corpus src -i x.h5 " + arguments + " | tr A-Z a-z");
    EXPECT_EQ(run.status, 0) << run.err;
    return run.out;
  };
  for (const std::string command : {"search Pile", "map Pile Heap", "verify Pile Heap"}) {
    EXPECT_THAT(said(command + " --methods size,put"), testing::Not(testing::ContainsRegex("new.long|wax"))) << command;
    EXPECT_THAT(said(command + " --methods 'size,new(long),new()'"), HasSubstr("new(long)")) << command;
  }
  for (const std::string format : {"java", "openrewrite"}) {
    EXPECT_THAT(said("adapt Pile Heap --methods size,wax --format " + format),
                testing::AllOf(HasSubstr("put(int): not asked for"), HasSubstr("new(long): not asked for"),
                               HasSubstr("wax(string): no replacement")));
  }
}

}  // namespace
}  // namespace classfinder
