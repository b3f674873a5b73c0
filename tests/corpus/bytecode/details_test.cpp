// Source and class files must give the same details, so each expectation is checked on both.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>

#include "corpus/bytecode/declarations.h"
#include "corpus/bytecode/details.h"
#include "support/corpus.h"
#include "support/java.h"
#include "support/shell.h"

namespace classfinder::corpus {
namespace {

using namespace testing;

constexpr std::string_view kShortCode = R"java(package p;
import static java.lang.Math.abs;
import com.google.errorprone.annotations.InlineMe;
import java.lang.annotation.*;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.*;
public class E {
  private static final int SHIFT = 0b100;
  private static final String EMPTY = "";
  public static final long DAY = 24 * 60 * 60 * 1_000, MASK = ~(1 << SHIFT);
  public static final char TAB = 9;
  public static final byte LOW = (byte) 0x80;
  public static final float HALF = 1 / 2f;
  public static final boolean YES = 1 < 2;
  public static final String ODD = "~\n" + 'é' + SHIFT;
  public static final Charset ASCII = Charset.forName("US-ASCII");
  public static final int[] TABLE = {1, 2};
  public static final Class<?> KIND = String[].class;
  public static final String EITHER;
  static { if (abs(1) > 0) EITHER = "a"; else EITHER = "b"; }
  public static int changing = 1;
  private int count;

  public E(long when, boolean exact) {}
  public E(long when) { this(when, true); }
  public static String guard(String s) { return s == null ? EMPTY : s; }
  public static String early(String s) { if (s == null) { return null; } return s.trim(); }
  public static boolean blank(String s) { return s == null || s.isEmpty(); }
  public static boolean within(long a, long b) { return a >= 0L && a < b; }
  public static boolean unordered(double a, double b) { return !(a < b); }
  public static boolean absent(List<?> list, Object o) { return !list.contains(o); }
  public static <T> List<T> create() { return new ArrayList<>(); }
  public static int arithmetic(int a, int b) { return (a + b) * -abs(a - (b - 300)) & ~b; }
  public static int last(int[] a) { return a[a.length - 1]; }
  public static int casts(Object o, long n) { return ((String) o).indexOf((int) n); }
  public static boolean is(Object o) { return o instanceof Map.Entry; }
  public static String joins(int n, String s) { return n + ": " + s; }
  public static String pads(String s) { return s.replace('a', TAB); }
  public void drops(List<String> list) { list.add(toString()); }
  public String own() { return guard(toString()); }
  static long helper() { return 1; }

  public int field() { return count; }
  public static int loops(int n) { while (n > 9) n /= 10; return n; }
  public static Runnable lambda() { return () -> {}; }
  public static void twice(List<?> list) { list.clear(); list.clear(); }
  public String parent() { return super.toString(); }
  private static int secret() { return 1; }

  @InlineMe(replacement = "this.wait(Duration.ofMillis(ms)," + " String.valueOf(ms), \"ms\")", imports = "java.time.Duration")
  public void inlined(@Mark long ms) { throw new Error(); }
  @Retention(RetentionPolicy.RUNTIME) @Target({ElementType.PARAMETER, ElementType.FIELD}) public @interface Mark {}
  public @interface Plain {}
})java";

constexpr std::string_view kInlineMe = R"(package com.google.errorprone.annotations;
public @interface InlineMe { String replacement(); String[] imports() default {}; })";

// What kotlinc writes: a zero, a table of two bytes, and then the flags, if they are not those of a public final class.
constexpr std::string_view kKotlin = R"(package kotlin;
@Metadata(k = 1, d1 = {"\0\2\n\0", "\b\u0080\b"}) class Internal { public static class Nested {} }
@Metadata(k = 1, d1 = "\0\2\n\0\b\26") class Open {}
@Metadata(k = 1, d1 = "\0\2\n\0\30\0") class Final {}
@Metadata(k = 2, d1 = "\0\2\n\0\b\0") class FileFacade {}
@interface Metadata { int k(); String[] d1(); })";

/// All of the above, as source in `src/` and compiled in `out/`.
class BothForms : public Test {
 protected:
  static const test::Scratch& scratch() {
    static const test::Scratch folder;
    static const test::Outcome javac = [] {
      folder.write("src/p/E.java", kShortCode);
      folder.write("src/InlineMe.java", kInlineMe);
      folder.write("src/Kotlin.java", kKotlin);
      folder.write("modular/module-info.java", "module org.m { exports org.m.api; exports org.m.spi to java.base; }");
      for (const auto* package : {"api", "spi", "impl"}) {
        folder.write(fmt::format("modular/org/m/{}/A.java", package),
                     fmt::format("package org.m.{}; public class A {{}}", package));
      }
      return test::shell(
          folder.folder(),
          "javac='javac -J-XX:TieredStopAtLevel=1 -g -encoding UTF-8 --release 11'\n"
          "$javac -d out src/*.java src/p/E.java && $javac -d module modular/module-info.java modular/org/m/*/A.java");
    }();
    if (javac.status != 0) throw std::runtime_error(javac.err);
    return folder;
  }
};

