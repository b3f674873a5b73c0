#include "jvm/class_path.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "classfinder/error.h"
#include "support/shell.h"

namespace classfinder::jvm {
namespace {

using testing::ElementsAre;

TEST(ClassPath, CopiesPackagesButNothingElseOfAFolder) {
  const test::Scratch folder;
  const auto secret = folder.write("notes.txt", "private");
  const auto type = folder.write("p/q/A.class", "code");
  folder.write("p/table.properties", "resource");
  std::filesystem::create_symlink(secret, folder.path("p/link.txt"));
  Workspace workspace;
  ClassPathStager stager(workspace);

  const std::string root = stager.stage(type, "p.q");
  EXPECT_EQ(test::shell(root, "find . -type f | sort").out, "./p/q/A.class\n./p/table.properties\n");
  EXPECT_EQ(test::shell(stager.stage(folder.write("B.class", "code"), ""), "find . -type f").out, "./B.class\n");
}

TEST(ClassPath, KnowsTheJdkByItsModules) {
  EXPECT_TRUE(is_of_jdk("/j/src.zip!java.desktop/javax/swing/Box.java", "javax.swing"));
  EXPECT_TRUE(is_of_jdk("/j/jdk.httpserver.jmod!classes/com/sun/Server.class", "com.sun"));
  EXPECT_FALSE(is_of_jdk("/lib/inject.jar!javax/inject/Named.class", "javax.inject"));
  EXPECT_FALSE(is_of_jdk("/project/src/main/java/p/A.java", "p"));
}

TEST(ClassPath, ExpandsTheClassPathAsJavaDoes) {
  const test::Scratch folder;
  const std::string first = std::filesystem::canonical(folder.write("lib/a.jar", ""));
  const std::string second = std::filesystem::canonical(folder.write("lib/b.jar", ""));
  folder.write("lib/notes.txt", "");
  EXPECT_THAT(expand_class_path({second + ":" + folder.path("lib/*")}), ElementsAre(second, first, second));
  EXPECT_THROW((void)expand_class_path({folder.path("absent.jar")}), UsageError);
}

}  // namespace
}  // namespace classfinder::jvm
