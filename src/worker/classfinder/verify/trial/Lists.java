package classfinder.verify.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Edits of lists that leave the original as it is. */
public final class Lists {
  private Lists() {}

  public static <T> List<T> append(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list);
    longer.add(item);
    return longer;
  }

  public static <T> List<T> replace(List<T> list, int index, T item) {
    List<T> changed = new ArrayList<>(list);
    changed.set(index, item);
    return changed;
  }

  public static <T> List<T> without(List<T> list, int from, int to) {
    List<T> shorter = new ArrayList<>(list);
    shorter.subList(from, to).clear();
    return shorter;
  }

  /** The list less one run of items, the longest runs first. */
  static <T> List<List<T>> shorter(List<T> list) {
    List<List<T>> all = new ArrayList<>();
    // Runs of two are always tried, and at every place, since two calls often undo each other.
    for (int run = list.size(); run > 0; run = run > 2 ? Math.max(run / 2, 2) : run - 1) {
      for (int from = 0; from + run <= list.size(); from += run == 2 ? 1 : run) {
        all.add(without(list, from, from + run));
      }
    }
    return all;
  }

  /** The list with one item exchanged for one of its own variants, in every way. */
  static <T> List<List<T>> variants(List<T> list, Function<T, List<? extends T>> ofItem) {
    List<List<T>> all = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      for (T variant : ofItem.apply(list.get(i))) {
        all.add(replace(list, i, variant));
      }
    }
    return all;
  }
}
