// Where verify gets the classes' code and their dependencies from.
#include "classfinder/error.h"
#include "support/shell.h"
#include "verify/verified.h"

namespace classfinder::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// `Plain.twice` needs nothing; `Needy.twice` needs `Helper`, which is in another jar. Built once for all tests.
const Scratch& libraries() {
  static const Scratch kFolder;
  static const Outcome kBuilt = [] {
    kFolder.write("a/Plain.java", "package a; public class Plain { public static int twice(int x) { return 2 * x; } }");
    kFolder.write("b/Needy.java", R"(package b;
        import c.Helper;
        public class Needy { public static int twice(int x) { return Helper.sum(x, x); } })");
    kFolder.write("c/Helper.java",
                  "package c; public class Helper { public static int sum(int x, int y) { return x + y; } }");
    kFolder.write("manifest", "Class-Path: absent.jar he\n lper.jar\n");
    return shell(kFolder.folder(), R"(set -e; quick=-J-XX:TieredStopAtLevel=1
        javac $quick -d classes ?/*.java
        jar cf plain.jar -C classes a; jar cf helper.jar -C classes c
        jar cf needy.jar -C classes b; jar cfm listing.jar manifest -C classes b
        tar czf nested.tar.gz needy.jar; tar czf source.tar.gz b)");
  }();
  EXPECT_EQ(kBuilt.status, 0) << kBuilt.err;
  return kFolder;
}

std::string twice_with(const std::vector<std::string>& corpus, const verify::VerifyOptions& options = {}) {
  const Scratch scratch;
  std::vector<std::string> paths{libraries().path("plain.jar")};
  for (const auto& name : corpus) paths.push_back(libraries().path(name));
  build(quick_build(scratch.path("index.h5"), paths));
  return verdict_on(run_verify(index::Index(scratch.path("index.h5")), "a.Plain", "b.Needy", options), "twice(int)");
}

TEST(VerifyCode, FindsADependencyInTheIndex) { EXPECT_EQ(twice_with({"nested.tar.gz", "classes/c"}), "agrees"); }

TEST(VerifyCode, FindsADependencyThroughTheManifest) { EXPECT_EQ(twice_with({"listing.jar"}), "agrees"); }

TEST(VerifyCode, NamesAMissingDependencyAndTakesItFromTheClassPath) {
  EXPECT_EQ(twice_with({"needy.jar"}), "untested: the class c.Helper is missing; name its jar with --classpath");
  EXPECT_EQ(twice_with({"needy.jar"}, {.classpath = {libraries().path("helper.jar")}}), "agrees");
}

TEST(VerifyCode, CompilesSourceAgainstWhatItImports) {
  EXPECT_EQ(twice_with({"source.tar.gz", "helper.jar"}), "agrees");
  EXPECT_THAT([] { twice_with({"source.tar.gz"}); },
              ThrowsMessage<Error>(testing::AllOf(HasSubstr("--classpath"), HasSubstr("package c does not exist"))));
}

TEST(VerifyCode, KeepsApartTwoClassesOfOneName) {
  const Indexed corpus{"package p; public class Sum { public static int of(int x, int y) { return x + y; } }"};
  const auto file = corpus.scratch().write(
      "Old.java", "package p; public class Sum { public static int of(int x, int y) { return x | y; } }");
  EXPECT_EQ(verdict_on(run_verify(corpus.index(), file, "p.Sum"), "of(int,int)"), "differs");
}

TEST(VerifyCode, TakesAClassFileUnderAnyName) {
  const Indexed corpus{"public class Doubler { public static int twice(int x) { return x + x; } }"};
  const auto file = corpus.scratch().write("old.class", contents(libraries().path("classes/a/Plain.class")));
  EXPECT_EQ(verdict_on(run_verify(corpus.index(), file, "Doubler"), "twice(int)"), "agrees");
}

}  // namespace
}  // namespace classfinder::test
