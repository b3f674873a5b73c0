#include "migrate/pom_editor.h"

#include <gmock/gmock.h>

namespace classfinder::migrate {
namespace {

Coordinates old_library() { return {"org.old", "old", "1"}; }

TEST(PomEditor, RemovesOnlyTheDirectDependencyAndItsLines) {
  const std::string entry =
      "<dependency><!-- </dependency> "
      "--><groupId>org.old</groupId><artifactId>old</artifactId><optional/></dependency>";
  const std::string head = "<project>\r\n<dependencyManagement><dependencies>" + entry +
                           "</dependencies></dependencyManagement>\r\n<dependencies>\r\n";
  const std::string tail = "</dependencies><!-- caf\xE9 --></project>";
  EXPECT_EQ(without_dependency(head + "\t" + entry + "\r\n" + tail, old_library()), head + tail);
}

TEST(PomEditor, AddsInTheFilesOwnLayout) {
  const std::string added =
      "\t<dependencies>\r\n\t\t<dependency>\r\n\t\t\t<groupId>org.old</groupId>\r\n\t\t\t<artifactId>old</"
      "artifactId>\r\n"
      "\t\t\t<version>1</version>\r\n\t\t\t<scope>test</scope>\r\n\t\t</dependency>\r\n\t</dependencies>\r\n";
  const std::string head = "<project>\r\n\t<artifactId>shop</artifactId>\r\n";
  for (const std::string list : {"", "\t<dependencies/>\r\n", "\t<dependencies>\r\n\t</dependencies>\r\n"}) {
    EXPECT_EQ(with_dependency(head + list + "</project>", old_library(), "test"), head + added + "</project>");
  }
  const auto both = dependencies_in(with_dependency(head + added + "</project>", {"org.new", "new", "2"}, ""));
  ASSERT_EQ(both.size(), 2);
  EXPECT_EQ(both[1].artifact, "new");
}

}  // namespace
}  // namespace classfinder::migrate
