// Where verify gets the classes' code and their dependencies from.
#include <filesystem>

#include "classfinder/error.h"
#include "jvm/class_path.h"
#include "jvm/roots.h"
#include "support/shell.h"
#include "verify/verified.h"

namespace classfinder::test {
namespace {

using testing::ElementsAre;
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

TEST(VerifyCode, CopiesPackagesButNothingElseOfAFolder) {
  const Scratch folder;
  const auto secret = folder.write("notes.txt", "private");
  const auto type = folder.write("p/q/A.class", "code");
  folder.write("p/table.properties", "resource");
  std::filesystem::create_symlink(secret, folder.path("p/link.txt"));
  jvm::Workspace workspace;
  jvm::Roots roots(workspace);

  const std::string root = roots.of(type, "p.q");
  EXPECT_EQ(shell(root, "find . -type f | sort").out, "./p/q/A.class\n./p/table.properties\n");
  EXPECT_EQ(shell(roots.of(folder.write("B.class", "code"), ""), "find . -type f").out, "./B.class\n");
}

TEST(VerifyCode, KnowsTheJdkByItsModules) {
  EXPECT_TRUE(jvm::is_of_jdk("/j/src.zip!java.desktop/javax/swing/Box.java", "javax.swing"));
  EXPECT_TRUE(jvm::is_of_jdk("/j/jdk.httpserver.jmod!classes/com/sun/Server.class", "com.sun"));
  EXPECT_FALSE(jvm::is_of_jdk("/lib/inject.jar!javax/inject/Named.class", "javax.inject"));
  EXPECT_FALSE(jvm::is_of_jdk("/project/src/main/java/p/A.java", "p"));
}

TEST(VerifyCode, ExpandsTheClassPathAsJavaDoes) {
  const Scratch folder;
  const std::string first = std::filesystem::canonical(folder.write("lib/a.jar", ""));
  const std::string second = std::filesystem::canonical(folder.write("lib/b.jar", ""));
  folder.write("lib/notes.txt", "");
  EXPECT_THAT(jvm::expand_class_path({second + ":" + folder.path("lib/*")}), ElementsAre(second, first, second));
  EXPECT_THROW((void)jvm::expand_class_path({folder.path("absent.jar")}), UsageError);
}

}  // namespace
}  // namespace classfinder::test
