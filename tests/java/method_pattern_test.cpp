#include "java/model/method_pattern.h"

#include <gtest/gtest.h>

#include "support/java.h"

namespace classfinder::java {
namespace {

TEST(MethodPattern, DesignatesAMethodHoweverItIsTyped) {
  const Class type = test::parse(R"(package p; class Box<E> {
    Box(int size) {}
    void put(E item, java.util.Map.Entry<E, E> entry, int... more) {}
  })")[0];
  const auto means = [&](std::string_view text, std::string_view name) {
    return matches(parse_method_pattern(text), test::method(type, name), type);
  };
  for (const auto* text : {"put", "put(java.lang.Object,java.util.Map.Entry,int[])", "put(Object,Entry,int[])",
                           " put ( E, Map$Entry<E, E>, int... )"}) {
    EXPECT_TRUE(means(text, "put")) << text;
  }
  for (const auto* text : {"pu", "new", "put()", "put(,,)", "put(Object,try,int[])", "put(Object,Entry,int)"}) {
    EXPECT_FALSE(means(text, "put")) << text;
  }
  for (const auto* text : {"<init>(int)", "new", "Box(int)"}) EXPECT_TRUE(means(text, "<init>")) << text;
}

}  // namespace
}  // namespace classfinder::java
