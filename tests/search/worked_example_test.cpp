// The example of docs/method.md, under both presets.
#include <gmock/gmock.h>

#include "search/searching.h"

namespace classfinder::search {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::Field;

constexpr auto kQuery = R"(
    public class SmallList<E> {
      private Object[] elementData = new Object[10];
      private int size;
      public boolean contains(Object o) { return indexOf(o) >= 0; }
      private int indexOf(Object o) {
        for (int i = 0; i < size; i++) if (o.equals(elementData[i])) return i;
        return -1;
      }
      public E set(int index, E element) {
        E oldValue = (E) elementData[index];
        elementData[index] = element;
        return oldValue;
      }
    })";

constexpr auto kTwin = R"(
    public class TwinList<E> {
      private Object[] elementData = new Object[10];
      private int elementCount;
      public boolean contains(Object o) { return indexOf(o) >= 0; }
      private int indexOf(Object o) {
        for (int i = 0; i < elementCount; i++) if (o.equals(elementData[i])) return i;
        return -1;
      }
      public E set(int index, E element) {
        E oldValue = (E) elementData[index];
        elementData[index] = element;
        return oldValue;
      }
    })";

constexpr auto kImmutable = R"(
    public class ImmutableList<E> {
      private final Object[] items;
      public ImmutableList(Object[] items) { this.items = items; }
      public boolean contains(Object object) {
        for (Object item : items) if (object.equals(item)) return true;
        return false;
      }
      public E set(int index, E element) { throw new UnsupportedOperationException(); }
    })";

/// It shares every word with the query, so only its types can tell against it.
constexpr auto kBooleans = R"(
    public class BooleanList {
      private boolean[] elementData = new boolean[10];
      private int size;
      public boolean contains(boolean o) { return indexOf(o) >= 0; }
      private int indexOf(boolean o) {
        for (int i = 0; i < size; i++) if (o == elementData[i]) return i;
        return -1;
      }
      public boolean set(int index, boolean element) {
        boolean oldValue = elementData[index];
        elementData[index] = element;
        return oldValue;
      }
    })";

auto Maps(const std::string& from, const std::string& to) {
  return Contains(AllOf(Field(&MethodMatch::from, from), Field(&MethodMatch::to, to)));
}

class WorkedExample : public testing::TestWithParam<Preset> {};

TEST_P(WorkedExample, RanksTwinThenImmutableThenBooleans) {
  SearchedIndex lists{kQuery, kBooleans, kImmutable, kTwin};
  const auto settings = Settings::of(GetParam());
  ASSERT_THAT(lists.ranking("SmallList", settings), ElementsAre("TwinList", "ImmutableList", "BooleanList"));
  const auto found = lists.search("SmallList", settings).candidates;

  EXPECT_EQ(found[0].mapped, 2);
  EXPECT_EQ(found[0].total, 2);
  EXPECT_THAT(found[0].fields,
              Contains(AllOf(Field(&FieldMatch::from, "size"), Field(&FieldMatch::to, "elementCount"))));
  EXPECT_EQ(found[0].fields.size(), 2);
  EXPECT_THAT(found[0].methods, Maps("<init>()", "<init>()"));

  EXPECT_THAT(found[1].methods, Maps("contains(java.lang.Object)", "contains(java.lang.Object)"));
  EXPECT_THAT(found[1].methods, Maps("set(int,java.lang.Object)", ""));
  EXPECT_EQ(found[2].mapped, 0);
}

INSTANTIATE_TEST_SUITE_P(Presets, WorkedExample, testing::Values(Preset::kDefault, Preset::kPaper));

TEST(WorkedExampleWithoutTypes, BooleansOvertakeImmutable) {
  auto settings = Settings::of(Preset::kPaper);
  settings.field_weight = settings.method_weight = 1;
  EXPECT_THAT(SearchedIndex({kQuery, kBooleans, kImmutable, kTwin}).ranking("SmallList", settings),
              ElementsAre("TwinList", "BooleanList", "ImmutableList"));
}

}  // namespace
}  // namespace classfinder::search
