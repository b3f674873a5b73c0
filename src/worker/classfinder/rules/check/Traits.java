package classfinder.rules.check;

import classfinder.expr.Bound;
import classfinder.expr.Members;
import classfinder.expr.Types;
import classfinder.rule.Rule.Difference;
import classfinder.rule.Rule.Difference.Kind;
import classfinder.rule.Values;
import classfinder.rules.generate.ObjectPools;
import classfinder.rules.value.Input;
import classfinder.rules.value.Side;
import classfinder.rules.value.Snapshot;
import classfinder.rules.value.Twin;
import classfinder.verify.guard.Watchdog;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the differences that no single call shows, by doing the same things to what each side gave:
 * changing it, changing what it came from, storing null in it, printing it.
 */
public final class Traits {
  private static final int PROBED = 16;
  private static final int ADDED = 20;
  private static final String LATER_CONTENT = "holds ";

  private static final Difference REORDERED =
      new Difference(Kind.ORDER, "", "one order", "another order");

  /** Makes a value afresh. The list gets what it was made from. */
  private interface Maker {
    Object make(List<Object> sources) throws Throwable;
  }

  private Traits() {}

  static boolean isLaterContent(Difference difference) {
    return difference.original().startsWith(LATER_CONTENT);
  }

  static List<Difference> ofResults(Examples examples, List<Example> passed, Bound.Evaluator code) {
    Map<Kind, Difference> found = new EnumMap<>(Kind.class);
    Watchdog.CallSite site = new Watchdog.CallSite("changing a result");
    Bound.Evaluator original = examples.signature.original();
    boolean mayVary =
        !examples.touchesFiles
            && !examples.signature.result().isPrimitive()
            && examples.signature.result() != String.class;
    List<Example> probed =
        passed.stream()
            .filter(
                each ->
                    mayVary
                        && each.originalReturns()
                        && !Snapshot.isScalar(each.expected.result())
                        && !Snapshot.NULL.equals(each.expected.result()))
            .limit(PROBED)
            .toList();
    for (Example example : probed) {
      examples.attempt(
          site,
          () -> {
            compare(
                of(sources -> call(original, example.originalOperands(), sources)),
                of(sources -> call(code, example.operands(), sources)),
                found);
            return null;
          });
    }
    return new ArrayList<>(found.values());
  }

  /** How the objects of two classes differ. */
  public static List<Difference> ofTwin(Twin twin, ObjectPools pools) {
    Map<Kind, Difference> found = new EnumMap<>(Kind.class);
    if (locks(twin.from()) != locks(twin.to())) {
      found.put(
          Kind.LOCKING, new Difference(Kind.LOCKING, "", locking(twin.from()), locking(twin.to())));
    }
    boolean isSubtype = twin.to().isAssignableFrom(twin.from());
    for (Input input :
        twin.hasObjects() && !isSubtype
            ? pools.sample(twin.from(), 2 * PROBED)
            : List.<Input>of()) {
      pools.attempt(
          "changing a " + Types.name(twin.to()),
          () -> {
            compareObjects(input, twin, found);
            compare(
                of(sources -> input.make(Side.ORIGINAL)), of(sources -> twin.make(input)), found);
            return null;
          });
    }
    found.values().removeIf(Traits::isLaterContent);
    return new ArrayList<>(found.values());
  }

  private static void compareObjects(Input input, Twin twin, Map<Kind, Difference> found)
      throws Throwable {
    Object original = input.make(Side.ORIGINAL);
    Object other = twin.make(input);
    boolean byValue = original.equals(input.make(Side.ORIGINAL));
    if (!original.toString().equals(other.toString()) && !original.toString().contains("@")) {
      found.putIfAbsent(
          Kind.TEXT, new Difference(Kind.TEXT, "", "prints as " + original, "prints as " + other));
    }
    if (byValue != other.equals(twin.make(input))) {
      found.putIfAbsent(
          Kind.EQUALITY, new Difference(Kind.EQUALITY, "", equality(byValue), equality(!byValue)));
    }
    if ((original instanceof Map || original instanceof Set)
        && !Snapshot.ofResult(original, List.of()).equals(Snapshot.ofResult(other, List.of()))) {
      found.putIfAbsent(Kind.ORDER, REORDERED);
    }
  }

  private static String equality(boolean byValue) {
    return byValue ? "equal by value" : "equal by identity";
  }

  private static boolean locks(Class<?> type) {
    return Members.of(type).stream()
            .filter(
                each ->
                    Members.needsReceiver(each)
                        && each.getDeclaringClass() != Throwable.class
                        && Modifier.isSynchronized(each.getModifiers()))
            .count()
        > 2;
  }

  private static String locking(Class<?> type) {
    return locks(type) ? "synchronized" : "not synchronized";
  }

  private static Object call(Bound.Evaluator code, Object[] operands, List<Object> sources)
      throws Throwable {
    sources.addAll(Arrays.asList(operands));
    return code.evaluate(operands);
  }

