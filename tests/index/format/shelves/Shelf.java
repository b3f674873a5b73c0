package shelves;

import java.io.IOException;

/**
 * Holds items in order.
 *
 * @see ArrayShelf
 * @since 0.9
 */
public interface Shelf<T extends Comparable<T>> {
  int size();

  void insert(int index, T item) throws IOException;

  default boolean isEmpty() {
    return size() == 0;
  }

  enum Side { LEFT, RIGHT }

  record Slot(Side side, int index) {}

  @interface Fragile {}
}
