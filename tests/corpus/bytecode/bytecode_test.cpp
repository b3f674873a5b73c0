// Class files must give the facts that their source gives, so the source parser is the oracle.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "support/corpus.h"
#include "support/java.h"
#include "support/shell.h"

namespace classfinder::corpus {
namespace {

using namespace testing;

constexpr std::string_view kDeclarations = R"(
public class Box<K extends Comparable<K>, V> extends Base implements Comparable<Box<K, V>> {
  protected static final java.util.Map<String, ? super int[]>[] TABLE = null;
  private volatile K key;
  /** @deprecated */ public transient V value;
  public Box(K key, long when, V... rest) throws java.io.IOException { super(when); this.key = key; }
  @Deprecated public <E extends Exception, T extends U, U extends Number & Runnable> T run(T 𝒳) throws E { return 𝒳; }
  public int compareTo(Box<K, V> other) { return key.compareTo(other.key); }
  protected class Cursor<C extends K> { Cursor(C start) {} public C at(K key) { return null; } }
  private static class Secret { public interface Inside { default void go() {} } }
  public enum Side { LEFT(1); Side(int weight) {} }
  public @interface Mark {}
}
class Base { Base(long when) {} public void inherited() {} }
)";

constexpr std::string_view kBodies = R"(
class Work extends Base {
  private int count;
  private long total;
  private int[][] grid;
  private java.util.List<String> names;
  private static Object lock;
  Work() { this(0); }
  Work(int count) { super(count); }
  void empty() {}
  int constant() { return 7; }
  int either(boolean first) { return first ? 1 : 2; }
  Object getter() { return count; }
  long lockedGetter() { synchronized (lock) { return total; } }
  Work setter(long unused, Integer count) { this.count = count; return this; }
  void swapped(String name, int at) { names.add(at, name); }
  boolean lockedForward(String name) { synchronized (this) { return names.add(name); } }
  void chained(int at, boolean whole) { names.get(at).substring(whole ? 0 : 1, at); }
  void nestedCall(int at) { names.add(String.valueOf(at)); }
  void guarded(String name) { if (name != null) names.add(name); }
  Object creates(int size) { return new Work(size); }
  public void inherited() { super.inherited(); }
  void refuses(String why) { throw new IllegalStateException("no: " + why + count); }
  void mayRefuse(String why) { if (why != null) throw new IllegalStateException(why); }
  void elements(int i) { grid[i][0] = count++; total += i; }
  void foreign(Work other) { other.count = other.names.size(); System.out.println(other.total); }
  void loops() { for (String name : names) name.trim(); }
  void iterates() { for (java.util.Iterator<String> i = names.iterator(); i.hasNext(); ) { String s = i.next(); s.trim(); } }
  void asserts() { assert names.isEmpty() : "full"; }
  void switches(String word, Box.Side side) {
    switch (word) { case "a": empty(); }
    switch (side) { case LEFT: constant(); }
  }
  void closes() throws Exception { try (java.io.Reader in = new java.io.StringReader("")) { in.read(); } }
  void lambdas(int step) { names.forEach(name -> { Runnable inner = () -> count += step; inner.run(); }); }
  Runnable refers() { return names::clear; }
  Runnable anonymous(int step) {
    return new Runnable() { int runs; public void run() { count = step + runs; hidden(); Peer.secret(new Peer()); } };
  }
  Object local() { class Counter { int read() { return count; } } return new Counter(); }
  private void hidden() {}
  static class Peer { private Peer() {} private static void secret(Peer peer) {} }
}
)";

constexpr std::string_view kModern = R"(
record Point(int x, java.util.List<String> tags) {}
sealed interface Shape { non-sealed interface Round extends Shape {} enum Corner implements Shape { SHARP {} } }
)";

std::string types_text(const std::vector<java::Type>& types) {
  std::string text;
  for (const auto& type : types) text += fmt::format(" {}={}", type.erased, type.generic);
  return text;
}

std::string variables_text(const std::vector<java::TypeParameter>& variables) {
  std::string text;
  for (const auto& variable : variables) text += fmt::format("<{}{}>", variable.name, types_text(variable.bounds));
  return text;
}

std::string sorted_text(std::vector<std::string> names) {
  std::sort(names.begin(), names.end());
  return fmt::format("[{}]", fmt::join(names, " "));
}

std::string method_text(const java::Method& method) {
  std::string text =
      fmt::format("{} {:x} {}{} throws{}", java::signature(method), method.modifiers,
                  variables_text(method.type_parameters), types_text({method.result}), types_text(method.exceptions));
  for (const auto& parameter : method.parameters) text += fmt::format(" {}:{}", parameter.name, parameter.type.generic);
  std::vector<std::string> calls;
  for (const auto& call : method.body.calls) {
    calls.push_back(fmt::format("{}/{}/{}/{}", call.name, call.arity, static_cast<int>(call.receiver), call.target));
  }
  const auto& body = method.body;
  return text + fmt::format(" calls{} reads{} writes{} locals{} pattern {}({}) returns {}", sorted_text(calls),
                            sorted_text(body.reads), sorted_text(body.writes), sorted_text(body.locals),
                            static_cast<int>(body.pattern), fmt::join(body.forwarded, ","), body.returned);
}

