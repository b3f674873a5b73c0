#include <gtest/gtest.h>

#include "index/project.h"
#include "index/read_all.h"

namespace classfinder::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

index::ClassTraits traits_of(const index::Index& opened, std::string_view name) {
  return opened.traits(opened.named(name).at(0));
}

void write_artifact(const Project& project, const std::string& folder, std::string_view artifact,
                    std::string_view version) {
  project.write(folder + "/pom.xml",
                fmt::format("<project><groupId>g</groupId><artifactId>{}</artifactId><version>{}</version></project>",
                            artifact, version));
}

TEST(Traits, CountOtherPackagesAndLibrariesThroughUpdates) {
  Project project;
  const auto uses_of = [&](std::string_view name) {
    project.build();
    const auto traits = traits_of(project.open(), name);
    return std::pair(traits.using_packages, traits.using_libraries);
  };
  write_artifact(project, "core", "core", "1");
  project.write("core/a/Used.java", "package a; public class Used { Used next; public @interface Mark {} }");
  project.write("core/a/Sibling.java", "package a; class Sibling extends Used {}");
  EXPECT_EQ(uses_of("a.Used"), std::pair(0U, 0U));
  project.write("core/b/B.java",
                "package b; import a.*; class B { java.util.List<? extends Used[]> f; } class C { Used u; }");
  EXPECT_EQ(uses_of("a.Used"), std::pair(1U, 0U));
  for (const std::string version : {"1", "2"}) {
    write_artifact(project, "app" + version, "app", version);
    project.write("app" + version + "/c/C.java",
                  "package c; import a.Used; class C { void f(@Used.Mark int i) { new Used(); } }");
  }
  EXPECT_EQ(uses_of("a.Used"), std::pair(2U, 1U));
  EXPECT_EQ(uses_of("a.Used.Mark"), std::pair(1U, 1U));
  // `B` is not read again, and yet its `Used` is now another class.
  project.write("core/b/Used.java", "package b; class Used {}");
  EXPECT_EQ(uses_of("a.Used"), std::pair(1U, 1U));
  project.remove("app1");
  project.remove("app2");
  EXPECT_EQ(uses_of("a.Used"), std::pair(0U, 0U));
}

TEST(Traits, FollowAModuleInfoThatAloneChanges) {
  Project project;
  project.write("src/org/m/A.java", "package org.m; public class A { static class Inner {} }");
  const auto visibility_of = [&](std::string_view name) {
    project.build();
    return traits_of(project.open(), name).visibility;
  };
  EXPECT_EQ(visibility_of("org.m.A"), java::Visibility::kVisible);
  EXPECT_EQ(visibility_of("org.m.A.Inner"), java::Visibility::kNotPublic);
  project.write("src/module-info.java", "module org.m {}");
  EXPECT_EQ(visibility_of("org.m.A"), java::Visibility::kNotInModuleExports);
  EXPECT_FALSE(project.build().written);
  project.write("src/module-info.java", "module org.m { exports org.m; }");
  EXPECT_EQ(visibility_of("org.m.A"), java::Visibility::kVisible);
}

TEST(Traits, OfAClassInBothFormsComeFromBoth) {
  Project project;
  project.write("lib/pom.xml", "<project/>");
  project.write("lib/classes/org/p/A.class", class_file_of("org/p/A"));
  project.write("lib/classes/META-INF/MANIFEST.MF", "Export-Package: org.p.api\n");
  project.write("lib/src/org/p/A.java",
                "package org.p; /** Use {@link B} instead.\n@since Lib 2.10 */ public class A {} class B {}");
  project.build();
  EXPECT_EQ(traits_of(project.open(), "org.p.A"),
            (index::ClassTraits{.since = {2, 10, 0},
                                .visibility = java::Visibility::kNotInBundleExports,
                                .class_file_release = 8,
                                .superseded = 1}));
}

