#include <gmock/gmock.h>

#include "corpus/source/facts.h"

namespace classfinder::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

java::Documentation doc_of(const std::string& comment) {
  return corpus::parse_source("package p; import q.New; import q.Other; " + comment + " public class Old {}")
      .details.at(0)
      .of_class.doc;
}

TEST(Javadoc, GivesTheSummaryAndTheTags) {
  const auto doc = doc_of(R"(/**
   * <p>A <b>growable</b> array, e.g. of {@link
   * Other things} &amp; more. It is slow.
   *
   * @author Someone @see Nothing
   * @see New#add(int,
   *     Object) a label with Other
   * @see java.base/java.util.List
   * @see Sibling
   * @see java.util.concurrent
   * @see <a href="x">Other</a>
   * @since 1.2 */)");
  EXPECT_EQ(doc.summary, "A growable array, e.g. of Other things & more");
  EXPECT_EQ(doc.since, "1.2");
  EXPECT_THAT(doc.see, ElementsAre("q.New#add(int,Object)", "java.util.List", "~Sibling"));
  EXPECT_EQ(doc_of("/// Uses `Markdown`\n/// on two lines.\n/// @since 23\n").summary, "Uses Markdown on two lines");
  EXPECT_EQ(doc_of("/** @since 2 */").summary, "");
  EXPECT_EQ(doc_of("/* No Javadoc. */").summary, "");
  EXPECT_EQ(doc_of("/** " + repeated("é", 500) + " */").summary, repeated("é", 100));
}

TEST(Javadoc, FindsTheClassThatTheProseRecommends) {
  for (const std::string sentence :
       {"Use {@link New} instead.", "It wraps an {@link Other}. New code should use the {@code New} class\n * instead.",
        "For an {@link Other}, it is better to use {@link New} in place of {@code Old}.",
        "See the {@link New} interface, which should be used in preference to this class.",
        "Instead of this class, use {@link New} with an {@link Other}.", "{@link New} should be used instead.",
        "{@link New} is preferred.", "Prefer {@link New} to {@link Other}.",
        "This class has been superseded by {@link New}.", "<p>Replaced by {@link New}.",
        "{@link New} supersedes this class.",
        "A list.\n * @apiNote You should implement {@link New}, rather than extending this class."}) {
    EXPECT_THAT(doc_of("/** " + sentence + " */").recommended, ElementsAre("q.New")) << sentence;
  }
}

TEST(Javadoc, IsNotMisledByOtherUsesOfTheSameWords) {
  for (const std::string sentence :
       {"It returns a {@link New} instead of an {@link Other}.", "Each {@link Other} is replaced by a {@link New}.",
        "If it fails, a {@link New} is thrown instead.", "It refers to a {@link New} in another place.",
        "To make one, use the {@link New#of} method instead.",
        "It cannot be used as a replacement for an {@link Other}.", "Use this class instead."}) {
    const auto doc = doc_of("/** " + sentence + " */");
    EXPECT_THAT(doc.recommended, IsEmpty()) << sentence;
    EXPECT_THAT(doc.replaces, IsEmpty()) << sentence;
  }
}

TEST(Javadoc, KnowsWhichClassThisOneReplaces) {
  const auto doc =
      doc_of("/** This class should be used in preference to {@link Other}. To lock, use {@link Other} instead. */");
  EXPECT_THAT(doc.replaces, ElementsAre("q.Other"));
  EXPECT_THAT(doc.recommended, IsEmpty());
  EXPECT_THAT(doc_of("/** A faster replacement for {@link Other}. */").replaces, ElementsAre("q.Other"));
}

TEST(Javadoc, OfMembersStaysBesideThem) {
  const auto parsed = corpus::parse_source(R"(/** @since 3.1 */ public class A {
    int plain;
    /** @deprecated Use {@link #FRESH}. */ public static int stale;
    /** Runs.
     * @see #walk()
     * @since 3.2 */ public void run() {}
    public static class B {}
  })");
  const auto& members = parsed.details.at(0).of_members;
  EXPECT_THAT(members.fields.at(1).deprecation.targets, ElementsAre("#FRESH"));
  ASSERT_EQ(parsed.classes[0].methods.at(1).name, "run");  // After the implied constructor.
  EXPECT_EQ(members.methods.at(1).since, "3.2");
  EXPECT_THAT(members.methods.at(1).see, ElementsAre("#walk()"));
  EXPECT_EQ(parsed.details.at(1).of_class.doc.since, "3.1");
}

}  // namespace
}  // namespace classfinder::test