  private static void compare(
      Map<Kind, String> original, Map<Kind, String> other, Map<Kind, Difference> found) {
    original.forEach(
        (kind, words) -> {
          if (other.containsKey(kind) && !words.equals(other.get(kind))) {
            found.putIfAbsent(
                kind,
                kind == Kind.ORDER ? REORDERED : new Difference(kind, "", words, other.get(kind)));
          }
        });
  }

  /** Each trait that the value has, in words. */
  private static Map<Kind, String> of(Maker maker) throws Throwable {
    Map<Kind, String> traits = new EnumMap<>(Kind.class);
    List<Object> sources = new ArrayList<>();
    Object value = maker.make(sources);
    if (value instanceof Iterator || value instanceof Enumeration) {
      Iterator<?> items =
          value instanceof Enumeration<?> old ? old.asIterator() : (Iterator<?>) value;
      if (items.hasNext() && !sources.isEmpty() && grow(sources.get(0), 1)) {
        traits.put(
            Kind.CONCURRENT_MODIFICATION,
            succeeds(items::next) ? "tolerates changes" : "fails after a change");
      }
    } else if (value != null && value.getClass().isArray() && Array.getLength(value) > 0) {
      traits.put(
          Kind.IDENTITY, sources.stream().anyMatch(each -> each == value) ? "shared" : "new");
    } else if (value instanceof Iterable && !(value instanceof Path) || value instanceof Map) {
      Object before = Snapshot.ofResult(value, List.of());
      if (sources.stream().filter(Traits::change).count() > 0) {
        traits.put(Kind.VIEW, isUnchanged(value, before) ? "copy" : "view");
      }
      if (value instanceof Collection || value instanceof Map) {
        probeContainer(maker, traits);
      }
    }
    return traits;
  }

  @SuppressWarnings("unchecked")
  private static void probeContainer(Maker maker, Map<Kind, String> traits) throws Throwable {
    Object value = maker.make(new ArrayList<>());
    boolean grows = grow(value, ADDED);
    if (grows) {
      traits.put(Kind.EQUALITY, LATER_CONTENT + Snapshot.ofOperand(value, List.of()));
      traits.put(Kind.ORDER, Snapshot.ofResult(value, List.of()).toString());
      traits.put(Kind.LOCKING, isThreadSafe(value) ? "synchronized" : "not synchronized");
    }
    Object fresh = maker.make(new ArrayList<>());
    if (grows || Values.sizeOf(fresh) > 0) {
      boolean sets =
          fresh instanceof List<?> list
              && succeeds(() -> ((List<Object>) list).set(0, list.get(0)));
      traits.put(Kind.MUTABILITY, grows ? "mutable" : sets ? "fixed size" : "immutable");
    } else {
      traits.put(Kind.MUTABILITY, "immutable");
    }
    boolean answers =
        succeeds(
            () ->
                fresh instanceof Map<?, ?> map
                    ? map.containsKey(null)
                    : ((Collection<?>) fresh).contains(null));
    boolean stores =
        grows
            && succeeds(
                () ->
                    fresh instanceof Map
                        ? ((Map<Object, Object>) fresh).put("n", null)
                        : ((Collection<Object>) fresh).add(null));
    traits.put(
        Kind.NULLS, stores ? "stores null" : answers ? "can be asked for null" : "rejects null");
  }

  /** It locks, or its iterators tolerate changes, as those of the concurrent collections do. */
  private static boolean isThreadSafe(Object container) {
    Collection<?> items =
        container instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) container;
    Iterator<?> iterator = items.iterator();
    iterator.next();
    boolean isTolerant =
        succeeds(() -> items.remove(new ArrayList<>(items).get(items.size() - 1)))
            && succeeds(iterator::next)
            && !(container instanceof ArrayDeque);
    return isTolerant
        || locks(container.getClass())
        || container.getClass().getName().contains("Synchronized");
  }

  private static boolean isUnchanged(Object value, Object before) {
    try {
      return before.equals(Snapshot.ofResult(value, List.of()));
    } catch (Throwable e) {
      return false;
    }
  }

  private static boolean change(Object source) {
    if (source != null
        && source.getClass().isArray()
        && Array.getLength(source) > 1
        && !Objects.equals(Array.get(source, 0), Array.get(source, 1))) {
      Array.set(source, 0, Array.get(source, 1));
      return true;
    }
    return grow(source, 2);
  }

  /** Adds elements of the kind that it has, some of them twice. False if it takes none. */
  @SuppressWarnings("unchecked")
  private static boolean grow(Object container, int count) {
    if (!(container instanceof Collection || container instanceof Map)) {
      return false;
    }
    boolean numbers =
        Values.itemsOf(container).stream().limit(1).anyMatch(Integer.class::isInstance);
    int size = Values.sizeOf(container);
    for (int i = 0; i < count; i++) {
      int number = 100 + i * 37 % 17;
      Object item = numbers ? (Object) number : "e" + number;
      succeeds(
          () ->
              container instanceof Map
                  ? ((Map<Object, Object>) container).put(item, number % 2)
                  : ((Collection<Object>) container).add(item));
    }
    return Values.sizeOf(container) > size;
  }

  private static boolean succeeds(Watchdog.Action action) {
    try {
      action.run();
      return true;
    } catch (Throwable e) {
      return false;
    }
  }
}
