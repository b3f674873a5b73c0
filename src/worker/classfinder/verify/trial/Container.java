package classfinder.verify.trial;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One of the JDK's ways to hold several values.
 *
 * @param element the type of the items, or null where a type argument gives it
 * @param source Java with {@code %s} for the items
 */
public record Container(
    Class<?> type, Class<?> element, String source, Function<List<Object>, Object> maker) {
  private static final String LIST = "java.util.List.of(%s)";
  private static final String MAP = "new java.util.TreeMap(java.util.Map.of(%s))";

  @SuppressWarnings("JdkObsolete") // Some parameters ask for these classes.
  private static final List<Container> ALL =
      List.of(
          collection(ArrayList.class, ArrayList::new),
          collection(LinkedHashSet.class, LinkedHashSet::new),
          collection(TreeSet.class, TreeSet::new),
          collection(LinkedList.class, LinkedList::new),
          collection(Vector.class, Vector::new),
          new Container(Iterator.class, null, LIST + ".iterator()", List::iterator),
          new Container(
              Enumeration.class,
              null,
              "java.util.Collections.enumeration(" + LIST + ")",
              Collections::enumeration),
          new Container(Stream.class, null, LIST + ".stream()", List::stream),
          new Container(
              Optional.class,
              null,
              LIST + ".stream().findFirst()",
              items -> items.stream().findFirst()),
          numbers(
              IntStream.class, int.class, items -> items.stream().mapToInt(Integer.class::cast)),
          numbers(
              LongStream.class, long.class, items -> items.stream().mapToLong(Long.class::cast)),
          numbers(
              DoubleStream.class,
              double.class,
              items -> items.stream().mapToDouble(Double.class::cast)),
          new Container(TreeMap.class, null, MAP, Container::map),
          new Container(
              LinkedHashMap.class,
              null,
              "new java.util.LinkedHashMap(" + MAP + ")",
              i -> new LinkedHashMap<>(map(i))),
          new Container(
              AbstractMap.SimpleEntry.class,
              null,
              "new java.util.AbstractMap.SimpleEntry(%s)",
              items -> new AbstractMap.SimpleEntry<>(items.get(0), items.get(1))));

  /** The first container that both types accept, or null. */
  public static Container of(Class<?> first, Class<?> second) {
    for (Container container : ALL) {
      if (first.isAssignableFrom(container.type) && second.isAssignableFrom(container.type)) {
        return container;
      }
    }
    return null;
  }

  /** Whether the items are keys and values in turn. */
  public boolean holdsPairs() {
    return Map.class.isAssignableFrom(type) || isOnePair();
  }

  public boolean isOnePair() {
    return Map.Entry.class.isAssignableFrom(type);
  }

  private static Container collection(Class<?> type, Function<List<Object>, Object> maker) {
    return new Container(type, null, "new " + type.getName() + "(" + LIST + ")", maker);
  }

  private static Container numbers(
      Class<?> type, Class<?> element, Function<List<Object>, Object> maker) {
    return new Container(type, element, type.getName() + ".of(%s)", maker);
  }

  private static Map<Object, Object> map(List<Object> items) {
    Map<Object, Object> map = new TreeMap<>();
    for (int i = 0; i < items.size(); i += 2) {
      if (map.put(items.get(i), items.get(i + 1)) != null) {
        throw new IllegalArgumentException("Map.of, which the source has, takes no key twice");
      }
    }
    return map;
  }
}
