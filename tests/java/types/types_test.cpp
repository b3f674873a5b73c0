#include "java/types/types.h"

#include <gmock/gmock.h>

namespace classfinder::java {
namespace {

TEST(Types, WidensOnlyWithoutLossOfRange) {
  EXPECT_TRUE(widens("int", "long"));
  EXPECT_TRUE(widens("char", "int"));
  EXPECT_FALSE(widens("double", "float"));
  EXPECT_FALSE(widens("byte", "char"));
  EXPECT_FALSE(widens("char", "short"));
  EXPECT_FALSE(widens("boolean", "int"));
}

TEST(Types, SplitsOnlyTheOutermostTypeArguments) {
  EXPECT_THAT(type_arguments("Map<K,List<Pair<A,B>>>"), testing::ElementsAre("K", "List<Pair<A,B>>"));
}

TEST(Types, BoxesOnlyToTheSamePrimitive) {
  EXPECT_TRUE(primitive_converts("int", "java.lang.Integer"));
  EXPECT_TRUE(primitive_converts("java.lang.Integer", "long"));
  EXPECT_FALSE(primitive_converts("int", "java.lang.Long"));
  EXPECT_FALSE(primitive_converts("java.lang.String", "java.lang.Object"));
}

TEST(Types, SubstitutesWholeNamesAllAtOnce) {
  EXPECT_EQ(substitute("a.K<K,? super V[],KV>[]", {{"K", "V"}, {"V", "List<K>"}}), "a.K<V,? super List<K>[],KV>[]");
  EXPECT_TRUE(mentions("Map<K,? extends V>", "V"));
  EXPECT_FALSE(mentions("a.V<VV>", "V"));
}

TEST(Types, ASubstitutedVariableHasTheErasureOfItsArgument) {
  const Class scope{.type_parameters = {{"N", {{"java.lang.Number", ""}}}}};
  const Type array{"java.lang.Object[]", "E[]"};
  EXPECT_EQ(substitute(array, {{"E", "N"}}, scope), (Type{"java.lang.Number[]", "N[]"}));
  EXPECT_EQ(substitute(array, {{"E", "a.B"}}, scope), (Type{"a.B[]", ""}));
  EXPECT_EQ(substitute(array, {{"F", "a.B"}}, scope), array);
}

}  // namespace
}  // namespace classfinder::java
