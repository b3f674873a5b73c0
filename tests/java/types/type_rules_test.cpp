#include "java/types/type_rules.h"

#include <gmock/gmock.h>

#include "java/types/method_type.h"
#include "support/java.h"

namespace classfinder::java {
namespace {

class TypeRulesTest : public testing::Test {
 protected:
  const test::Classes path{R"(
    interface Bag<E> { <T> T fold(T start, E item); }
    interface Seq<E> extends Bag<E> {}
    interface Table<K, V> extends Bag<Seq<V>> {}
    interface Grows<T> extends Grows<Seq<T>> {}
    class Pet {}
    class Cat extends Pet {}
    class Oops extends java.io.IOException {})"};
  const LoadedClasses classes{path};
  const TypeRules rules{classes, {{"T", {"Cat"}}, {"U", {"T"}}}};
};

TEST_F(TypeRulesTest, TypeArgumentsAreInvariantButForWildcards) {
  EXPECT_TRUE(rules.is_subtype("Seq<Cat>", "Bag<Cat>"));
  EXPECT_FALSE(rules.is_subtype("Seq<Cat>", "Bag<Pet>"));
  EXPECT_TRUE(rules.is_subtype("Seq<Cat>", "Bag<? extends Pet>"));
  EXPECT_TRUE(rules.is_subtype("Seq<? super Pet>", "Bag<? super Cat>"));
  EXPECT_FALSE(rules.is_subtype("Seq<? extends Cat>", "Bag<? super Cat>"));
  EXPECT_FALSE(rules.is_subtype("Seq", "Bag<Cat>"));
}

TEST_F(TypeRulesTest, AVariableIsBelowItsBoundAndAboveNothing) {
  EXPECT_TRUE(rules.is_subtype("U", "Pet"));
  EXPECT_FALSE(rules.is_subtype("Cat", "T"));
  EXPECT_EQ(rules.erasure("U[]"), "Cat[]");
}

TEST_F(TypeRulesTest, ArraysAreCovariantButForPrimitives) {
  EXPECT_TRUE(rules.is_subtype("Cat[][]", "Pet[][]"));
  EXPECT_TRUE(rules.is_subtype("int[][]", "java.lang.Cloneable[]"));
  EXPECT_FALSE(rules.is_subtype("int[]", "long[]"));
  EXPECT_FALSE(rules.is_subtype("int[]", "java.lang.Object[]"));
  EXPECT_FALSE(rules.is_subtype("Cat", "Cat[]"));
}

TEST_F(TypeRulesTest, SeesATypeAsItsAncestor) {
  EXPECT_EQ(rules.view_as("Table<Pet,Cat>", "Bag"), "Bag<Seq<Cat>>");
  EXPECT_EQ(rules.view_as("Table", "Bag"), "Bag");
  EXPECT_EQ(rules.view_as("Grows<Cat>", "Bag"), std::nullopt);
}

TEST_F(TypeRulesTest, InfersArgumentsThroughSupertypes) {
  const TypeVariables unknowns{{"X", {"Pet"}}};
  Substitution found;
  rules.infer("Bag<? extends X>", "Seq<Cat>", unknowns, found);
  EXPECT_EQ(found, (Substitution{{"X", "Cat"}}));
  EXPECT_TRUE(rules.within_bounds(unknowns, found));
  EXPECT_FALSE(rules.within_bounds(unknowns, {{"X", "Oops"}}));
}

TEST_F(TypeRulesTest, AMethodsVariableGivesWayToOneInScope) {
  const auto& bag = path.at("Bag");
  const auto type = method_type_on("Seq<T>", bag, test::method(bag, "fold"), rules);
  EXPECT_THAT(type.parameters, testing::ElementsAre("T2", "T"));
  EXPECT_EQ(method_type_on("Seq", bag, test::method(bag, "fold"), rules).result, "java.lang.Object");
}

TEST_F(TypeRulesTest, TellsTypesThatNoCastJoins) {
  EXPECT_FALSE(rules.are_unrelated("Bag<Pet>", "Seq<? extends Cat>"));
  EXPECT_FALSE(rules.are_unrelated("Pet", "T"));
  EXPECT_TRUE(rules.are_unrelated("Bag<Oops>", "Seq<Cat>"));
  EXPECT_TRUE(rules.are_unrelated("Seq<T>", "T"));
}

TEST_F(TypeRulesTest, ResolvesOverloadsAsJavacDoes) {
  const test::Classes overloads{R"(class A { public void f(long a) {} public void f(Object a) {} public void f(Pet a) {}
    public void f(int... a) {} public void g(Pet a, Object b) {} public void g(Object a, Pet b) {} })"};
  const auto members = members_of(overloads.find("A"), overloads);
  const auto reached = [&](std::string_view name, const std::vector<std::string>& arguments) {
    const auto* method = resolve_overload(members, name, arguments, rules);
    return method == nullptr ? "none" : signature(*method->declared);
  };
  EXPECT_EQ(reached("f", {"int"}), "f(long)");
  EXPECT_EQ(reached("f", {"java.lang.Integer"}), "f(java.lang.Object)");
  EXPECT_EQ(reached("f", {"double"}), "f(java.lang.Object)");
  EXPECT_EQ(reached("f", {"Cat"}), "f(Pet)");
  EXPECT_EQ(reached("f", {"short", "java.lang.Integer"}), "f(int[])");
  EXPECT_EQ(reached("g", {"Cat", "Cat"}), "none");
}

TEST_F(TypeRulesTest, FallsBackOnWhatIsKnownOfTheJdk) {
  EXPECT_TRUE(rules.is_subtype("java.io.Closeable", "java.lang.AutoCloseable"));
  EXPECT_THAT(rules.undeclared_exceptions({"Oops", "java.lang.IllegalStateException", "java.lang.InterruptedException"},
                                          {"java.io.IOException"}),
              testing::ElementsAre("java.lang.InterruptedException"));
}

}  // namespace
}  // namespace classfinder::java
