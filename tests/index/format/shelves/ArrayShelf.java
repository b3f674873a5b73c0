package shelves;

import java.util.*;

public class ArrayShelf<T extends Comparable<T>> implements Shelf<T> {
  private final List<T> items = new ArrayList<>();
  private int count;

  public int size() {
    return count;
  }

  public void insert(int index, T item) {
    items.add(index, item);
    count++;
  }

  public Slot slotOf(T item) {
    int index = items.indexOf(item);
    return new Slot(Side.LEFT, index);
  }
}
