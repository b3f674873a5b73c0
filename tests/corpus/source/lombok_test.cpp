#include <gmock/gmock.h>

#include "corpus/source/facts.h"

namespace classfinder::test {
namespace {

std::vector<java::Class> with_lombok(const std::string& source) { return parse("import lombok.*; " + source); }

TEST(Lombok, DataGeneratesAccessorsAndAConstructor) {
  const auto type = with_lombok(R"(@Data class A {
    final int id; boolean isOpen; static int count; @Getter(AccessLevel.NONE) @NonNull String name;
    public int getId() { return 0; } })")[0];
  EXPECT_THAT(signatures(type),
              testing::UnorderedElementsAre("getId()", "isOpen()", "setOpen(boolean)", "setName(java.lang.String)",
                                            "toString()", "hashCode()", "equals(java.lang.Object)",
                                            "canEqual(java.lang.Object)", "<init>(int,java.lang.String)"));
  EXPECT_THAT(method(type, "setOpen").body.writes, testing::ElementsAre("isOpen"));
}

TEST(Lombok, ValueIsImmutable) {
  const auto type = parse(R"(@lombok.Value(staticConstructor = "of") class A { @lombok.With int n; int k = 1; })")[0];
  EXPECT_EQ(type.fields[0].modifiers, java::kPrivate | java::kFinal);
  EXPECT_EQ(method(type, "<init>(int)").modifiers, java::kPrivate);
  EXPECT_EQ(method(type, "of(int)").modifiers, java::kPublic | java::kStatic);
  EXPECT_EQ(method(type, "withN(int)").result.erased, "A");
}

TEST(Lombok, AccessorsChangeNames) {
  const auto type = with_lombok(R"(@Getter @Setter(AccessLevel.PROTECTED) @Accessors(fluent = true, prefix = "m")
    @NoArgsConstructor @AllArgsConstructor class A { int mSize; })")[0];
  EXPECT_THAT(signatures(type), testing::ElementsAre("size()", "size(int)", "<init>()", "<init>(int)"));
  EXPECT_EQ(method(type, "size(int)").modifiers, java::kProtected);
  EXPECT_EQ(method(type, "size(int)").result.erased, "A");
}

TEST(Lombok, BuilderIsAClass) {
  const auto classes = with_lombok("@Builder public class A<T> { T item; }");
  EXPECT_EQ(method(classes[0], "builder").result.spelled(), "A.ABuilder<T>");
  EXPECT_THAT(signatures(classes.at(1)), testing::IsSupersetOf({"item(java.lang.Object)", "build()"}));
}

TEST(Lombok, BuilderMayCollectTheArgumentsOfAMethod) {
  const auto classes = with_lombok(R"(class A { int n; @Builder(setterPrefix = "with") static B make(long id) {} }
    class B {})");
  EXPECT_EQ(method(classes[0], "builder").result.erased, "A.BBuilder");
  EXPECT_THAT(signatures(classes.at(1)), testing::ElementsAre("<init>()", "withId(long)", "build()", "toString()"));
  EXPECT_EQ(method(classes[1], "build").result.erased, "B");
}

TEST(Lombok, SingularAddsOneOrManyAndClears) {
  const auto classes = with_lombok(R"(@Builder class A<T> {
    @Singular java.util.List<T> entries; @Singular("child") java.util.Map<String, ? extends Number> children; })");
  EXPECT_THAT(signatures(classes.at(1)),
              testing::IsSupersetOf({"entry(java.lang.Object)", "entries(java.util.Collection)", "clearEntries()",
                                     "child(java.lang.String,java.lang.Number)", "children(java.util.Map)"}));
}

TEST(Lombok, AccessorsMayHaveSeveralPrefixes) {
  const auto type = with_lombok(R"(@Getter @Accessors(prefix = {"m", "_"}) class A { int mSize; int _depth; })")[0];
  EXPECT_THAT(signatures(type), testing::IsSupersetOf({"getSize()", "getDepth()"}));
}

TEST(Lombok, SuperBuilderLeavesNoDefaultConstructor) {
  const auto type = with_lombok("@SuperBuilder public class A { int n; }")[0];
  EXPECT_THAT(signatures(type), testing::UnorderedElementsAre("<init>(A.ABuilder)", "builder()"));
}

TEST(Lombok, OtherLibrariesAnnotationsGenerateNothing) {
  EXPECT_THAT(signatures(parse("import other.Data; @Data class A { int n; }")[0]), testing::ElementsAre("<init>()"));
}

}  // namespace
}  // namespace classfinder::test
