// A program prints the same through the adapter as it does with the class that it was written for.
#include <gmock/gmock.h>

#include "adapt/pair.h"
#include "support/shell.h"

namespace classfinder::test {
namespace {

// As much of the JDK as the classes below need the adapter to know.
constexpr std::string_view kLang = R"(package java.lang;
  public interface Iterable<T> { java.util.Iterator<T> iterator(); }
  public interface Comparable<T> { int compareTo(T other); }
  public final class String implements Comparable<String>, CharSequence {})";

constexpr std::string_view kOld = R"(package old;
  import java.util.*;
  public class Q<E> implements Iterable<E>, Comparable<Q<E>> {
    final List<E> items = new ArrayList<>();
    public Q() {}
    public Q(E first) { items.add(first); }
    public static <T> Q<T> pair(T a, T b) { return new Q<>(a).push(b); }
    public Q<E> push(E item) { items.add(item); return this; }
    public void insertAt(E item, int index) { items.add(index, item); }
    public void drop(E item) { items.remove(item); }
    public void dropAt(Integer index) { items.remove((int) index); }
    public void one(E item) { items.add(item); }
    public int size() { return items.size(); }
    public Q<E> join(Q<? extends E> other) { Q<E> q = new Q<>(); q.items.addAll(items); q.items.addAll(other.items); return q; }
    public static int total(Q<?>... all) { int n = 0; for (Q<?> q : all) n += q.size(); return n; }
    public static <T extends Comparable<T>> T larger(T a, T b) { return a.compareTo(b) > 0 ? a : b; }
    public <T> T[] toArray(T[] into) { return items.toArray(into); }
    public String load(String name) throws java.io.FileNotFoundException { throw new java.io.FileNotFoundException(name); }
    public float half(short n) { return n / 2f; }
    public Iterator<E> iterator() { return items.iterator(); }
    public int compareTo(Q<E> other) { return size() - other.size(); }
    public boolean equals(Object o) { return o instanceof Q && items.equals(((Q<?>) o).items); }
    public Object clone() { return join(new Q<>()); }
    public void wrap() {}
  })";

constexpr std::string_view kNext = R"(package next;
  import java.util.*;
  public class R<K extends Object, T> {
    final List<T> list = new ArrayList<>();
    public static <T> R<Object, T> create() { return new R<>(); }
    public R(T... some) { list.addAll(Arrays.asList(some)); }
    public static <K, T> R<K, T> of(T a, T b) { return new R<>(a, b); }
    public R<K, T> append(T item) { list.add(item); return this; }
    public void add(int index, T item) { list.add(index, item); }
    public void remove(Object item) { list.remove(item); }
    public void remove(int index) { list.remove(index); }
    public void addAll(T... some) { list.addAll(Arrays.asList(some)); }
    public long count() throws java.io.IOException { return list.size(); }
    public Object concat(R<K, ? extends T> other) { R<K, T> r = new R<>(); r.list.addAll(list); r.list.addAll(other.list); return r; }
    public static int sum(R[] all) { int n = 0; for (R r : all) n += r.list.size(); return n; }
    public static <T extends Comparable<? super T>> T max(T a, T b) { return a.compareTo(b) > 0 ? a : b; }
    public Object[] fill(Object[] into) { return list.toArray(into); }
    public CharSequence read(CharSequence name) throws Exception { throw new java.io.FileNotFoundException("" + name); }
    public Double half(Long n) { return n / 2.0; }
    public Iterator<T> each() { return list.iterator(); }
    public int order(R<?, ?> other) { return list.size() - other.list.size(); }
    public boolean equals(Object o) { return o instanceof R && list.equals(((R<?, ?>) o).list); }
    public Object copy() { return concat(new R<>()); }
  })";

constexpr std::string_view kProgram = R"(import old.Q;
  public class Main {
    public static void main(String[] args) {
      Q<Integer> q = new Q<>(7);
      System.out.println(q.push(0).push(1) == q);
      q.insertAt(9, 1);
      q.drop(0);
      q.dropAt(2);
      q.one(5);
      for (int item : q.join(Q.pair(2, 3))) System.out.print(item + " ");
      System.out.println(Q.total(q, new Q<String>()) + Q.larger("a", "b") + q.toArray(new Integer[0])[1] + q.half((short) 3));
      System.out.println(q.equals((Q<?>) q.clone()) + " " + q.compareTo(new Q<>()));
      try { q.load("x"); } catch (java.io.FileNotFoundException e) { System.out.println(e); }
    }
  })";

TEST(AdapterInJava, PrintsTheSameAsTheOriginal) {
  const Pair pair({kOld, kNext, kLang}, map_of({{"new()", "create"},
                                                {"new(E)", "new"},
                                                {"pair", "of"},
                                                {"push", "append"},
                                                {"insertAt", "add", "1, 0"},
                                                {"drop", "remove(Object)"},
                                                {"dropAt", "remove(int)"},
                                                {"one", "addAll"},
                                                {"size", "count"},
                                                {"join", "concat"},
                                                {"total", "sum"},
                                                {"larger", "max"},
                                                {"toArray", "fill"},
                                                {"load", "read"},
                                                {"half", "half"},
                                                {"iterator", "each"},
                                                {"compareTo", "order"},
                                                {"equals", "equals"},
                                                {"clone", "copy"}}));
  const Scratch folder;
  folder.write("old/Q.java", kOld);
  folder.write("next/R.java", kNext);
  folder.write("Main.java", kProgram);
  folder.write("QAdapter.java", pair.adapter());
  const auto outcome =
      shell(folder.folder(), R"(sed '1s/.*;//; s/\bQ\b/QAdapter/g; s/Main/Adapted/' Main.java > Adapted.java
    javac *.java && java Main && java Adapted)");
  const std::string printed = "true\n7 9 5 2 3 3b91.5\ntrue 3\njava.io.FileNotFoundException: x\n";
  EXPECT_EQ(outcome.out, printed + printed) << outcome.err << pair.adapter();
}

