package classfinder.verify.check;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import classfinder.verify.TestRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.Test;

public class MapCheckerTest {
  public static class Account {
    final List<Integer> entries = new ArrayList<>();
    private final long opened = System.nanoTime();
    private final Random random = new Random();

    public void pay(int amount) {
      entries.add(amount);
    }

    public int count() {
      return entries.size();
    }

    public Integer last() {
      return entries.get(entries.size() - 1);
    }

    public Integer first() {
      return entries.isEmpty() ? null : entries.get(0);
    }

    public void close() {
      if (!entries.isEmpty()) throw new IllegalStateException();
    }

    public List<Integer> view() {
      return entries;
    }

    public void copyInto(int[] target) {
      target[0] = count();
    }

    public double third() {
      return count() / 3.0 + 0.1;
    }

    public long age() {
      return (System.nanoTime() - opened) / 1_000_000;
    }

    public int draw() {
      return random.nextInt();
    }

    public void unsupported() {
      throw new UnsupportedOperationException();
    }

    public Object nothing() {
      return null;
    }

    public void await() {}

    public void connect(Thread thread) {}

    @Override
    public String toString() {
      return "account " + count();
    }
  }

  public static class Ledger extends Account {
    @Override
    public Integer last() {
      return entries.isEmpty() ? null : super.last();
    }

    @Override
    public Integer first() {
      return entries.get(0);
    }

    @Override
    public void close() {}

    @Override
    public List<Integer> view() {
      return new ArrayList<>(entries);
    }

    @Override
    public void copyInto(int[] target) {
      target[0] = -count();
    }

    @Override
    public double third() {
      return (count() + 0.3) * (1 / 3.0);
    }

    @Override
    public void await() {
      while (!Thread.currentThread().isInterrupted()) LockSupport.park();
    }

    @Override
    public String toString() {
      return "ledger " + count();
    }
  }

  private static final TestRun RUN = new TestRun(Account.class, Ledger.class);

  static {
    RUN.repair = false;
  }

  @Test
  public void comparesThrowsArgumentsAndSharing() {
    assertEquals("AGREES", RUN.verdict("pay("));
    assertEquals("AGREES", RUN.verdict("third("));
    assertEquals("AGREES", RUN.verdict("age("));
    assertEquals("DIFFERS", RUN.verdict("close("));
    assertEquals("DIFFERS", RUN.verdict("view("));
    assertEquals("DIFFERS", RUN.verdict("copyInto("));
  }

  @Test
  public void notesAnEdgeCaseUnlessStrict() {
    assertEquals("AGREES", RUN.verdict("last("));
    assertEquals(
        "edge case: last() throws IndexOutOfBoundsException where the replacement returns null",
        RUN.result("last(").detail());
    TestRun strict = new TestRun(Account.class, Ledger.class);
    strict.strict = true;
    strict.repair = false;
    assertEquals("DIFFERS", strict.verdict("last("));
  }

  @Test
  public void aThrowInPlaceOfNullBreaksCallers() {
    assertEquals("DIFFERS", RUN.verdict("first("));
  }

  @Test
  public void saysWhyAMethodIsUntested() {

    assertUntested("draw(", "chance");
    assertUntested("unsupported(", "only ever threw");
    assertUntested("nothing(", "only ever returned null");
    assertUntested("await(", "blocks");
    assertUntested("connect(", "java.lang.Thread");
    assertUntested("toString(", "no contract");
  }

  @Test
  public void saysThatTimeRanOut() {
    TestRun run = new TestRun(Account.class, Account.class);
    run.seconds = 0;
    assertTrue(run.result("pay(").detail(), run.result("pay(").detail().contains("--time-limit"));
  }

  @Test
  public void ignoresTheOrderOfAHashTable() {
    TestRun run = new TestRun(Hashtable.class, HashMap.class);
    for (String method :
        List.of("keySet(", "values(", "entrySet(", "forEach(", "putAll(", "merge(", "hashCode(")) {
      assertEquals(method + run.result(method).counterexample(), "AGREES", run.verdict(method));
    }
    assertEquals("REPAIRED containsValue[0]", run.verdict("contains("));
  }

  private static void assertUntested(String method, String reason) {
    assertEquals(method, "UNTESTED", RUN.verdict(method));
    assertTrue(RUN.result(method).detail(), RUN.result(method).detail().contains(reason));
  }
}
