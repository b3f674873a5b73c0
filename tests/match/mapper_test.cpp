// The default preset's maps.
#include <gmock/gmock.h>

#include "match/mapping.h"

namespace classfinder::match {
namespace {

using testing::Contains;
using testing::ElementsAre;

std::vector<std::string> map_methods(const std::string& query, const std::string& candidate,
                                     const std::string& others = "") {
  return MappedPair("class Q<E> {" + query + "} class R<T> {" + candidate + "}" + others).methods();
}

/// What becomes of a method `f`, given its declarations in both classes.
std::string map_f(const std::string& from, const std::string& to) {
  return map_methods("public " + from + " { work(); }", "public " + to + " { work(); }").at(0);
}

TEST(MethodMapper, ReordersArguments) {
  EXPECT_THAT(
      map_methods("public void insertAt(String item, int index) {}", "public void insert(int index, String item) {}"),
      ElementsAre("insertAt -> insert 1 0"));
}

TEST(MethodMapper, ParameterNamesOrderEqualTypesOnlyInARenamedMethod) {
  EXPECT_THAT(map_methods("public void moveTo(int row, int column) {}", "public void move(int column, int row) {}"),
              ElementsAre("moveTo -> move 1 0"));
  EXPECT_EQ(map_f("void f(int a, int b)", "void f(int b, int a)"), "f -> f");
}

TEST(MethodMapper, ArgumentsMustConvert) {
  EXPECT_EQ(map_f("void f(int a)", "void f(long a)"), "f -> f");
  EXPECT_EQ(map_f("void f(int a)", "void f(Integer a)"), "f -> f");
  EXPECT_EQ(map_f("void f(int a)", "void f(T a)"), "f -> f");
  EXPECT_EQ(map_f("void f(String a)", "void f(CharSequence a)"), "f -> f");
  EXPECT_EQ(map_f("void f(Q<E> a)", "void f(R<T> a)"), "f -> f");
  EXPECT_EQ(map_f("void f(String a)", "void f(String... a)"), "f -> f");
  EXPECT_EQ(map_f("void f(Q<E> a)", "void f(Q<T> a)"), "f: f takes other parameters");
  EXPECT_EQ(map_f("void f(long a)", "void f(int a)"), "f: f takes other parameters");
  EXPECT_EQ(map_f("void f(int a)", "void f(Long a)"), "f: f takes other parameters");
  EXPECT_EQ(map_f("void f(int[] a)", "void f(long[] a)"), "f: f takes other parameters");
  EXPECT_EQ(map_f("void f(E a)", "void f(String a)"), "f: f takes other parameters");
  EXPECT_EQ(map_f("void f(int a)", "void f(int a, int b)"), "f: f takes other parameters");
}

TEST(MethodMapper, TheResultMustFit) {
  EXPECT_EQ(map_f("void f()", "int f()"), "f -> f");
  EXPECT_EQ(map_f("long f()", "int f()"), "f -> f");
  EXPECT_EQ(map_f("int f()", "void f()"), "f: f returns void");
  EXPECT_EQ(map_f("int f()", "long f()"), "f: f returns long");
  EXPECT_EQ(map_f("E f()", "String f()"), "f: f returns String");
}

TEST(MethodMapper, TypeArgumentsMustAgree) {
  EXPECT_EQ(map_f("void f(java.util.List<String> a)", "void f(java.util.Collection<? extends CharSequence> a)"),
            "f -> f");
  EXPECT_EQ(map_f("void f(java.util.List<Q<E>> a)", "void f(java.util.List<R<T>> a)"), "f -> f");
  EXPECT_EQ(map_f("void f(java.util.List a)", "void f(java.util.List<Long> a)"), "f -> f");
  EXPECT_EQ(map_f("void f(java.util.List<String> a)", "void f(java.util.List<Long> a)"), "f: f takes other parameters");
  EXPECT_EQ(map_f("void f(java.util.List<E> a)", "void f(java.util.List<R<T>> a)"), "f: f takes other parameters");
  EXPECT_EQ(map_f("java.util.List<E> f()", "java.util.List<String> f()"), "f: f has other type arguments");
}

TEST(MethodMapper, TypeArgumentsAreFollowedThroughSupertypes) {
  const auto map_rows = [](const std::string& parameter) {
    return map_methods("public void f(Rows<E> a) {}", "public void f(" + parameter + " a) {}",
                       "interface Many<X> {} class Row<X> {} class Rows<X> implements Many<Row<X>> {}");
  };
  EXPECT_THAT(map_rows("Many<Row<T>>"), ElementsAre("f -> f"));
  EXPECT_THAT(map_rows("Many<Row<String>>"), ElementsAre("f: f takes other parameters"));
}

TEST(MethodMapper, AClassVariableStandsForOneType) {
  const std::string candidate = "public void add(T a) {} public T item() { return null; } public void put(T a) {}";
  const auto maps = [&](const std::string& variables, const std::string& methods) {
    return MappedPair("class Q" + variables + " {" + methods + "} class R<T> {" + candidate + "}").methods();
  };
  EXPECT_THAT(maps("<E>",
                   "public void add(E a) {} public java.util.Iterator<E> items() { return null; }"
                   "public void put(Runnable a) {}"),
              testing::IsSupersetOf({"add -> add", "items: no similar method", "put: put takes other parameters"}));
  EXPECT_THAT(
      maps("", "public void add(int a) {} public int getItem() { return 0; } public String theItem() { return null; }"),
      testing::IsSupersetOf({"add -> add", "getItem -> item", "theItem: no similar method"}));
}

TEST(MethodMapper, AMethodVariableIsWhatItsArgumentMakesIt) {
  EXPECT_EQ(map_f("String f(String a)", "<U> U f(U a)"), "f -> f");
  EXPECT_EQ(map_f("<V> V f(java.util.List<V> a)", "<U> U f(java.util.Collection<? extends U> a)"), "f -> f");
  EXPECT_EQ(map_f("void f(java.util.List<E> a, Runnable b)", "<U> void f(java.util.List<U> a, U... b)"),
            "f: f has other type arguments");
  EXPECT_EQ(map_f("String f(Runnable a)", "<U> U f(U a)"), "f: f has other type arguments");
}

TEST(MethodMapper, VarargsAreNotOneObject) {
  EXPECT_EQ(map_f("void f(Object... a)", "void f(Object[] a)"), "f -> f");
  EXPECT_EQ(map_f("void f(Object... a)", "void f(Object a)"), "f: f takes other parameters");
  EXPECT_EQ(map_f("void f(int... a)", "void f(Object... a)"), "f: f takes other parameters");
}

TEST(MethodMapper, AMethodThatReturnsItsOperandNeedsNoResult) {
  const auto map_onto_void = [](const std::string& method) {
    return map_methods("E top; public " + method, "T top; public void f(T a) { top = a; }").at(0);
  };
  EXPECT_EQ(map_onto_void("E f(E a) { top = a; return a; }"), "f -> f");
  EXPECT_EQ(map_onto_void("Q<E> f(E a) { top = a; return this; }"), "f -> f");
  EXPECT_EQ(map_onto_void("E f(E a) { E old = top; top = a; return old; }"), "f: f returns void");
  EXPECT_EQ(map_onto_void("Q<E> f(E a) { return this; }"), "f: f returns void");
}

TEST(MethodMapper, AStaticMethodNeedsAStaticOne) {
  EXPECT_EQ(map_f("static void f()", "void f()"), "f: f is not static");
}

TEST(MethodMapper, ABodyThatOnlyThrowsReplacesOnlyItsLike) {
  const std::string refuses = "public void f() { throw new UnsupportedOperationException(); }";
  EXPECT_THAT(map_methods("public void f() {}", refuses), ElementsAre("f: f only throws"));
  EXPECT_THAT(map_methods(refuses, refuses), ElementsAre("f -> f"));
}

TEST(MethodMapper, AGetterDoesNotTakeJustAnyGetter) {
  EXPECT_THAT(
      map_methods("int port; public int getPort() { return port; }", "int age; public int getAge() { return age; }"),
      ElementsAre("getPort: no similar method"));
}

TEST(MethodMapper, SeesThroughAccessorStylesAndAbbreviations) {
  EXPECT_THAT(map_methods("int w; public int width() { return w; }", "int w; public int getWidth() { return w; }"),
              ElementsAre("width -> getWidth"));
  EXPECT_THAT(map_methods("public void init(int port) {}", "public void initialize(int port) {}"),
              ElementsAre("init -> initialize"));
}

TEST(MethodMapper, AMethodThatOnlyDelegatesGoesWhereItsTargetGoes) {
  EXPECT_THAT(map_methods("int n; public void wipe() { reset(); } public void reset() { n = 0; }",
                          "int n; public void reset() { n = 0; }"),
              Contains("wipe -> reset"));
}

TEST(MethodMapper, CallsOnOneHelpersResultAreNoSynonyms) {
  const std::string helper = "Clock clock() { return null; } public int getDay() { return clock().getDay(); }";
  EXPECT_THAT(map_methods(helper + "public int getHour() { return clock().getHour(); }", helper),
              Contains("getHour: no similar method"));
}

TEST(MethodMapper, AnotherWordCostsMoreThanExtraWords) {
  const auto spelling = [](const std::string& name) {
    return MappedPair("class Q { public void openTime() {} } class R { public void " + name + "() {} }")
        .first()
        .signals.spelling;
  };
  EXPECT_LT(spelling("flushTime"), 0.4);
  EXPECT_GT(spelling("openTimeRightNow"), 0.6);
}

TEST(MethodMapper, AFactoryIsNoSetter) {
  EXPECT_THAT(map_methods("E top; public void setTop(E top) { this.top = top; }",
                          "public static <T> R<T> top(T top) { return null; }"),
              ElementsAre("setTop: no similar method"));
}

TEST(MethodMapper, LearnsSynonymsFromTheCorpus) {
  std::string teachers;
  for (char name = 'A'; name <= 'H'; ++name) {
    teachers += std::string("class ") + name + " { public void halt() { cease(); } }";
  }
  const std::string query = "boolean on; public void halt() { on = false; }";
  const std::string candidate = "boolean on; public void cease() { on = false; } public void begin() { on = true; }";
  EXPECT_THAT(map_methods(query, candidate), ElementsAre("halt: no similar method"));
  EXPECT_THAT(map_methods(query, candidate, teachers), ElementsAre("halt -> cease"));
}

TEST(MethodMapper, UsesInheritedMethodsOnBothSides) {
  EXPECT_THAT(MappedPair("class A { public void f() {} } class Q extends A {}"
                         "interface I { default void f() {} } class R implements I {}")
                  .methods(),
              ElementsAre("f -> f"));
}

TEST(MethodMapper, FollowsAMethodsHintUnlessToldNotTo) {
  constexpr auto kSource =
      "class Q { /** @deprecated use {@link R#launch()} */ public void go() {} } class R { public void launch() {} }";
  EXPECT_THAT(MappedPair(kSource).methods(), ElementsAre("go -> launch"));
  EXPECT_THAT(MappedPair(kSource, {.hints = false}).methods(), ElementsAre("go: no similar method"));
}

TEST(FieldMapper, PairsByUseWhateverTheNames) {
  EXPECT_THAT(MappedPair("class Q { int a, b; int width() { return a; } int height() { return b; } }"
                         "class R { int x, y; int width() { return y; } int height() { return x; } }")
                  .fields(),
              ElementsAre("a -> y", "b -> x"));
}

TEST(FieldMapper, LeavesUnrelatedFieldsAndConstantsAlone) {
  EXPECT_THAT(MappedPair("class Q { static final int A = 1, B = 2; int port; }"
                         "class R { static final int B = 1, C = 2; int age; }")
                  .fields(),
              ElementsAre("B -> B"));
}

}  // namespace
}  // namespace classfinder::match