TEST(Traits, GiveTheShapeOfAFunctionalInterface) {
  const Indexed indexed({R"(package p;
    interface Function<T, R> { R apply(T t); default void more() {} boolean equals(Object o); }
    interface Parser extends Function<String, int[]>, java.io.Serializable {}
    interface Test<T> extends Function<T, Boolean> { default Boolean apply(T t) { return null; } boolean test(T t, long n) throws Exception; }
    interface Two extends Function<String, String> { void other(); }
    interface Unknown extends q.Missing { void run(); }
    interface Marker {}
    abstract class Abstract { abstract void run(); })"});
  const auto shape_of = [&](const std::string& name) { return traits_of(indexed.index(), "p." + name).function; };
  EXPECT_EQ(shape_of("Function"), (index::FunctionShape{'T', 1, {'T'}}));
  EXPECT_EQ(shape_of("Parser"), (index::FunctionShape{'[', 1, {'L'}}));
  EXPECT_EQ(shape_of("Test"), (index::FunctionShape{'Z', 2, {'T', 'J'}, 1}));
  for (const auto* name : {"Two", "Unknown", "Marker", "Abstract"}) {
    EXPECT_FALSE(shape_of(name).is_functional()) << name;
  }
}

TEST(Details, AreLinkedAndFoundByWordsAndTypes) {
  const Indexed indexed(
      {"package p; /** A stack of plates.\n@see Pile */ public class Stack { public static Pile[] topPile(int n) { "
       "return Pile.all(n + 1); } }",
       "package p; /** A pile of one plate. */ public class Pile { public Pile(int size) {} public Stack stack; "
       "private long secret(long n) {} }",
       "package p; /** A list of names. */ class Names { public Stack first(int n) {} }"});
  const auto& opened = indexed.index();
  const auto stack = indexed.row("p.Stack");
  EXPECT_EQ(opened.upgrade_advice(), "");
  EXPECT_THAT(opened.details(stack).doc.see, ElementsAre("p.Pile"));
  ASSERT_EQ(opened.member_details(stack).methods.size(), 2);
  EXPECT_EQ(opened.member_details(stack).methods[1].expression, "p.Pile.all($0 + 1)");

  const auto cosine_with = [&](std::string_view name) {
    return opened.doc_cosine(opened.doc_words(stack), opened.doc_words(indexed.row(name)));
  };
  EXPECT_FLOAT_EQ(cosine_with("p.Stack"), 1);
  EXPECT_GT(cosine_with("p.Pile"), cosine_with("p.Names"));
  EXPECT_THAT(opened.member_words(stack), testing::ElementsAreArray(index::doc_words_of("top pile")));
  for (const auto* word : {"stack", "pile", "names", "unheard"}) {
    EXPECT_EQ(opened.word_idf(index::ShortKey(embed::word_key(word))), opened.statistics().idf(embed::word_key(word)))
        << word;
  }

  EXPECT_THAT(names_of(opened, opened.returning("p.Stack")), UnorderedElementsAre("p.Stack", "p.Pile"));
  EXPECT_THAT(names_of(opened, opened.returning("p.Pile[]")), ElementsAre("p.Stack"));
  EXPECT_THAT(names_of(opened, opened.accepting("int")), UnorderedElementsAre("p.Stack", "p.Pile"));
  EXPECT_THAT(opened.accepting("long"), IsEmpty());
}

TEST(Versions, TheNewestComesFirstWithinOneArgumentOnly) {
  Project project;
  for (const std::string version : {"1.10", "1.10-rc1", "1.9", "2.0"}) {
    const auto folder = (version == "2.0" ? "later/" : "repository/") + version;
    write_artifact(project, folder, "lib", version);
    project.write(folder + "/p/A.java", "package p; public class A {}");
  }
  write_artifact(project, "repository/0", "lib", "0.1");
  project.write("repository/0/p/A.java", "package p; public class A {}");
  project.options.corpus = {project.scratch.path("corpus/repository"), project.scratch.path("corpus/later")};
  project.build();
  const auto opened = project.open();
  const auto rows = opened.named("p.A");
  std::vector<std::string> versions;
  for (const auto row : rows) {
    EXPECT_EQ(opened.order(row), versions.size());
    versions.push_back(opened.origin(row).library.coordinates);
  }
  ASSERT_THAT(versions, ElementsAre("g:lib:1.10", "g:lib:1.10-rc1", "g:lib:1.9", "g:lib:0.1", "g:lib:2.0"));
  EXPECT_TRUE(std::is_lt(opened.compare_versions(rows[0], rows[4])));
}

}  // namespace
}  // namespace classfinder::test