/// Each member that has an expression, by name.
std::map<std::string, std::string> expressions_in(const test::Read& read) {
  const auto& type = read.at("p.E");
  auto details = read.details_of("p.E").of_members;
  java::link(
      details, type,
      test::Classes({kShortCode, "package java.util; public class ArrayList {} interface Map { interface Entry {} }"}));
  std::map<std::string, std::string> found;
  for (std::size_t i = 0; i < type.fields.size(); ++i) found[type.fields[i].name] += details.fields[i].expression;
  for (std::size_t i = 0; i < type.methods.size(); ++i) {
    found[type.methods[i].name] += details.methods[i].expression + details.methods[i].inline_me;
  }
  std::erase_if(found, [](const auto& member) { return member.second.empty(); });
  return found;
}

TEST_F(BothForms, HaveConstantsAndShortBodies) {
  const std::map<std::string, std::string> expected = {
      {"DAY", "86400000L"},
      {"MASK", "-17L"},
      {"TAB", R"('\t')"},
      {"LOW", "(byte) -128"},
      {"HALF", "0.5F"},
      {"YES", "true"},
      {"ODD", R"("\176\n\u00e94")"},
      {"ASCII", R"(java.nio.charset.Charset.forName("US-ASCII"))"},
      {"KIND", "java.lang.String[].class"},
      {"<init>", "new p.E($0, true)"},
      {"guard", R"($0 == null ? "" : $0)"},
      {"early", "$0 == null ? null : $0.trim()"},
      {"blank", "$0 == null || $0.isEmpty()"},
      {"within", "$0 >= 0L && $0 < $1"},
      {"unordered", "!($0 < $1)"},
      {"absent", "!$0.contains($1)"},
      {"create", "new java.util.ArrayList()"},
      {"arithmetic", "($0 + $1) * -java.lang.Math.abs($0 - ($1 - 300)) & ($1 ^ -1)"},
      {"last", "$0[$0.length - 1]"},
      {"casts", "((java.lang.String) $0).indexOf((int) $1)"},
      {"is", "$0 instanceof java.util.Map.Entry"},
      {"joins", R"($0 + ": " + $1)"},
      {"pads", R"($0.replace('a', '\t'))"},
      {"drops", "$0.add($this.toString())"},
      {"own", "p.E.guard($this.toString())"},
      {"helper", "1L"},
      {"inlined", R"($this.wait(java.time.Duration.ofMillis($0), java.lang.String.valueOf($0), "ms"))"}};
  for (const auto* form : {"src", "out"}) {
    EXPECT_THAT(expressions_in(test::Read({scratch().path(form)})), ContainerEq(expected)) << form;
  }
}

TEST_F(BothForms, DescribeAnnotations) {
  for (const std::string form : {"src", "out"}) {
    const test::Read read({scratch().path(form)});
    const auto& mark = read.details_of("p.E.Mark").of_class;
    EXPECT_EQ(mark.retention, java::Retention::kRuntime);
    EXPECT_EQ(mark.annotation_targets, java::annotation_target("FIELD") | java::annotation_target("PARAMETER"));
    EXPECT_EQ(mark.class_file_release, form == "src" ? 0 : 11);
    EXPECT_EQ(read.details_of("p.E.Plain").of_class.retention, java::Retention::kClass);
    EXPECT_EQ(read.details_of("p.E.Plain").of_class.annotation_targets, java::default_annotation_targets());
    EXPECT_EQ(read.details_of("p.E").of_class.retention, java::Retention::kNoAnnotation);
    EXPECT_THAT(read.details_of("p.E").of_class.annotations,
                ElementsAre("com.google.errorprone.annotations.InlineMe", "p.E.Mark"));
  }
}

TEST_F(BothForms, KnowKotlinsInternalClasses) {
  const auto is_internal = [](const std::string& name) {
    const auto bytes_of = [](const std::string& file) { return test::contents(scratch().path("out/kotlin/" + file)); };
    const bytecode::ClassFile file(bytes_of(name + ".class"));
    bytecode::Nest nest(bytes_of);
    const auto type = bytecode::read_class(file, nest).value_or(java::Class());
    return bytecode::read_details(file, nest, type).of_class.visibility == java::Visibility::kKotlinInternal;
  };
  for (const auto* name : {"Internal", "Internal$Nested"}) EXPECT_TRUE(is_internal(name)) << name;
  for (const auto* name : {"Open", "Final", "FileFacade"}) EXPECT_FALSE(is_internal(name)) << name;
}

TEST_F(BothForms, KnowWhatAModuleExports) {
  const auto jars = test::shell(scratch().folder(),
                                "cp -r module versioned && cd versioned && mkdir -p META-INF/versions/11 && "
                                "mv module-info.class META-INF/versions/11 && zip -qr ../versioned.jar . && "
                                "cd .. && zip -qr sources.zip modular && tar czf sources.tgz modular");
  ASSERT_EQ(jars.status, 0) << jars.err;
  for (const auto* form : {"modular", "module", "versioned", "versioned.jar", "sources.zip", "sources.tgz"}) {
    const test::Read read({scratch().path(form)});
    EXPECT_EQ(read.details_of("org.m.api.A").of_class.visibility, java::Visibility::kVisible) << form;
    EXPECT_EQ(read.details_of("org.m.spi.A").of_class.visibility, java::Visibility::kNotInModuleExports) << form;
    EXPECT_EQ(read.details_of("org.m.impl.A").of_class.visibility, java::Visibility::kNotInModuleExports) << form;
  }
}

}  // namespace
}  // namespace classfinder::corpus
