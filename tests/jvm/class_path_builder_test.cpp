#include "jvm/class_path_builder.h"

#include <gmock/gmock.h>

#include "support/indexed.h"

namespace classfinder::jvm {
namespace {

TEST(ClassPathBuilder, ReadsWhatIsMissingFromRawDiagnostics) {
  EXPECT_THAT(missing_in_diagnostics("A.java:2:9: compiler.err.doesnt.exist: org.slf4j\n"
                                     "A.java:4:1: compiler.err.static.imp.only.classes.and.interfaces\n"
                                     "A.java:6:9: compiler.err.cant.resolve.location: kindname.class, Gone, , , "
                                     "(compiler.misc.location: kindname.package, p.q, null)\n"
                                     "A.java:9:39: compiler.err.cant.resolve.location: kindname.class, Logger, , , "
                                     "(compiler.misc.location: kindname.class, p.A, null)\n"
                                     "4 errors\n"),
              testing::ElementsAre("org.slf4j", "p.q.Gone"));
}

TEST(ClassPathBuilder, AddsEachLibraryThatASourceFileNamesAndNoOther) {
  const test::Scratch scratch;
  const auto library = [&](const std::string& package, const std::string& name) {
    scratch.write(name + "/" + package + "/" + name + ".java", "package " + package + "; public class " + name +
                                                                   " { public static int ONE; public class Inner {} }");
    return scratch.path(name);
  };
  const auto user = scratch.write("User.java", R"(
      import split.First; import
          split.Second;
      import star.*; import static constants.Constants.ONE; import outer.Outer.Inner;
      public class User { First a; Second b; Starred c; Inner d; qualified.Qualified e; int f = ONE; })");
  const std::string file = scratch.path("index.h5");
  test::build(
      test::quick_build(file, {library("split", "First"), library("split", "Second"), library("star", "Starred"),
                               library("constants", "Constants"), library("outer", "Outer"),
                               library("qualified", "Qualified"), library("unused", "Unused")}));

  const index::Index index(file);
  search::Searcher searcher(index, cluster::World(), 1);
  Workspace workspace;
  const Jvm jvm(workspace, {.time_limit = std::chrono::hours(1)});
  ClassPathBuilder builder(index, workspace, jvm, {});
  builder.add(searcher.resolve(user), user);
  EXPECT_TRUE(holds_class(builder.class_path().front(), "User"));
  EXPECT_EQ(builder.class_path().size(), 7);
}

}  // namespace
}  // namespace classfinder::jvm
