package shelves;

/** @deprecated Use {@link ArrayShelf}. */
@Deprecated
public class OldShelf<T extends Comparable<T>> {
  private final ArrayShelf<T> shelf = new ArrayShelf<>();

  public synchronized int size() {
    return shelf.size();
  }

  public void insertAt(T item, int index) {
    shelf.insert(index, item);
  }
}
