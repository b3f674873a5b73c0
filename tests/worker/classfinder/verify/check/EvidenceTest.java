package classfinder.verify.check;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import classfinder.verify.TestRun;
import classfinder.verify.check.MethodResult.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.Test;

/** No trial fails for most of the wrong answers here. They must not agree all the same. */
public class EvidenceTest {
  /** Metres and centimetres. */
  public record Coarse(long metres, int rest) {
    public static Coarse of(int metres) {
      return new Coarse(metres, 50);
    }

    public Coarse plusMetres(int more) {
      return new Coarse(metres + more, rest);
    }

    public Coarse plusDozens(int more) {
      return plusMetres(12 * more);
    }

    public Coarse plusScores(int more) {
      return plusMetres(20 * more);
    }

    public Coarse withCentimetres(int other) {
      return new Coarse(metres, other);
    }

    public boolean isExactly(int other) {
      return metres == other + 1_000_000_000L;
    }
  }

  /** Metres and millimetres. */
  public static final class Fine {
    private final long metres;
    private final int millimetres;

    private Fine(long metres, int millimetres) {
      this.metres = metres;
      this.millimetres = millimetres;
    }

    public static Fine of(int metres) {
      return new Fine(metres, 500);
    }

    public long metres() {
      return metres;
    }

    public Fine plusMetres(int more) {
      return new Fine(metres + more, millimetres);
    }

    public Fine plusMiles(int more) {
      return plusMetres(1609 * more);
    }

    public Fine withMillimetres(int other) {
      return new Fine(metres, other);
    }

    public boolean isNamed(Object name) {
      return false;
    }
  }

  public static class Pouch {
    final List<Integer> items = new ArrayList<>();

    public Pouch put(int item) {
      items.add(item);
      return this;
    }

    public int putAndCount(int item) {
      items.add(item);
      return items.size();
    }

    public int sum() {
      return items.stream().mapToInt(i -> i).sum();
    }

    public void reserve(int capacity) {}
  }

  public static class Row {
    final List<Integer> items = new ArrayList<>();

    public void put(int item) {
      items.add(item);
    }

    public void putAndCount(int item) {
      items.add(item);
    }

    public int sum() {
      return items.stream().mapToInt(i -> i).sum();
    }

    public void reserve(int capacity) {}
  }

  public static class Line {
    final List<Integer> items = new ArrayList<>();

    public Line addFirst(int item) {
      items.add(0, item);
      return this;
    }

    public Line addLast(int item) {
      items.add(item);
      return this;
    }

    public int sum() {
      return items.stream().mapToInt(i -> i).sum();
    }

    public List<Integer> items() {
      return List.copyOf(items);
    }
  }

  public static class Maybe {
    final String text;

    public Maybe(String text) {
      this.text = text;
    }

    public static Maybe none() {
      return new Maybe(null);
    }

    public String orNull() {
      return text;
    }
  }

  public static class Surely {
    final String text;

    public Surely(String text) {
      this.text = text;
    }

    public String orThrow() {
      return java.util.Objects.requireNonNull(text);
    }
  }

  @Test
  public void aRenameMustBeSeenToReturnNullWhereTheOriginalCan() {
    MethodResult result =
        new TestRun(Maybe.class, Surely.class).map("orNull(", "orThrow").result("orNull(");
    assertEquals(
        "it can return null, but no state could be built in which it does", result.detail());
  }

  public static class ByContent {
    public static int code(Object... items) {
      return Arrays.hashCode(items);
    }
  }

  public static class ByIdentity {
    public static int code(Object... items) {
      return System.identityHashCode(items);
    }
  }

  @Test
  public void wrongProducersDoNotDiscreditARightObserver() {
    TestRun run =
        new TestRun(Coarse.class, Fine.class)
            .map("plusDozens(", "plusMiles")
            .map("plusScores(", "plusMiles");
    assertEquals(List.of("metres()", "of(int)", "plusMetres(int)"), run.with(Verdict.AGREES));
    assertEquals(
        List.of("equals(java.lang.Object)", "plusDozens(int)", "plusScores(int)"),
        run.with(Verdict.DIFFERS));
  }

  @Test
  public void anEffectThatNoAgreeingMethodShowsIsUntested() {
    TestRun run =
        new TestRun(Coarse.class, Fine.class)
            .map("withCentimetres(", "withMillimetres")
            .map("isExactly(", "isNamed");
    assertEquals("UNTESTED", run.verdict("withCentimetres("));
    assertTrue(
        run.result("withCentimetres(").detail(),
        run.result("withCentimetres(").detail().startsWith("its effect shows in "));
    assertEquals(
        "both only ever returned false, which is no evidence", run.result("isExactly(").detail());
    assertEquals("UNTESTED", new TestRun(Pouch.class, Row.class).verdict("reserve("));
  }

  @Test
  public void neitherOfTwoCandidatesThatBehaveDifferentlyAgrees() {
    MethodResult forced =
        new TestRun(Pouch.class, Line.class).map("put(", "addFirst").result("put(");
    assertEquals(Verdict.UNTESTED, forced.verdict());
    assertEquals(
        "the trials cannot tell it from addLast(int), which behaves differently", forced.detail());
    assertNotEquals(Verdict.AGREES, new TestRun(Pouch.class, Line.class).result("put(").verdict());
  }

  @Test
  public void aVoidMethodReplacesOnlyOneThatReturnsAnOperand() {
    TestRun run = new TestRun(Pouch.class, Row.class);
    assertEquals("AGREES", run.verdict("put("));
    assertTrue(run.result("put(").detail().startsWith("the result is lost"));
    assertEquals("DIFFERS", run.verdict("putAndCount("));
  }

  @Test
  public void anUnstableReplacementOfAStableMethodDiffers() {
    MethodResult result = new TestRun(ByContent.class, ByIdentity.class).result("code(");
    assertEquals(Verdict.DIFFERS, result.verdict());
    assertTrue(
        result.counterexample(),
        result.counterexample().endsWith("// gives another result on each run"));
  }
}
