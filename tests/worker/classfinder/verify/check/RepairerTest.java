package classfinder.verify.check;

import static org.junit.Assert.assertEquals;

import classfinder.verify.TestRun;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import org.junit.Test;

public class RepairerTest {
  public static final class Span {
    private final int from;
    private final int to;

    public Span(int from, int to) {
      this.from = from;
      this.to = to;
    }

    public int start() {
      return from;
    }

    public int end() {
      return to;
    }

    public int lastDigitsOfEnd() {
      return to % 100;
    }

    public Span moved(int first, int second) {
      return new Span(from + first, to + second);
    }

    public boolean covers(Span other) {
      return from <= other.from && other.to <= to;
    }

    public int apply(IntUnaryOperator function) {
      return function.applyAsInt(from);
    }

    public boolean isSpecial() {
      return false;
    }

    public void flush() {}

    public static int same(int value) {
      return value;
    }
  }

  public interface Transform {
    int of(int value);
  }

  public static final class Interval {
    private final int low;
    private final int high;

    private Interval(int low, int high) {
      this.low = low;
      this.high = high;
    }

    public static Interval between(int low, int high) {
      return new Interval(low, high);
    }

    public int low() {
      return low;
    }

    public int high() {
      return high;
    }

    public Interval shift(int ofHigh, int ofLow) {
      return new Interval(low + ofLow, high + ofHigh);
    }

    public boolean isInside(Interval other) {
      return other.encloses(this);
    }

    public boolean encloses(Interval other) {
      return low <= other.low && other.high <= high;
    }

    public int map(Transform transform) {
      return transform.of(low);
    }

    public boolean isOdd() {
      return false;
    }

    public void sync() {}

    public static int identity(int value) {
      return value;
    }
  }

  public static class Tick implements IntSupplier {
    int count;

    public void step() {
      count++;
    }

    @Override
    public int getAsInt() {
      return count;
    }
  }

  public abstract static class Built extends Tick {
    public int count() {
      return count;
    }

    public static Builder builder() {
      return new Builder();
    }
  }

  public static final class Builder {
    public Built build() {
      return new Built() {};
    }
  }

  private static final TestRun RUN = new TestRun(Span.class, Interval.class);

  @Test
  public void findsRenamesAndArgumentOrdersWithNoMapAtAll() {
    assertEquals("REPAIRED between[0, 1]", RUN.verdict("<init>("));
    assertEquals("REPAIRED low[]", RUN.verdict("start("));
    assertEquals("REPAIRED high[]", RUN.verdict("end("));
    assertEquals("REPAIRED shift[1, 0]", RUN.verdict("moved("));
    assertEquals("REPAIRED encloses[0]", RUN.verdict("covers("));
    assertEquals("REPAIRED map[0]", RUN.verdict("apply("));
  }

  @Test
  public void takesNoTrivialOrAccidentalAgreement() {
    assertEquals("UNMAPPED", RUN.verdict("isSpecial("));
    assertEquals("UNMAPPED", RUN.verdict("flush("));
    assertEquals("UNMAPPED", RUN.verdict("same("));
    assertEquals("UNMAPPED", RUN.verdict("lastDigitsOfEnd("));
  }

  @Test
  public void prefersTheMethodOfTheSameNameToARenameThatPassesToo() {
    assertEquals(
        "REPAIRED getAsInt[]",
        new TestRun(Tick.class, Built.class).map("getAsInt(", "count").verdict("getAsInt("));
  }

  @Test
  public void getsObjectsOfAnAbstractClassFromItsBuilder() {
    TestRun run = new TestRun(Tick.class, Built.class);
    assertEquals(run.results().toString(), "AGREES", run.verdict("step("));
  }
}
