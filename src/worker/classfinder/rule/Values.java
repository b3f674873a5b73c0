package classfinder.rule;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Reads text, arrays and containers alike, without changing them. */
public final class Values {
  private Values() {}

  /** The length or size, or -1 for a value that has none. */
  public static int sizeOf(Object value) {
    if (value instanceof CharSequence text) {
      return text.length();
    } else if (value instanceof Collection<?> collection) {
      return collection.size();
    } else if (value instanceof Map<?, ?> map) {
      return map.size();
    } else if (value instanceof Optional<?> optional) {
      return optional.isPresent() ? 1 : 0;
    }
    return value != null && value.getClass().isArray() ? Array.getLength(value) : -1;
  }

  /** The elements, or a map's keys and values. None for any other value. */
  public static List<Object> itemsOf(Object value) {
    List<Object> items = new ArrayList<>();
    if (value instanceof Collection<?> collection) {
      items.addAll(collection);
    } else if (value instanceof Map<?, ?> map) {
      items.addAll(map.keySet());
      items.addAll(map.values());
    } else if (value != null && value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        items.add(Array.get(value, i));
      }
    }
    return items;
  }

  /** Whether the text, or any text in the container, has such a character. A byte counts as one. */
  static boolean hasCharacter(Object value, IntPredicate test) {
    if (value instanceof CharSequence || value instanceof Character) {
      return value.toString().chars().anyMatch(test);
    }
    return itemsOf(value).stream()
        .anyMatch(item -> item instanceof Byte b ? test.test(b) : hasCharacter(item, test));
  }
}
