#include <fmt/core.h>
#include <gmock/gmock.h>

#include "corpus/origins/license.h"
#include "files.h"
#include "support/corpus.h"
#include "support/scratch.h"

namespace classfinder::corpus {
namespace {

using namespace test;
using namespace testing;

std::string pom(std::string_view body) { return fmt::format("<?xml version='1.0'?><project>{}</project>", body); }

std::string ids(std::string_view group, std::string_view artifact, std::string_view version) {
  return fmt::format("<groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version>", group, artifact, version);
}

constexpr const char* kMitTerms = "<licenses><license><name>The MIT License</name></license></licenses>";
constexpr const char* kApacheText = "\n   Apache License\n   Version 2.0, January 2004\n";

auto IsLibrary(const char* coordinates, const char* license) {
  return AllOf(Field("coordinates", &Library::coordinates, coordinates), Field("license", &Library::license, license));
}

std::string jar_of_a(Files others = {}) {
  others.emplace_back("p/A.class", class_file("p/A"));
  return zip(others);
}

TEST(Origins, ComeFromAJarsOwnPomNotFromThoseItBundles) {
  const Scratch scratch;
  const auto jar =
      jar_of_a({{"META-INF/maven/x/dep/pom.properties", "groupId=x\nartifactId=dep\nversion=9"},
                {"META-INF/maven/g/app/pom.properties", "#\r\nversion=1\r\ngroupId=g\r\nartifactId=app\r\n"},
                {"META-INF/maven/g/app/pom.xml", pom(kMitTerms)},
                {"META-INF/LICENSE", kApacheText}});
  EXPECT_THAT(Read({scratch.write("app-1.jar", jar)}).library("p.A"), IsLibrary("g:app:1", "MIT"));
}

TEST(Origins, ComeFromTheManifestOrALicenseFile) {
  const Scratch scratch;
  const auto license = [&](const Files& files) {
    return Read({scratch.write("a.jar", jar_of_a(files))}).library("p.A").license;
  };
  EXPECT_EQ(license({{"META-INF/MANIFEST.MF", "Bundle-License: https://www.eclipse.org/legal/e\r\n pl-2.0/, MIT\r\n"}}),
            "EPL-2.0 OR MIT");
  EXPECT_EQ(license({{"META-INF/LICENSE-bundled.txt", "MIT License"}, {"META-INF/LICENSE.txt", kApacheText}}),
            "Apache-2.0");
  EXPECT_EQ(license({{"LICENSE", "All rights reserved."}}), "");
}

TEST(Origins, ComeFromMavensAndGradlesCaches) {
  const Scratch scratch;
  const auto child = pom("<parent>" + ids("org.test", "top", "3") + "</parent><artifactId>a</artifactId>");
  const auto parent = pom(ids("org.test", "top", "3") + kMitTerms);
  scratch.write(".m2/repository/org/test/a/3/a-3.jar", jar_of_a());
  scratch.write(".m2/repository/org/test/a/3/a-3.pom", child);
  scratch.write(".m2/repository/org/test/top/3/top-3.pom", parent);
  scratch.write(".gradle/files-2.1/org.test/a/3/1f/a-3.jar", jar_of_a());
  scratch.write(".gradle/files-2.1/org.test/a/3/2e/a-3.pom", child);
  scratch.write(".gradle/files-2.1/org.test/top/3/3d/top-3.pom", parent);
  for (const auto* cache : {".m2", ".gradle"}) {
    EXPECT_THAT(Read({scratch.path(cache)}).library("p.A"), IsLibrary("org.test:a:3", "MIT")) << cache;
  }
}

TEST(Origins, ComeFromDebiansLinksAndCopyrightFiles) {
  const Scratch scratch;
  const auto jar = scratch.write("share/java/a.jar", jar_of_a());
  for (const std::string version : {"debian", "1.5"}) {
    const auto stem = fmt::format("share/maven-repo/g/a/{0}/a-{0}", version);
    scratch.write(stem + ".pom",
                  pom(ids("g", "a", version) + "<properties><debian.package>liba</debian.package></properties>"));
    std::filesystem::create_symlink(jar, scratch.path(stem + ".jar"));
  }
  scratch.write("share/doc/liba/copyright", "Source: x\n\nFiles: *\nCopyright: y\nLicense: LGPL-2.1+\n");
  EXPECT_THAT(Read({jar}).library("p.A"), IsLibrary("g:a:1.5", "LGPL-2.1-or-later"));
}

TEST(Origins, ComeFromTheNearestModuleAndItsParent) {
  const Scratch scratch;
  const Files files{
      {"shop/pom.xml", pom(ids("g", "shop", "${revision}") + "<properties><revision>2</revision></properties>")},
      {"shop/LICENSE", kApacheText},
      {"shop/cart/pom.xml",
       pom("<parent>" + ids("g", "shop", "${revision}") + "</parent><artifactId>cart</artifactId>")},
      {"shop/cart/src/main/java/p/A.java", "package p; class A {}"}};
  for (const auto& [name, bytes] : files) scratch.write(name, bytes);
  for (const auto& corpus :
       {scratch.path("shop"), scratch.path("shop/cart/src/main/java"), scratch.path(files[3].first),
        scratch.write("shop.zip", zip(files)), scratch.write("shop.tar.gz", tar_gz(files))}) {
    const Read read({corpus});
    EXPECT_THAT(read.library("p.A"), IsLibrary("g:cart:2", "Apache-2.0")) << corpus;
    EXPECT_THAT(read.library("p.A").project, StartsWith("shop")) << corpus;
  }
}

TEST(Identity, JoinsSourceAndClassFilesOfOneLibraryOnly) {
  const Scratch scratch;
  const auto same = [&](const char* source, const char* compiled) {
    const Read read({scratch.path(source), scratch.path(compiled)});
    return read.origins.at(0).library.identity == read.origins.at(1).library.identity;
  };
  const auto sources = zip({{"p/A.java", "package p; class A {}"}});
  scratch.write("x-sources.jar", sources);
  scratch.write("x.jar", jar_of_a({{"META-INF/maven/g/x/pom.properties", "groupId=g\nartifactId=x\nversion=1"}}));
  scratch.write("src/y-1-sources.jar", sources);
  scratch.write("y-1.jar", jar_of_a());
  scratch.write("y-2.jar", jar_of_a());
  scratch.write("app/src/main/java/p/A.java", "package p; class A {}");
  scratch.write("app/target/classes/p/A.class", class_file("p/A"));
  scratch.write("old/classes/p/A.class", class_file("p/A"));
  EXPECT_TRUE(same("x-sources.jar", "x.jar"));
  EXPECT_TRUE(same("src/y-1-sources.jar", "y-1.jar"));
  EXPECT_TRUE(same("app/src", "app/target/classes"));
  EXPECT_FALSE(same("src/y-1-sources.jar", "y-2.jar"));
  EXPECT_FALSE(same("app/src", "old"));
}

TEST(Jdk, IsItsSourcesOrElseItsJmods) {
  const Scratch scratch;
  scratch.write("jdk/release", "JAVA_VERSION=\"21.0.1\"\n");
  scratch.write("jdk/legal/java.base/ASSEMBLY_EXCEPTION", "");
  scratch.write("jdk/jmods/java.base.jmod", std::string("JM\1\0", 4) + zip({{"classes/p/A.class", class_file("p/A")}}));
  scratch.write("jdk/lib/modules", "");
  std::filesystem::create_symlink("../../src.zip", scratch.path("jdk/lib/src.zip"));
  setenv("JAVA_HOME", scratch.path("jdk").c_str(), 1);
  const Read compiled({"jdk"});
  scratch.write("src.zip", zip({{"java.base/p/A.java", "package p; class A {}"}}));
  const Read source({"jdk"});
  const Read outside({scratch.path("src.zip")});
  unsetenv("JAVA_HOME");
  EXPECT_THAT(compiled.locations, ElementsAre("java.base.jmod!classes/p/A.class"));
  EXPECT_THAT(source.locations, ElementsAre("src.zip!java.base/p/A.java"));
  EXPECT_EQ(source.library("p.A"), compiled.library("p.A"));
  EXPECT_EQ(source.library("p.A"), outside.library("p.A"));
  EXPECT_EQ(source.library("p.A").project, "JDK 21.0.1");
  EXPECT_EQ(source.library("p.A").license, "GPL-2.0-only WITH Classpath-exception-2.0");
}

TEST(Licenses, AreKnownByTheirUsualNames) {
  const std::pair<const char*, const char*> names[] = {
      {"The Apache Software License, Version 2.0", "Apache-2.0"},
      {"http://www.apache.org/licenses/LICENSE-2.0.txt", "Apache-2.0"},
      {"Eclipse Public License - v 1.0", "EPL-1.0"},
      {"http://www.eclipse.org/legal/epl-v20.html", "EPL-2.0"},
      {"Eclipse Distribution License - v 1.0", "BSD-3-Clause"},
      {"GNU Lesser General Public License v2.1 or later", "LGPL-2.1-or-later"},
      {"GNU General Public License, version 2, with the Classpath Exception",
       "GPL-2.0-only WITH Classpath-exception-2.0"},
      {"GPLv3", "GPL-3.0-only"},
      {"MPL 2.0 or EPL 1.0", "MPL-2.0 OR EPL-1.0"},
      {"BSD", ""},
      {"LGPL", ""},
      {"Limited commercial licence", ""}};
  for (const auto& [name, spdx] : names) EXPECT_EQ(license_named(name), spdx) << name;
}

TEST(Licenses, AreKnownByHowTheirTextOpens) {
  EXPECT_EQ(
      license_of_text("GNU LESSER GENERAL PUBLIC LICENSE\nVersion 3\nSee the GNU General Public License, version 3"),
      "LGPL-3.0-only");
  EXPECT_EQ(license_of_text("(c) Al Smith 2 May. Permission is hereby granted, free of charge, to any person"), "MIT");
  EXPECT_EQ(license_of_text("(c) MIT. Redistribution and use in source and binary forms ... endorse or promote"),
            "BSD-3-Clause");
}

}  // namespace
}  // namespace classfinder::corpus
