package classfinder.verify.check;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import classfinder.verify.TestRun;
import classfinder.verify.check.MethodResult.Verdict;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import org.junit.Test;

/** Each subclass of {@link Shelf} has one fault, and only the method with that fault may differ. */
public class FaultLocalizerTest {
  public static class Shelf {
    final List<Integer> items = new ArrayList<>();
    int added;

    public void add(int item) {
      items.add(item);
      added++;
    }

    public void addTwice(int item) {
      items.add(item);
      items.add(item);
    }

    public int take() {
      return items.remove(items.size() - 1);
    }

    public void reset() {
      items.clear();
      added = 0;
    }

    public int size() {
      return items.size();
    }

    public int get(int index) {
      return items.get(index);
    }

    public int indexOf(int item) {
      return items.indexOf(item);
    }

    public int sum() {
      return items.stream().mapToInt(i -> i).sum();
    }

    public int stamp() {
      return items.isEmpty() ? 0 : added;
    }
  }

  public static class WrongWriter extends Shelf {
    @Override
    public void addTwice(int item) {
      items.add(item);
    }
  }

  public static class WrongReader extends Shelf {
    @Override
    public int indexOf(int item) {
      return items.lastIndexOf(item);
    }
  }

  public static class WrongLater extends Shelf {
    @Override
    public void reset() {
      items.clear();
    }
  }

  public static class WrongWhenLong extends Shelf {
    @Override
    public void add(int item) {
      super.add(items.size() > 5 ? item + 1 : item);
    }
  }

  public static class ReaderWithEffect extends Shelf {
    @Override
    public int get(int index) {
      return items.remove(index);
    }
  }

  public static class WrongResult extends Shelf {
    @Override
    public int take() {
      return super.take() + 1;
    }
  }

  public static class Line {
    final List<Integer> items = new ArrayList<>();

    public void push(int item) {
      items.add(item);
    }

    public int pop() {
      return items.remove(0);
    }

    public int peek() {
      return items.get(0);
    }

    public int size() {
      return items.size();
    }
  }

  /** Its {@code push} adds at the other end. */
  public static class Pile extends Line {
    @Override
    public void push(int item) {
      items.add(0, item);
    }

    public int popLast() {
      return items.remove(items.size() - 1);
    }

    public int peekLast() {
      return items.get(items.size() - 1);
    }
  }

  @Test
  public void trustsNoRenameThatOnlyFitsAStepInDoubt() {
    TestRun run = new TestRun(Line.class, Pile.class).map("pop(", "popLast");
    assertEquals(run.results().toString(), List.of("<init>()", "size()"), run.with(Verdict.AGREES));
  }

  public static class Tape {
    int position;

    public void forward(int steps) {
      position += steps;
    }

    public void back(int steps) {
      position -= steps;
    }

    public void mirror() {
      position = -position;
    }

    public void skip(int blocks) {
      position += 3 * blocks;
    }

    public int position() {
      return position;
    }

    public int block() {
      return position / 3;
    }
  }

  public static class FlooringTape extends Tape {
    @Override
    public int block() {
      return Math.floorDiv(position, 3);
    }
  }

  @Test
  public void blamesAReaderThatIsWrongOnlyInSomeStates() {
    TestRun run = new TestRun(Tape.class, FlooringTape.class);
    run.results()
        .forEach(
            (name, row) ->
                assertEquals(name + row, name.equals("block()"), row.verdict() != Verdict.AGREES));
  }

  @Test
  public void blamesOnlyTheMethodAtFault() {
    assertEquals(List.of(), differing(Shelf.class));
    assertEquals(List.of("addTwice(int)"), differing(WrongWriter.class));
    assertEquals(List.of("indexOf(int)"), differing(WrongReader.class));
    assertEquals(List.of("reset()"), differing(WrongLater.class));
    assertEquals(List.of("add(int)"), differing(WrongWhenLong.class));
    assertEquals(List.of("get(int)"), differing(ReaderWithEffect.class));
    assertEquals(List.of("take()"), differing(WrongResult.class));
  }

  @Test
  public void prefersTheClassesOwnMethods() {
    TestRun run = new TestRun(Stack.class, ArrayDeque.class);
    assertEquals("AGREES", run.verdict("push("));
    assertEquals("AGREES", run.verdict("pop("));
    assertEquals("DIFFERS", run.verdict("toArray()"));
    assertEquals("REPAIRED descendingIterator[]", run.verdict("iterator("));
    String example = run.result("iterator(").counterexample();
    assertTrue(example, example.matches("(?s)(.*\n(.*push.*\n){2}.*iterator[^\n]*){2}"));
    assertEquals(example, 8, example.lines().count());
  }

  private static List<String> differing(Class<?> candidate) {
    List<String> all = new ArrayList<>();
    for (long seed = 1; seed <= 3; seed++) {
      TestRun run = new TestRun(Shelf.class, candidate);
      run.repair = false;
      run.seed = seed;
      all.addAll(run.with(Verdict.DIFFERS));
      assertTrue(run.results().toString(), run.with(Verdict.AGREES).size() >= 8);
    }
    return all.stream().distinct().toList();
  }
}
