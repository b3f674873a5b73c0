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

TEST(Recipe, ReordersThenRenamesThenChangesTheType) {
  EXPECT_EQ(recipe_of("public static class Key {} public void put(E item, Key at) {} public void gone() {}",
                      "public void add(old.Q.Key at, E item) {}", {{"new", "new"}, {"put", "add", "1, 0"}}),
            R"yaml(# Rewrites the users of old.Q to use next.R. Written by ClassFinder.
#
# Left to do by hand:
#   gone(): no replacement
---
type: specs.openrewrite.org/v1beta/recipe
name: classfinder.QToR
displayName: "Replace old.Q with next.R"
description: "Reorders arguments, renames methods, and then changes the type."
recipeList:
  - org.openrewrite.java.ReorderMethodArguments:
      methodPattern: "old.Q put(*, old.Q$Key)"
      oldParameterNames: [arg0, arg1]
      newParameterNames: [arg1, arg0]
  - org.openrewrite.java.ChangeMethodName:
      methodPattern: "old.Q put(old.Q$Key, *)"
      newMethodName: "add"
  - org.openrewrite.java.ChangeType:
      oldFullyQualifiedTypeName: "old.Q"
      newFullyQualifiedTypeName: "next.R"
      ignoreDefinition: true
)yaml");
}

TEST(Recipe, NoStepCatchesTheResultOfAnother) {
  const std::string methods = "public void a() {} public void b() {} public void c() {}";
  EXPECT_THAT(steps_of(recipe_of(methods, methods, {{"a", "b"}, {"b", "c"}})),
              testing::ElementsAre("b() \"c\"", "a() \"b\""));
  EXPECT_THAT(steps_of(recipe_of(methods, methods, {{"a", "b"}, {"b", "a"}})),
              testing::ElementsAre("b() \"b__moving0\"", "a() \"b\"", "b__moving0() \"a\""));
  EXPECT_THAT(steps_of(recipe_of("public void f(int a, long b) {} public void f(long a, int b) {}",
                                 "public void g(long a, int b) {}", {{"f(int,long)", "g", "1, 0"}})),
              testing::ElementsAre("f(int, long) \"f__moving0\"", "f__moving0(int, long) [arg0, arg1]",
                                   "f__moving0(long, int) \"g\""));
}

TEST(Recipe, ListsWhatItCannotRewrite) {
  const auto recipe = recipe_of(
      "public void drop(E item) {} public void drop(int at) {} public int size() { return 0; } public void f(int a) {}",
      "public void remove(E item) {} public long size() throws Exception { return 0; } public static void f(int a) {}",
      {{"drop(E)", "remove"}, {"size", "size"}, {"f", "f"}});
  EXPECT_THAT(steps_of(recipe), testing::IsEmpty());
  for (const auto* item : {"no pattern tells it from its overloads", "size(): the result becomes long",
                           "size(): handle java.lang.Exception", "f(int): use f(int); it is called in another way"}) {
    EXPECT_THAT(recipe, testing::HasSubstr(item));
  }
}

}  // namespace
}  // namespace classfinder::test
