// Runs a recipe through OpenRewrite, which Maven fetches. The program must print the same before and after.
#include <gmock/gmock.h>

#include "adapt/pair.h"
#include "support/shell.h"

namespace classfinder::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view kBase = R"(package old;
  public class Base { public String label() { return "base"; } })";

constexpr std::string_view kOld = R"(package old;
  public class Q<E> extends Base {
    public static class Key {}
    public Q() {}
    public Q(int width, int height) {}
    public static String about() { return "about"; }
    public String insertAt(E item, int index) { return item + " at " + index; }
    public String link(CharSequence from, Object to) { return from + " to " + to; }
    public String find(Key key, long[] within) { return "found " + within.length; }
    public String list(String... items) { return "list " + items.length; }
    public String up() { return "up"; }
    public String down() { return "down"; }
    public String hook() { return "plain"; }
    public String run() { return hook(); }
    public E push(E item) { return item; }
    public String drop(Object item) { return "item"; }
    public String take(E item) { return "item"; }
    public String take(int index) { return "index"; }
    public String order() { return "rising"; }
  })";

constexpr std::string_view kNext = R"(package next;
  public class R<E> {
    public R() {}
    public R(int height, int width) {}
    public static String describe() { return "about"; }
    public String add(int index, E item) { return item + " at " + index; }
    public String link(Object to, CharSequence from) { return from + " to " + to; }
    public String search(old.Q.Key key, long[] within) { return "found " + within.length; }
    public String all(String... items) { return "list " + items.length; }
    public String down() { return "up"; }
    public String up() { return "down"; }
    public String callback() { return "plain"; }
    public String run() { return callback(); }
    public void addFirst(E item) {}
    public String drop(Object item) { return "item"; }
    public String drop(int index) { return "index"; }
    public String takeItem(E item) { return "item"; }
    public String take(int index) { return "index"; }
    public String order() { return "falling"; }
    public String title() { return "title"; }
  })";

// `marked` holds the calls that the recipe must not pass over in silence.
constexpr std::string_view kProgram = R"(import old.Q;
import java.util.function.Supplier;

public class Main {
  static class Special extends Q<String> {
    public String hook() { return "special"; }
  }

  static <T> String generic(Q<T> q, T item) { return q.insertAt(item, 0) + q.take(item) + q.take(1); }

  static void marked(Q<Integer> q) {
    q.drop(2);
    q.order();
    new Q<String>(3, 4);
  }

  public static void main(String[] args) {
    Q<String> q = new Q<>();
    Supplier<String> reference = q::up;
    short index = 2;
    q.push("x");
    System.out.println(q.insertAt("a", index) + ", " + q.insertAt(null, 1) + ", " + q.link("b", "c"));
    System.out.println(q.find(null, new long[3]) + ", " + q.list() + ", " + q.list("d", "e") + ", " + Q.about());
    System.out.println(generic(new Q<Integer>(), 5) + ", " + q.take("f"));
    System.out.println(q.up() + ", " + q.down() + ", " + reference.get());
    System.out.println(new Special().run() + ", " + new Special().hook() + ", " + new old.Base().label());
  }
})";

constexpr std::string_view kMap = R"json([
  {"from": "new()", "to": "new()"}, {"from": "new(int, int)", "to": "new(int, int)", "arguments": [1, 0]},
  {"from": "about", "to": "describe"}, {"from": "insertAt", "to": "add", "arguments": [1, 0]},
  {"from": "link", "to": "link", "arguments": [1, 0]}, {"from": "find", "to": "search"}, {"from": "list", "to": "all"},
  {"from": "up", "to": "down"}, {"from": "down", "to": "up"}, {"from": "hook", "to": "callback"},
  {"from": "run", "to": "run"}, {"from": "push", "to": "addFirst"}, {"from": "drop", "to": "drop(Object)"},
  {"from": "take(E)", "to": "takeItem"}, {"from": "take(int)", "to": "take"},
  {"from": "order", "to": "order", "verdict": "differs"}, {"from": "label", "to": "title"}])json";

constexpr std::string_view kScript = R"sh(
  set -e
  export JAVA_TOOL_OPTIONS='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
  cp "$here/pom.xml" .
  mvn --batch-mode --quiet dependency:build-classpath -Dmdep.outputFile=openrewrite.txt >&2
  javac -proc:none -cp "$(cat openrewrite.txt)" -d classes old/*.java next/*.java "$here/RunRecipe.java"
  mkdir after
  java -cp "$(cat openrewrite.txt):classes" RunRecipe recipe.yml classes Main.java > after/Main.java
  java -cp classes Main.java
  java -cp classes after/Main.java)sh";

TEST(RecipeInOpenRewrite, KeepsWhatAProgramPrintsAndMarksTheRest) {
  const Pair pair({kOld, kNext, kBase}, kMap);
  const Scratch folder;
  folder.write("old/Base.java", kBase);
  folder.write("old/Q.java", kOld);
  folder.write("next/R.java", kNext);
  folder.write("Main.java", kProgram);
  folder.write("recipe.yml", pair.recipe());
  constexpr int kSecondsWithDownloads = 600;
  const auto outcome =
      shell(folder.folder(), "here='" CF_OPENREWRITE_DIR "'" + std::string(kScript), kSecondsWithDownloads);
  ASSERT_EQ(outcome.status, 0) << outcome.err << pair.recipe();
  const std::string printed =
      "a at 2, null at 1, b to c\nfound 3, list 0, list 2, about\n5 at 0itemindex, item\nup, down, up\nspecial, "
      "special, base\n";
  EXPECT_EQ(outcome.out, printed + printed);
  const auto after = contents(folder.path("after/Main.java"));
  for (const auto* part :
       {"R<String> q = new R<>()", "/*~~>*/q.drop(2)", "/*~~>*/q.order()", "/*~~>*/new R<String>(3, 4)"}) {
    EXPECT_THAT(after, HasSubstr(part));
  }
  EXPECT_EQ(occurrences(after, "/*~~>*/"), 3);
}

}  // namespace
}  // namespace classfinder::test
