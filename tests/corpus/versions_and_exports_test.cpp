#include <gmock/gmock.h>

#include "corpus/files.h"
#include "corpus/origins/jdk_releases.h"
#include "corpus/origins/maven_version.h"
#include "support/corpus.h"
#include "support/scratch.h"

namespace classfinder::corpus {
namespace {

TEST(MavenVersions, AreInMavensOrder) {
  const std::vector<std::vector<std::string_view>> ascending = {
      {"4.2-alpha3", "4.2-alpha-20", "4.2-b1", "4.2-M3", "4.2-m12", "4.2-RC1", "4.2-cr4", "4.2-SNAPSHOT", "4.2",
       "4.2-sp1", "4.2-custom", "4.2-jre", "4.2-3", "4.2-30"},
      {"0.9", "0.10", "3.0-rc2", "3.0", "3.0.Vendor", "3-4", "3.0.1", "3.7", "3.7.0.2", "3.12", "19991231",
       "98765432109876543210987654321"},
      {"31.0-android", "31.0-jre", "31.0.1-android", "31.1-jre"}};
  for (const auto& versions : ascending) {
    for (std::size_t i = 0; i < versions.size(); ++i) {
      for (std::size_t j = 0; j < versions.size(); ++j) {
        EXPECT_TRUE(compare_maven_versions(versions[i], versions[j]) == (i <=> j)) << versions[i] << ' ' << versions[j];
      }
    }
  }
  for (const auto* same : {"1", "1.0.0", "1-0", "01", "1.0.Final", "1-GA", "1.RELEASE"}) {
    EXPECT_TRUE(std::is_eq(compare_maven_versions("1.0", same))) << same;
  }
  EXPECT_TRUE(std::is_eq(compare_maven_versions("1a1", "1-ALPHA-1")));
}

TEST(MavenVersions, CompareOnlyWithinOneArtifact) {
  EXPECT_TRUE(std::is_gt(compare_versions({.coordinates = "g:a:1.10"}, {.coordinates = "g:a:1.9"})));
  EXPECT_TRUE(compare_versions({.coordinates = "g:a:1"}, {.coordinates = "g:b:2"}) == std::partial_ordering::unordered);
  EXPECT_TRUE(compare_versions({}, {}) == std::partial_ordering::unordered);
}

java::Visibility visibility_in_jar(const std::string& name, test::Files files) {
  files.emplace_back(name + ".class", test::class_file(name));
  const test::Scratch scratch;
  return test::Read({scratch.write("a.jar", test::zip(files))}).details.at(0).of_class.visibility;
}

TEST(Exports, OfABundle) {
  const test::Files manifest = {
      {"META-INF/MANIFEST.MF",
       "Export-Package: org.b.api;org.b.more;uses:=\"org.b.impl,org.b.x\";version=\"1\",org.b.la\r\n"
       " te,org.b.friends;x-friends:=\"c\",org.b.internal;x-internal:=true,org.b.all.*\r\n"}};
  for (const std::string package : {"org/b/api", "org/b/more", "org/b/late", "org/b/all/deep"}) {
    EXPECT_EQ(visibility_in_jar(package + "/A", manifest), java::Visibility::kVisible) << package;
  }
  for (const std::string package : {"org/b/impl", "org/b/x", "org/b/friends", "org/b/internal", "org/b/api/sub"}) {
    EXPECT_EQ(visibility_in_jar(package + "/A", manifest), java::Visibility::kNotInBundleExports) << package;
  }
  EXPECT_EQ(visibility_in_jar("org/b/A", {{"META-INF/MANIFEST.MF", "Bundle-SymbolicName: org.b\n"}}),
            java::Visibility::kVisible);
}

TEST(Exports, ADescriptorThatIsDamagedOrOfAnotherLibraryHidesNothing) {
  const test::Files bundled = {{"module-info.java", "/* module x */ @Deprecated open module org.b { exports org.b; }"}};
  EXPECT_EQ(visibility_in_jar("org/b/impl/A", bundled), java::Visibility::kNotInModuleExports);
  EXPECT_EQ(visibility_in_jar("com/app/A", bundled), java::Visibility::kVisible);
  EXPECT_EQ(visibility_in_jar("sun/nio/A", {{"module-info.java", "module jdk.closed {}"}}),
            java::Visibility::kNotInModuleExports);
  EXPECT_EQ(visibility_in_jar("org/b/A", {{"module-info.class", test::class_file("module-info")}}),
            java::Visibility::kVisible);
}

/// A class file with one annotation.
std::string annotated_class_file(std::string_view descriptor) {
  using test::u2;
  using test::utf8_constant;
  return "\xCA\xFE\xBA\xBE" + u2(0) + u2(60) + u2(5) + utf8_constant("A") + '\7' + u2(1) +
         utf8_constant("RuntimeInvisibleAnnotations") + utf8_constant(descriptor) + u2(0x21) + u2(2) + u2(0) + u2(0) +
         u2(0) + u2(0) + u2(1) + u2(3) + u2(0) + u2(6) + u2(1) + u2(4) + u2(0);
}

TEST(JdkReleases, ComeFromTheTableOfJavacAndThenFromSince) {
  const test::Scratch home;
  const Library jdk{.project = "JDK 17.0.2", .identity = "jdk:" + home.folder()};
  EXPECT_EQ(JdkReleases(jdk).first_release("j.Eight", 8), 8);
  EXPECT_EQ(JdkReleases(jdk).first_release("j.Eight", 0), 0);

  const auto preview = annotated_class_file("Ljdk/internal/PreviewFeature+Annotation;");
  home.write("lib/ct.sym", test::zip({{"879/java.base/j/Old.sig", ""},
                                      {"9A/java.base/j/Eight.sig", ""},
                                      {"8/java.base/j/Eight.sig", ""},
                                      {"BC/java.base/j/Old$Eleven.sig", ""},
                                      {"EF/java.base/j/Record.sig", preview},
                                      {"EFG/java.base/j/Record$Part.sig", ""},
                                      {"G/java.base/j/Record.sig", ""},
                                      {"H/system-modules", ""}}));
  const JdkReleases releases(jdk);
  EXPECT_EQ(releases.first_release("j.Old", 0), 7);
  EXPECT_EQ(releases.first_release("j.Old", 2), 2);
  EXPECT_EQ(releases.first_release("j.Eight", 5), 8);
  EXPECT_EQ(releases.first_release("j.Old.Eleven", 2), 11);
  EXPECT_EQ(releases.first_release("j.Record", 0), 16);
  EXPECT_EQ(releases.first_release("j.Record.Part", 0), 16);
  EXPECT_EQ(releases.first_release("j.Newest", 0), 17);
}

}  // namespace
}  // namespace classfinder::corpus
