package classfinder.verify.generate;

import static org.junit.Assert.assertEquals;

import classfinder.verify.TestRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.junit.Test;

/** Trials must reach the states and arguments in which two methods part. */
public class TrialGeneratorTest {
  /** Its values are fractions, which are seldom drawn twice by chance. */
  public static class RemovesOne {
    final List<Double> values = new ArrayList<>();

    public void add(double value) {
      values.add(value);
    }

    public double[] toArray() {
      return values.stream().mapToDouble(value -> value).toArray();
    }

    public void removeListed(Collection<Double> others) {
      others.forEach(this::remove);
    }

    public void removeArray(double[] others) {
      Arrays.stream(others).forEach(this::remove);
    }

    public void subtract(RemovesOne other) {
      List.copyOf(other.values).forEach(this::remove);
    }

    void remove(Double value) {
      values.remove(value);
    }
  }

  public static class RemovesEvery extends RemovesOne {
    @Override
    void remove(Double value) {
      values.removeIf(value::equals);
    }
  }

  @Test
  public void passesAValueThatTheReceiverHoldsTwice() {
    for (int seed = 1; seed <= 5; seed++) {
      TestRun run = new TestRun(RemovesOne.class, RemovesEvery.class).map("subtract(", "subtract");
      run.seed = seed;
      run.repair = false;
      assertEquals("seed " + seed, "AGREES", run.verdict("add("));
      for (String method : List.of("subtract(", "removeListed(", "removeArray(")) {
        assertEquals(method + " with seed " + seed, "DIFFERS", run.verdict(method));
      }
    }
  }
}
