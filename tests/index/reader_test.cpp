#include <gtest/gtest.h>

#include "base/parallel.h"
#include "index/project.h"
#include "index/read_all.h"

namespace classfinder::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Reader, FindsClassesByName) {
  const Indexed indexed{"package b; class List {}", "package a; class List { class Node {} }",
                        "package b; class List {}", "package ab; class Set {}"};
  const auto& opened = indexed.index();
  const auto twice = opened.named("b.List");
  ASSERT_EQ(twice.size(), 2);
  EXPECT_EQ(opened.order(twice[0]), 0);
  EXPECT_EQ(opened.order(twice[1]), 3);
  EXPECT_THAT(opened.named("List"), IsEmpty());
  EXPECT_THAT(names_of(opened, opened.with_simple_name("List")), ElementsAre("b.List", "a.List", "b.List"));
  EXPECT_THAT(opened.with_simple_name("Lis"), IsEmpty());
  EXPECT_THAT(names_of(opened, opened.with_prefix("a.")), ElementsAre("a.List", "a.List.Node"));
  EXPECT_THAT(opened.with_prefix("c"), IsEmpty());
  EXPECT_EQ(opened.with_prefix("").size(), 5);
  EXPECT_EQ(opened.package(indexed.row("a.List.Node")), "a");
}

TEST(Reader, LinksClassesAsTheyAreLoaded) {
  const Indexed indexed{"package a; import b.*; class A { Far far; Near near; }", "package a; class Near {}",
                        "package b; public class Far {}"};
  const auto type = indexed.index().load(indexed.row("a.A"));
  EXPECT_EQ(type.fields.at(0).type.erased, "b.Far");
  EXPECT_EQ(type.fields.at(1).type.erased, "a.Near");
}

TEST(Reader, ResolvesSupertypesThroughInheritedMemberTypes) {
  const Indexed indexed{"package p; class User { class Cell extends Outer.Node {} }",
                        "package p; class Outer extends Base implements Missing { class Leaf extends Node {} }",
                        "package p; class Base { class Node {} }", "package java.lang; public class Object {}"};
  const auto supertypes = [&](std::string_view name) {
    return names_of(indexed.index(), indexed.index().supertypes(indexed.row(name)));
  };
  EXPECT_THAT(supertypes("p.Outer"), ElementsAre("p.Base"));
  EXPECT_THAT(supertypes("p.Outer.Leaf"), ElementsAre("p.Base.Node"));
  EXPECT_THAT(supertypes("p.User.Cell"), ElementsAre("p.Base.Node"));
  EXPECT_THAT(supertypes("p.Base"), IsEmpty());
}

TEST(Reader, ASupertypeIsTheVersionOfTheOwnProject) {
  Project project;
  for (const std::string version : {"v1", "v2", "v3"}) {
    project.write(version + "/pom.xml", "<project/>");
    project.write(version + "/Sub.java", "class Sub extends Base {}");
    if (version != "v3") project.write(version + "/Base.java", "class Base {}");
  }
  project.build();
  const auto opened = project.open();
  std::vector<std::string> bases;
  for (const auto row : opened.named("Sub")) bases.push_back(opened.origin(opened.supertypes(row)[0]).location);
  EXPECT_THAT(bases, ElementsAre("corpus/v1/Base.java", "corpus/v2/Base.java", "corpus/v1/Base.java"));
}

TEST(Reader, CountsKeysThatClassesShare) {
  const Indexed indexed{"class A { int size; int rare; }", "class B { int size; }", "class C { int size; }"};
  const auto& statistics = indexed.index().statistics();
  EXPECT_EQ(statistics.classes(), 3);
  EXPECT_EQ(statistics.count(embed::word_key("size")), 3);
  EXPECT_EQ(statistics.count(embed::word_key("rare")), 0);
  EXPECT_EQ(statistics.count(embed::word_key("absent")), 0);
}

TEST(Reader, RowsMixTheCorpus) {
  Project project;
  project.write_classes(200);
  project.build();
  const auto opened = project.open();
  int early = 0;
  for (index::Row row = 0; row < 100; ++row) early += opened.order(row) < 100 ? 1 : 0;
  EXPECT_NEAR(early, 50, 15);
}

TEST(Reader, ServesSeveralThreads) {
  Project project;
  project.write_classes(40);
  project.build();
  const auto expected = corpus_text(project.open());
  const auto opened = project.open();
  parallel_for(4, 4, [&](std::size_t, int) { EXPECT_EQ(corpus_text(opened), expected); });
}

TEST(Reader, InfoListsWhatWasSkipped) {
  Project project;
  project.write_classes(2);
  project.write("Broken.class", "no class");
  std::filesystem::create_symlink("nowhere", project.scratch.path("corpus/Link.java"));
  const auto summary = project.build();
  ASSERT_EQ(summary.skipped.size(), 2);
  EXPECT_EQ(summary.skipped[1].example, "corpus/Broken.class");

  const auto info = index::info(project.options.index);
  EXPECT_EQ(info.classes, 2);
  EXPECT_EQ(info.files, 3);
  EXPECT_EQ(info.corpus, project.options.corpus);
  EXPECT_EQ(info.bytes, project.bytes().size());
  ASSERT_EQ(info.skipped.size(), 2);
  EXPECT_EQ(info.skipped[0].reason, "dangling link");
  EXPECT_EQ(info.skipped[1].reason, "not a class file");
}

}  // namespace
}  // namespace classfinder::test
