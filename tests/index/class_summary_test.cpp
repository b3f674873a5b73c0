#include "index/format/class_summary.h"

#include <gtest/gtest.h>

#include "support/java.h"
#include "support/vocabulary.h"

namespace classfinder::index {
namespace {

TEST(ClassSummary, FingerprintIgnoresPackagesAndOrderButNotMembers) {
  const auto fingerprint = [](std::string_view source) {
    return summary_of(test::parse(source).front(), test::CountedStatistics()).header.fingerprint;
  };
  const auto original = fingerprint("package a; class C { void f(C c) {} int g() { return 0; } }");
  EXPECT_EQ(original, fingerprint("package shaded.a; class C { int g() { return 0; } void f(C c) {} }"));
  EXPECT_NE(original, fingerprint("package a; class C { void f(C c) {} long g() { return 0; } }"));
}

TEST(ClassSummary, AFactoryMakesAClassCreatable) {
  const auto creatable = [](std::string_view source) {
    return summary_of(test::parse(source).front(), test::CountedStatistics()).header.creatable == 1;
  };
  EXPECT_TRUE(creatable("public class C {}"));
  EXPECT_TRUE(creatable("public abstract class C { public static C of() { return null; } }"));
  EXPECT_FALSE(creatable("public abstract class C {}"));
  EXPECT_FALSE(creatable("public class C { private C() {} }"));
}

}  // namespace
}  // namespace classfinder::index