/// What `Main` prints with the pair's adapter. `pair` has the sources of the two classes.
Outcome run_with_adapter(const Pair& pair, std::string_view query, std::string_view candidate,
                         const std::string& statements) {
  const Scratch folder;
  folder.write("old/Q.java", query);
  folder.write("next/R.java", candidate);
  folder.write("QAdapter.java", pair.adapter());
  folder.write("Main.java", "class Main { public static void main(String[] args) { " + statements + " } }");
  return shell(folder.folder(), "javac -J-XX:TieredStopAtLevel=1 *.java && java Main");
}

TEST(AdapterInJava, ReturnsTheOperandWhereTheReplacementReturnsNothing) {
  constexpr std::string_view kFluent = R"(package old; public class Q<E> { E top;
    public E put(int times, E item) { top = item; return item; } public Q<E> clear() { top = null; return this; }
    public E top() { return top; } })";
  constexpr std::string_view kPlain = R"(package next; public class R<T> { T top;
    public void put(T item, int times) { top = item; } public void clear() { top = null; } public T top() { return top; } })";
  const Pair pair({kFluent, kPlain},
                  map_of({{"new", "new"}, {"put", "put", "1, 0"}, {"clear", "clear"}, {"top", "top"}}));
  const auto outcome = run_with_adapter(pair, kFluent, kPlain, R"(var q = new QAdapter<String>();
    System.out.print(q.put(2, "a") + q.top() + (q.clear() == q) + q.top());)");
  EXPECT_EQ(outcome.out, "aatruenull") << outcome.err << pair.adapter();
  EXPECT_THAT(pair.adapter(), testing::Not(testing::HasSubstr("need a look")));
}

TEST(AdapterInJava, OfAnExceptionIsThrownAndCaught) {
  constexpr std::string_view kThrowables = R"(package java.lang;
    public class Throwable { public Throwable() {} public String getMessage() { return null; }
      public Throwable getCause() { return null; } public Throwable initCause(Throwable cause) { return this; }
      public Throwable fillInStackTrace() { return this; } public final void addSuppressed(Throwable other) {} }
    public class Exception extends Throwable { public Exception() {} }
    public class RuntimeException extends Exception { public RuntimeException() {} })";
  constexpr std::string_view kOldFault = R"(package old; public class Q extends RuntimeException {
    public Q(String text) { super(text); } public int code() { return 7; } })";
  constexpr std::string_view kNewFault = R"(package next; public class R extends Exception {
    public R(String text) { super(text); } public int status() { return 7; } })";
  const Pair pair({kOldFault, kNewFault, kThrowables}, map_of({{"new", "new"},
                                                               {"code", "status"},
                                                               {"getMessage", "getMessage"},
                                                               {"getCause", "getCause"},
                                                               {"initCause", "initCause"}}));
  const auto outcome = run_with_adapter(pair, kOldFault, kNewFault, R"(
    try { throw (QAdapter) new QAdapter("late").initCause(new Error("clock")); }
    catch (QAdapter e) { System.out.print(e + " " + e.code() + " " + e.getCause().getMessage() + " " + e.getStackTrace()[0].getMethodName()); })");
  EXPECT_EQ(outcome.out, "QAdapter: late 7 clock main") << outcome.err << pair.adapter();
}

TEST(AdapterInJava, HasNoSealedSupertype) {
  constexpr std::string_view kShape = "package old; public sealed interface Shape permits Q, Open { int sides(); }";
  constexpr std::string_view kOpen = "package old; public non-sealed interface Open extends Shape {}";
  constexpr std::string_view kTiled =
      "package old; public interface Tiled { java.util.List<? extends Shape> tiles(); }";
  constexpr std::string_view kSized = "package old; public interface Sized { int sides(); }";
  constexpr std::string_view kSquare = "package next; public class R { public int sides() { return 4; } }";
  const Scratch folder;
  folder.write("old/Shape.java", kShape);
  folder.write("old/Open.java", kOpen);
  folder.write("old/Tiled.java", kTiled);
  folder.write("old/Sized.java", kSized);
  folder.write("next/R.java", kSquare);
  // `tiles` gives adapters, so the adapter is `Tiled` only where it is a `Shape`, through the interface that is open.
  for (const auto& [more, kept] : {std::pair{"", "Sized {"}, {", Open", "Tiled, Sized, Open {"}}) {
    const std::string query = std::string("package old; public final class Q implements Shape, Tiled, Sized") + more +
                              " { public int sides() { return 4; } public java.util.List<Q> tiles() { return null; } }";
    const Pair pair({query, kSquare, kShape, kOpen, kTiled, kSized}, map_of({{"new", "new"}, {"sides", "sides"}}));
    EXPECT_THAT(pair.adapter(), testing::HasSubstr(std::string("class QAdapter implements ") + kept));
    folder.write("old/Q.java", query);
    folder.write("QAdapter.java", pair.adapter());
    const auto outcome = shell(folder.folder(), "javac -J-XX:TieredStopAtLevel=1 -d classes *.java */*.java");
    EXPECT_EQ(outcome.status, 0) << outcome.err << pair.adapter();
  }
}

}  // namespace
}  // namespace classfinder::test
