#include <gmock/gmock.h>

#include "adapt/pair.h"
#include "classfinder/error.h"

namespace classfinder::test {
namespace {

std::string recipe_of(const std::string& query, const std::string& candidate,
                      const std::vector<std::vector<std::string>>& map) {
  const auto old_source = "package old; public class Q<E> { " + query + " }";
  const auto new_source = "package next; public class R<E> { " + candidate + " }";
  return Pair({old_source, new_source}, map_of(map)).recipe();
}

/// The patterns and new names, in order.
std::vector<std::string> steps_of(const std::string& recipe) {
  std::vector<std::string> steps;
  for (auto at = recipe.find("\"old.Q "); at != std::string::npos; at = recipe.find("\"old.Q ", at + 1)) {
    const auto next_line = recipe.find('\n', at) + 1;
    const auto value = recipe.find(": ", next_line) + 2;
    steps.push_back(recipe.substr(at + 7, next_line - at - 9) + " " +
                    recipe.substr(value, recipe.find('\n', value) - value));
  }
  return steps;
}

TEST(Recipe, ReordersUnderATemporaryNameAndThenChangesTheType) {
  EXPECT_EQ(recipe_of("public static class Key {} public void put(E item, Key at) {} public void gone() {}",
                      "public void add(old.Q.Key at, E item) {}", {{"new", "new"}, {"put", "add", "1, 0"}}),
            R"yaml(# Rewrites the users of old.Q to use next.R. Written by ClassFinder.
#
# Left to do by hand:
#   put(Object, Q.Key): the arguments swap; check those with side effects, method references and overrides
#   gone(): not asked for
---
type: specs.openrewrite.org/v1beta/recipe
name: classfinder.QToR
displayName: "Replace old.Q with next.R"
description: "Renames methods, reorders arguments, and then changes the type."
recipeList:
  - org.openrewrite.java.ChangeMethodName:
      methodPattern: "old.Q put(.., old.Q$Key)"
      newMethodName: "put__moving0"
      matchOverrides: true
  - org.openrewrite.java.ReorderMethodArguments:
      methodPattern: "old.Q put__moving0(..)"
      oldParameterNames: [arg0, arg1]
      newParameterNames: [arg1, arg0]
      matchOverrides: true
  - org.openrewrite.java.ChangeMethodName:
      methodPattern: "old.Q put__moving0(..)"
      newMethodName: "add"
      matchOverrides: true
  - org.openrewrite.java.ChangeType:
      oldFullyQualifiedTypeName: "old.Q"
      newFullyQualifiedTypeName: "next.R"
      ignoreDefinition: true
)yaml");
}

TEST(Recipe, NoStepCatchesTheResultOfAnother) {
  const std::string methods = "public void a() {} public void b() {} public void c() {}";
  EXPECT_THAT(steps_of(recipe_of(methods, methods, {{"new", "new"}, {"a", "b"}, {"b", "c"}, {"c", "c"}})),
              testing::ElementsAre("a() \"a__moving0\"", "b() \"c\"", "a__moving0(..) \"b\""));
  EXPECT_THAT(
      steps_of(recipe_of(methods, methods, {{"new", "new"}, {"a", "b"}, {"b", "a"}, {"c", "c"}})),
      testing::ElementsAre("a() \"a__moving0\"", "b() \"b__moving1\"", "a__moving0(..) \"b\"", "b__moving1(..) \"a\""));
}

TEST(Recipe, AnOverloadWaitsWhileAWidePatternIsApplied) {
  EXPECT_THAT(steps_of(recipe_of("public void drop(E item) {} public void drop(int at) {}",
                                 "public void remove(E item) {} public void drop(int at) {}",
                                 {{"new", "new"}, {"drop(E)", "remove"}, {"drop(int)", "drop"}})),
              testing::ElementsAre("drop(int) \"drop__moving0\"", "drop(..) \"remove\"", "drop__moving0(..) \"drop\""));
}

TEST(Recipe, LeavesARenameThatAnOverloadWouldCapture) {
  const std::string candidate =
      "public void remove(Object item) {} public void remove(int at) {} public void remove(long a, int b) {}";
  const auto recipe_for = [&](const std::string& parameter, const std::string& to) {
    return recipe_of("public void drop(" + parameter + " a) {}", candidate, {{"new", "new"}, {"drop", to}});
  };
  EXPECT_THAT(recipe_for("Object", "remove(Object)"), testing::HasSubstr("some calls would reach remove(int) instead"));
  EXPECT_THAT(recipe_for("int", "remove(int)"), testing::HasSubstr("some calls would reach remove(Object) instead"));
  EXPECT_THAT(steps_of(recipe_for("E", "remove(Object)")), testing::IsEmpty());
  EXPECT_THAT(steps_of(recipe_for("String", "remove(Object)")),
              testing::ElementsAre("drop(java.lang.String) \"remove\""));
  // Where the query has the same overloads, no call changes sides.
  const auto alike = recipe_of("public void remove(Object item) {} public void remove(int at) {}", candidate,
                               {{"new", "new"}, {"remove(Object)", "remove(Object)"}, {"remove(int)", "remove(int)"}});
  EXPECT_THAT(alike, testing::Not(testing::HasSubstr("by hand")));
}

TEST(Recipe, RenamesNothingThatDiffersOrIsInherited) {
  const Pair pair(
      {"package old; public class Q extends Base { public void a() {} }",
       "package old; public class Base { public void b() {} }", "package next; public class R { public void x() {} }"},
      R"([{"from": "new", "to": "new"}, {"from": "a", "to": "x", "verdict": "differs"}, {"from": "b", "to": "x"}])");
  EXPECT_THAT(pair.recipe(), testing::Not(testing::HasSubstr("methodPattern")));
  EXPECT_THAT(pair.recipe(), testing::HasSubstr("#   a(): its replacement behaved differently in a test run\n"
                                                "#   b(): use x(); a pattern would change every user of old.Base\n"
                                                "#   supertypes: the replacement lacks old.Base\n"));
}

TEST(Recipe, SaysWhatReadersOfAResultNeed) {
  EXPECT_THAT(recipe_of("public E push(E item) { return item; }", "public void push(E item) {}", {{"push", "push"}}),
              testing::HasSubstr("push(Object): the result becomes void; where it is read, use argument 1"));
}

TEST(Recipe, ListsWhatItCannotRewrite) {
  const auto recipe = recipe_of(
      "public void drop(E item) {} public void drop(E item, E other) {} public int size() { return 0; } public void "
      "f(int a) {}",
      "public void remove(E item) {} public long size() throws Exception { return 0; } public static void f(int a) {}",
      {{"drop(E)", "remove"}, {"size", "size"}, {"f", "f"}});
  EXPECT_THAT(recipe, testing::Not(testing::HasSubstr("ChangeMethodName")));
  for (const auto* item : {"no pattern tells it from its overloads", "size(): the result becomes long",
                           "size(): handle java.lang.Exception", "f(int): use f(int); it is called in another way"}) {
    EXPECT_THAT(recipe, testing::HasSubstr(item));
  }
}

}  // namespace
}  // namespace classfinder::test
