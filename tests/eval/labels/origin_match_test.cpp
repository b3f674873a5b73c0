#include "eval/labels/origin_match.h"

#include <gtest/gtest.h>

#include <vector>

namespace classfinder::eval {
namespace {

std::string picked(std::string_view source, const std::vector<std::string>& paths) {
  std::vector<OriginDescription> origins;
  origins.reserve(paths.size());
  for (const auto& path : paths) origins.push_back({path.substr(path.rfind('/') + 1), path, path.ends_with(".jar")});
  return paths[best_origin(source, origins)];
}

TEST(OriginMatch, FindsARepositoryUnderTheNamesThatUsersGiveIt) {
  for (const char* name : {"Acme+gizmo.zip", "acme_gizmo", "gizmo-main.zip", "gizmo-3f2a9c1.tar.gz", "acme/gizmo"}) {
    EXPECT_EQ(picked("acme/gizmo", {"acme+other.zip", "gizmo-1.0.jar", name}), name);
  }
  EXPECT_EQ(picked("acme/gizmo", {"acme+gizmo-extras.zip", "acme+gizmo.zip"}), "acme+gizmo.zip");
}

TEST(OriginMatch, FindsTheArchiveOfAPackage) {
  EXPECT_EQ(picked("libgizmo-java", {"acme+gizmo.zip", "/usr/share/java/gizmo.jar"}), "/usr/share/java/gizmo.jar");
  EXPECT_EQ(picked("libgizmo4.1-java", {"gizmo-core-9.1.jar", "gizmo-core-4.1.2.jar"}), "gizmo-core-4.1.2.jar");
  EXPECT_EQ(picked("gizmo", {"acme+gizmo.zip", "gizmo-all-2.jar", "gizmo-2.jar"}), "gizmo-2.jar");
  EXPECT_EQ(picked("openjdk-17-source", {"acme+harmony.zip", "/jvm/openjdk-11/src.zip", "/jvm/openjdk-17/src.zip"}),
            "/jvm/openjdk-17/src.zip");
  EXPECT_EQ(picked("openjdk-17-source", {"acme+harmony.zip", "src.zip"}), "src.zip");
}

TEST(OriginMatch, IsNotMisledByTheFoldersAboveAllOrigins) {
  EXPECT_EQ(picked("acme/v2", {"/work-v2/v1", "/work-v2/v2"}), "/work-v2/v2");
}

TEST(OriginMatch, PrefersAPartOfTheOriginAsTypedAndFallsBackOnTheFirst) {
  EXPECT_EQ(picked("gizmo-2.1", {"gizmo-1.2.jar", "gizmo-2.1.jar"}), "gizmo-2.1.jar");
  EXPECT_EQ(picked("libwidget2-java", {"acme+gizmo.zip", "/usr/share/java/gizmo-2.jar"}), "acme+gizmo.zip");
}

}  // namespace
}  // namespace classfinder::eval
