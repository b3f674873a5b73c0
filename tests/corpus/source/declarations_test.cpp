#include <gmock/gmock.h>

#include "corpus/source/facts.h"

namespace classfinder::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Declarations, KeepGenericAndErasedTypes) {
  const auto type = parse(R"(package p; import java.util.Map; import java.io.IOException;
    public class A<K extends V, V extends Number & Comparable<V>> {
      Map<K, ? extends V[]> [] table[];
      public <T extends Object> Map.Entry<T, ? super K> f(final K key, int counts[], T... rest)[] throws IOException {}
    })")[0];
  EXPECT_EQ(type.fields[0].type, (java::Type{"java.util.Map[][]", "java.util.Map<K,? extends V[]>[][]"}));
  EXPECT_EQ(type.type_parameters[1].bounds[1].spelled(), "java.lang.Comparable<V>");
  const auto& f = method(type, "f(java.lang.Number,int[],java.lang.Object[])");
  EXPECT_EQ(f.modifiers, java::kPublic | java::kVarargs);
  EXPECT_EQ(f.result.spelled(), "java.util.Map.Entry<T,? super K>[]");
  EXPECT_THAT(f.type_parameters[0].bounds, IsEmpty());
  EXPECT_THAT(names(f.parameters), ElementsAre("key", "counts", "rest"));
  EXPECT_THAT(f.exceptions, ElementsAre(java::Type{"java.io.IOException", ""}));
}

TEST(Declarations, ListMemberTypesButNotLocalOnes) {
  const auto classes = parse(R"(package p;
    class A<T> { public class B { interface C {} } A<T>.B b; void f() { class Local {} new Object() {}; } } enum D {})");
  EXPECT_THAT(names(classes), ElementsAre("p.A", "p.A.B", "p.A.B.C", "p.D"));
  EXPECT_EQ(classes[0].fields[0].type, (java::Type{"p.A.B", ""}));
  EXPECT_EQ(classes[1].modifiers, java::kPublic | java::kHidden);
  EXPECT_EQ(classes[2].modifiers, java::kStatic | java::kAbstract | java::kHidden);
}

TEST(Declarations, OfInterfacesHaveImpliedModifiers) {
  const auto classes = parse(R"(public interface I {
    int N = 1; void a(); default void b() {} static void c() {} private void d() {} class C {} })");
  EXPECT_EQ(classes[0].superclass.erased, "");
  EXPECT_EQ(classes[0].fields[0].modifiers, java::kPublic | java::kStatic | java::kFinal);
  EXPECT_EQ(method(classes[0], "a").modifiers, java::kPublic | java::kAbstract);
  EXPECT_EQ(method(classes[0], "b").modifiers, java::kPublic);
  EXPECT_EQ(method(classes[0], "c").modifiers, java::kPublic | java::kStatic);
  EXPECT_EQ(method(classes[0], "d").modifiers, java::kPrivate);
  EXPECT_EQ(classes[1].modifiers, java::kPublic | java::kStatic);
}

TEST(Declarations, MayBeSealed) {
  const auto classes =
      parse("public sealed class A permits B {} non-sealed class B extends A {} sealed interface I {}");
  EXPECT_EQ(classes[0].modifiers, java::kPublic | java::kSealed);
  EXPECT_EQ(classes[1].modifiers, 0);
  EXPECT_EQ(classes[2].modifiers, java::kAbstract | java::kSealed);
}

TEST(Declarations, OfAnnotationTypes) {
  const auto classes = parse(R"(@ interface A { B[] all() default {@B(";"), @B}; int n() default 1; record R() {} })");
  EXPECT_EQ(classes[0].kind, java::Kind::kAnnotation);
  EXPECT_THAT(signatures(classes[0]), ElementsAre("all()", "n()"));
  EXPECT_EQ(classes[1].kind, java::Kind::kRecord);
}

TEST(Declarations, IncludeWhatTheLanguageGenerates) {
  const auto classes = parse(R"(public class A {} enum E { X { }, Y; E() {} }
    record R<T>(T first, String... rest) { R { check(first); } public T first() { return null; } })");
  EXPECT_EQ(method(classes[0], "<init>()").modifiers, java::kPublic);
  EXPECT_THAT(signatures(classes[1]), ElementsAre("<init>()", "values()", "valueOf(java.lang.String)"));
  EXPECT_EQ(classes[1].superclass.spelled(), "java.lang.Enum<E>");
  EXPECT_FALSE(is(classes[1], java::kFinal));
  EXPECT_THAT(signatures(classes[2]), ElementsAre("<init>(java.lang.Object,java.lang.String[])", "first()",
                                                  "toString()", "hashCode()", "equals(java.lang.Object)", "rest()"));
  EXPECT_TRUE(is(classes[2].methods[0], java::kVarargs));
  EXPECT_THAT(classes[2].methods[0].body.writes, ElementsAre("first", "rest"));
}

TEST(Deprecation, ComesFromTheAnnotationOrTheTag) {
  const auto type = parse(R"(class A {
    @java.lang.Deprecated(since = "9") void a() {}
    /** @deprecated */ @Override public void b() {}
    /** Is not @deprecated at all. */ void c() {}
    /* @deprecated */ void d(@Deprecated int x) {}
    /// Old.
    /// @deprecated use [#c()]
    void e() {} })")[0];
  for (const auto* name : {"a", "b", "e"}) EXPECT_TRUE(is(method(type, name), java::kDeprecated)) << name;
  for (const auto* name : {"c", "d"}) EXPECT_FALSE(is(method(type, name), java::kDeprecated)) << name;
  EXPECT_THAT(method(type, "e").deprecation.targets, ElementsAre("#c()"));
}

java::DeprecationNote advice_of(const std::string& note) {
  return parse("package p; import q.Next;\n/**\n * Old.\n * @deprecated " + note + "\n */ class A {}")[0].deprecation;
}

TEST(Deprecation, NotesNameTheirTargets) {
  const auto advice = advice_of("Use <b>{@link Next#put(int key,\n * String)}</b> or {@code Other}.\n * @since 2");
  EXPECT_EQ(advice.text, "Use Next#put(int key, String) or Other.");
  EXPECT_THAT(advice.targets, ElementsAre("q.Next#put(int,String)", "p.Other"));
  EXPECT_THAT(advice_of("As of JDK 1.1, e.g. replaced by a.b.Plain, NewThing or Next.make().").targets,
              ElementsAre("a.b.Plain", "p.NewThing", "q.Next#make()"));
  EXPECT_THAT(advice_of("Do not use.\n * @see Next").targets, ElementsAre("q.Next"));
  EXPECT_EQ(advice_of("x" + repeated("é", 400)).text, "x" + repeated("é", 149));
}

}  // namespace
}  // namespace classfinder::test