/// A line for each class and member, so that a failure shows just what differs.
std::string facts(const std::vector<java::Class>& classes) {
  std::vector<std::string> lines;
  for (const auto& type : classes) {
    lines.push_back(fmt::format("{} in '{}' {} {:x} {}{}{}", type.name, type.package, static_cast<int>(type.kind),
                                type.modifiers, variables_text(type.type_parameters), types_text({type.superclass}),
                                types_text(type.interfaces)));
    for (const auto& field : type.fields) {
      lines.push_back(fmt::format("{}.{} {:x}{}", type.name, field.name, field.modifiers, types_text({field.type})));
    }
    for (const auto& method : type.methods) lines.push_back(type.name + '.' + method_text(method));
  }
  std::sort(lines.begin(), lines.end());
  return fmt::format("{}", fmt::join(lines, "\n"));
}

/// Compiles into `out/`, and reads that.
test::Read compiled(const test::Scratch& scratch, const std::string& source, const std::string& flags) {
  scratch.write("Box.java", source);
  const auto javac =
      test::shell(scratch.folder(), "javac -J-XX:TieredStopAtLevel=1 -encoding UTF-8 -d out " + flags + " Box.java");
  if (javac.status != 0) throw std::runtime_error(javac.err);
  return test::Read({scratch.path("out")});
}

// Java 8 has accessors, and builders for `+`; Java 17 has nests and invokedynamic.
TEST(ClassFiles, GiveTheFactsOfTheirSource) {
  for (const bool modern : {false, true}) {
    const test::Scratch scratch;
    const auto source = fmt::format("package p; {}{}{}", kDeclarations, kBodies, modern ? kModern : "");
    const auto read = compiled(scratch, source, modern ? "-g --release 17" : "-g --release 8");
    EXPECT_EQ(facts(read.classes), facts(test::parse(source))) << (modern ? "Java 17" : "Java 8");
    EXPECT_THAT(read.skipped, IsEmpty());
  }
}

TEST(ClassFiles, AndSourceSayWhatAMethodAlwaysReturns) {
  const std::string source = R"(
class R<E> {
  E push(long when, E item) { toString(); return item; }
  synchronized E locked(E item) { synchronized (this) { if (item == null) return item; } return item; }
  @SuppressWarnings("unchecked") E cast(Object item) { return (E) item; }
  Object pastLambda(Object item) { java.util.function.Supplier<Object> s = () -> { return null; }; return item; }
  R<E> fluent(int n) { if (n < 0) throw new Error(); if (n == 0) return this; toString(); return this; }
  E either(E a, E b) { if (a == null) return b; return a; }
  E chosen(E a, E b) { return a == null ? b : a; }
  E assigned(E a) { if (a == null) a = push(0, a); return a; }
  int incremented(int n) { n++; return n; }
  int narrowed(int n) { return (byte) n; }
  long widened(int n) { return n; }
  Object boxed(int n) { return n; }
  E refuses(E a) { throw new Error(); }
})";
  const test::Scratch scratch;
  for (const auto& type : {test::parse(source).at(0), compiled(scratch, source, "").at("R")}) {
    std::vector<std::pair<std::string, int>> found;
    for (const auto& method : type.methods) {
      if (method.body.returned != java::kReturnsOther) found.emplace_back(method.name, method.body.returned);
    }
    EXPECT_THAT(found, ElementsAre(Pair("push", 1), Pair("locked", 0), Pair("cast", 0), Pair("pastLambda", 0),
                                   Pair("fluent", java::kReturnsThis)));
  }
}

TEST(ClassFiles, NeedNoDebuggingTablesAndNoNeighbours) {
  const test::Scratch scratch;
  const auto read = compiled(scratch, fmt::format("{}{}", kDeclarations, kBodies), "-g:none -parameters --release 8");
  EXPECT_EQ(test::method(read.at("Box.Cursor"), "<init>").parameters.at(0).name, "start");
  EXPECT_THAT(test::method(read.at("Work"), "loops").body.calls, ElementsAre(Field(&java::Call::name, "trim")));

  const auto alone = read_file(scratch.write("alone/Work.class", test::contents(scratch.path("out/Work.class"))), {});
  EXPECT_EQ(alone.at(0).methods.size(), read.at("Work").methods.size());
  EXPECT_THAT(test::method(alone.at(0), "anonymous").body.calls, IsEmpty());
}

}  // namespace
}  // namespace classfinder::corpus
