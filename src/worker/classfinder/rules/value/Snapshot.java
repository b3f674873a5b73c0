package classfinder.rules.value;

import classfinder.expr.ExprPrinter;
import classfinder.expr.Functions;
import classfinder.expr.Literals;
import classfinder.expr.Types;
import classfinder.rule.Values;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TimeZone;
import java.util.stream.BaseStream;
import java.util.stream.Collector;
import java.util.stream.Collectors;

/**
 * Copies a value into plain data, which {@code equals} compares exactly across the two sides. A
 * string or a box is its own copy. Copying uses up iterators and streams.
 */
public final class Snapshot {
  /** What has no parts: null, an enum constant, a date. */
  public record Word(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  public enum Shape {
    ARRAY,
    SEQUENCE,
    SET,
    /** Parts that keep their places, such as a key and its value. */
    TUPLE
  }

  public record Items(Shape shape, List<Object> items) {
    @Override
    public String toString() {
      return items.stream().map(Snapshot::describe).collect(Collectors.joining(", ", "[", "]"));
    }
  }

  public static final Word NULL = new Word("null");
  public static final Word THROWS = new Word("an exception");

  /** An object that shows nothing of itself. */
  public static final Word UNKNOWN = new Word("an object");

  /** Streams may be endless, and structures cyclic. */
  private static final int MOST_ITEMS = 400;

  private static final int MOST_DEPTH = 5;
  private static final List<Object> SAMPLES = Arrays.asList("a", "b", "ab", "", 1, 2, 3, null);
  private static final Set<String> PRINTED_PACKAGES =
      Set.of("java.time", "java.math", "java.net", "java.nio.charset", "java.nio.file.attribute");
  private static boolean sampling;

  private final List<Twin> twins;
  private final boolean isResult;
  private int budget = MOST_ITEMS;

  private Snapshot(List<Twin> twins, boolean isResult) {
    this.twins = twins;
    this.isResult = isResult;
  }

  /** A function shows what it gives, and a sink is written to. Throws what a lazy value throws. */
  public static Object ofResult(Object value, List<Twin> twins) throws Throwable {
    return isScalar(value) ? value : new Snapshot(twins, true).copy(value, 0);
  }

  /** A function shows the calls that it got, and a set has no order. */
  public static Object ofOperand(Object value, List<Twin> twins) throws Throwable {
    return sorted(new Snapshot(twins, false).copy(value, 0), false);
  }

  public static boolean isScalar(Object value) {
    return value instanceof String
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Number && Types.isNumeric(value.getClass());
  }

  /** Whether no call can change the value, so that runs may share it. */
  public static boolean isImmutable(Object value) {
    return value == null
        || isScalar(value)
        || value instanceof Enum
        || value instanceof Class
        || value instanceof Path
        || value instanceof File
        || value instanceof Charset
        || value instanceof Locale
        || value instanceof Collector
        || value.getClass().getName().startsWith("java.time.")
            && !value.getClass().getName().endsWith("Builder")
        || value.getClass().getName().startsWith("java.math.");
  }

  public static boolean isKnown(Object copy) {
    return copy instanceof Items group
        ? group.items.stream().allMatch(Snapshot::isKnown)
        : !UNKNOWN.equals(copy);
  }

  /** With the items of its sets in a fixed order, and if {@code all}, those of its sequences. */
  public static Object sorted(Object copy, boolean all) {
    if (!(copy instanceof Items group)) {
      return copy;
    }
    List<Object> items = new ArrayList<>();
    group.items.forEach(item -> items.add(sorted(item, all)));
    if (group.shape == Shape.SET || all && group.shape != Shape.TUPLE) {
      items.sort(Comparator.comparing(Snapshot::describe));
    }
    return new Items(group.shape, items);
  }

  public static String describe(Object copy) {
    return isScalar(copy) ? ExprPrinter.toJava(Literals.of(copy)) : String.valueOf(copy);
  }

  static boolean isSampling() {
    return sampling;
  }

  private Object copy(Object value, int depth) throws Throwable {
    if (value == null || isScalar(value)) {
      return value == null ? NULL : value;
    } else if (depth > MOST_DEPTH) {
      return UNKNOWN;
    }
    for (Twin twin : twins) {
      if (twin.conversion() != null && twin.from().isInstance(value) && needsConversion(twin)) {
        return converted(twin, value, depth);
      }
    }
    Object content = contentOf(value);
    if (content == null) {
      content = itemsOf(value, depth);
    }
    return content == null ? observed(value, depth) : content;
  }

  /** Two containers or two texts are read as they are, also where the conversion would fail. */
  private static boolean needsConversion(Twin twin) {
    for (Class<?> common : List.of(twin.to(), Iterable.class, Map.class, CharSequence.class)) {
      if (common.isAssignableFrom(twin.from()) && common.isAssignableFrom(twin.to())) {
        return false;
      }
    }
    return true;
  }

  private Object converted(Twin twin, Object value, int depth) throws Throwable {
    Object other;
    try {
      other = twin.convert(value);
    } catch (RuntimeException e) {
      return UNKNOWN;
    }
    return copy(other, depth + 1);
  }

  @SuppressWarnings("JavaUtilDate")
  private Object contentOf(Object value) throws IOException {
    if (value instanceof Enum<?> constant && functionOf(value) == null) {
      return new Word(constant.name());
    } else if (value instanceof CharSequence || value instanceof StringWriter) {
      return value.toString();
    } else if (value instanceof File || value instanceof Path || value instanceof Class) {
      return new Word(value.toString());
    } else if (value instanceof ZoneId zone) {
      return new Word(zone.normalized().getId());
    } else if (value instanceof ZonedDateTime time) {
      return new Word(time.toOffsetDateTime() + " " + time.getZone().normalized());
    } else if (value instanceof Date date) {
      return new Word(date.getTime() + " ms");
    } else if (value instanceof Calendar calendar) {
      return new Word(calendar.getTimeInMillis() + " ms in " + calendar.getTimeZone().getID());
    } else if (value instanceof TimeZone zone) {
      return new Word(zone.getID());
    } else if (value instanceof Throwable thrown) {
      return new Word(thrown.getClass().getSimpleName() + ": " + thrown.getMessage());
    } else if (value instanceof ByteBuffer buffer) {
      return StandardCharsets.ISO_8859_1.decode(buffer.duplicate()).toString();
    } else if (value instanceof ByteArrayOutputStream buffer) {
      return buffer.toString(StandardCharsets.ISO_8859_1);
    }
    return value instanceof Closeable ? streamed(value) : null;
  }

  private Object streamed(Object value) throws IOException {
    try {
      if (value instanceof InputStream in) {
        return new String(in.readNBytes(MOST_ITEMS), StandardCharsets.ISO_8859_1);
      } else if (value instanceof Reader in) {
        StringBuilder text = new StringBuilder();
        for (int c = in.read(); c >= 0 && text.length() < MOST_ITEMS; c = in.read()) {
          text.append((char) c);
        }
        return text.toString();
      } else if (isResult && value instanceof OutputStream out) {
        out.write(new byte[] {'x', -1});
        return new Word("a stream");
      } else if (isResult && value instanceof Writer out) {
        out.write("xy");
        return new Word("a writer");
      }
      return null;
    } catch (IOException e) {
      return new Word("a stream that fails");
    } finally {
      if (isResult && !(value instanceof Iterable)) {
        ((Closeable) value).close();
      }
    }
  }

  private Object itemsOf(Object value, int depth) throws Throwable {
    if (value.getClass().isArray()) {
      boolean large = Values.sizeOf(value) > MOST_ITEMS;
      return large
          ? new Word("an array with the hash " + Arrays.deepHashCode(new Object[] {value}))
          : drain(Shape.ARRAY, Values.itemsOf(value).iterator(), depth);
    } else if (value instanceof Map || value instanceof Set) {
      Set<?> set = value instanceof Map<?, ?> map ? map.entrySet() : (Set<?>) value;
      Object items = drain(Shape.SET, set.iterator(), depth);
      // The order of Set.of and Map.of changes from one start of the JVM to the next.
      return set.size() > 1 && value.getClass().getName().startsWith("java.util.Immutable")
          ? reversed(sorted(items, false))
          : items;
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return drain(Shape.TUPLE, Arrays.asList(entry.getKey(), entry.getValue()).iterator(), depth);
    } else if (value instanceof Optional<?> optional) {
      return drain(Shape.TUPLE, optional.stream().iterator(), depth);
    }
    Iterator<?> iterator = iteratorOf(value);
    return iterator == null ? null : drain(Shape.SEQUENCE, iterator, depth);
  }

  private static Object reversed(Object copy) {
    if (copy instanceof Items group) {
      Collections.reverse(group.items);
    }
    return copy;
  }

  private static Iterator<?> iteratorOf(Object value) {
    if (value instanceof Iterable<?> iterable) {
      return iterable.iterator();
    } else if (value instanceof Iterator<?> iterator) {
      return iterator;
    } else if (value instanceof Enumeration<?> enumeration) {
      return enumeration.asIterator();
    } else if (value instanceof Spliterator<?> spliterator) {
      return Spliterators.iterator(spliterator);
    }
    return value instanceof BaseStream<?, ?> stream ? stream.sequential().iterator() : null;
  }

  private Object drain(Shape shape, Iterator<?> iterator, int depth) throws Throwable {
    List<Object> items = new ArrayList<>();
    while (iterator.hasNext()) {
      if (budget-- <= 0) {
        items.add(new Word("and more"));
        break;
      }
      items.add(copy(iterator.next(), depth + 1));
    }
    return new Items(shape, items);
  }

  private Object observed(Object value, int depth) throws Throwable {
    if (!isResult && Functions.bodyOf(value) instanceof SampleFunction function) {
      return new Items(Shape.SEQUENCE, List.copyOf(function.calls()));
    }
    Method function = isResult ? functionOf(value) : null;
    if (function != null) {
      return sample(function, value, depth);
    }
    if (PRINTED_PACKAGES.contains(value.getClass().getPackageName())
        && Observers.of(value.getClass()).stream().anyMatch(m -> m.getName().equals("toString"))) {
      return new Word(value.toString());
    }
    List<Object> shown = new ArrayList<>();
    for (Method observer : observersOf(value)) {
      Object each = Observers.read(observer, value);
      if (!UNKNOWN.equals(each)) {
        shown.add(new Word(observer.getName() + "=" + each));
      }
    }
    return shown.isEmpty() ? UNKNOWN : new Items(Shape.TUPLE, shown);
  }

  private List<Method> observersOf(Object value) {
    for (Twin twin : twins) {
      boolean isOriginal = twin.from().isInstance(value);
      if (twin.conversion() == null && (isOriginal || twin.to().isInstance(value))) {
        return twin.observers().stream()
            .map(each -> isOriginal ? each.original() : each.replacement())
            .toList();
      }
    }
    return Observers.of(value.getClass());
  }

  private Method functionOf(Object value) {
    for (Class<?> type : Types.hierarchy(value.getClass())) {
      boolean usual =
          type == Comparator.class || type.getPackageName().equals("java.util.function");
      if ((usual || twins.stream().anyMatch(twin -> twin.from() == type || twin.to() == type))
          && Types.function(type) != null) {
        return Types.function(type);
      }
    }
    return null;
  }

  /** What a function gives for each of some arguments. */
  private Object sample(Method function, Object value, int depth) throws Throwable {
    int arity = function.getParameterCount();
    if (arity > 2 || function.getReturnType() == void.class) {
      return UNKNOWN;
    }
    List<Object> results = new ArrayList<>();
    int size = SAMPLES.size();
    sampling = true;
    try {
      for (int i = 0; i < (arity == 0 ? 1 : arity == 1 ? size : size * size); i++) {
        Object[] pair = {SAMPLES.get(i % size), SAMPLES.get(i / size)};
        try {
          Object result = function.invoke(value, Arrays.copyOf(pair, arity));
          boolean compares = value instanceof Comparator && result instanceof Integer;
          results.add(compares ? Integer.signum((Integer) result) : copy(result, depth + 1));
        } catch (InvocationTargetException | IllegalArgumentException e) {
          results.add(THROWS);
        }
      }
    } finally {
      sampling = false;
    }
    return results.stream().allMatch(THROWS::equals) ? UNKNOWN : new Items(Shape.TUPLE, results);
  }
}
