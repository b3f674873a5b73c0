package classfinder.verify.trial;

import classfinder.expr.Types;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.regex.Pattern;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;

/**
 * Copies an object into a {@link Value}. This runs code of the classes under test, and uses up
 * iterators.
 */
final class Snapshotter {
  /**
   * Values that belong together, and keep their order even where the container around them has
   * none.
   */
  record Tuple(List<Object> parts) {}

  /** Streams may be endless, and structures cyclic. */
  private static final int MOST_ITEMS = 1000;

  private static final int MOST_DEPTH = 5;
  private static final Pattern IDENTITY = Pattern.compile("@[0-9a-f]{4,8}\\b|\\$\\$Lambda");

  private final ClassUnderTest side;
  private final Object receiver;
  private int budget = MOST_ITEMS;
  private Object unread;
  private boolean own;

  /**
   * {@code receiver} is the object that gave the values, or null: what a hash table gives has no
   * order.
   */
  Snapshotter(ClassUnderTest side, Object receiver) {
    this.side = side;
    this.receiver = receiver;
  }

  /**
   * {@code own} tells whether it stands for the two classes, and is not just of the same JDK class
   * as one of them.
   */
  Value ofArgument(Object object, boolean own) {
    this.own = own;
    return of(object, 0);
  }

  /**
   * A result of the side's own class stays unread: observers show it later, and each is judged
   * apart.
   */
  Value ofResult(Object object, boolean own) {
    this.own = own;
    unread = object;
    return of(object, 0);
  }

  private Value of(Object object, int depth) {
    if (object == null) {
      return Value.Word.NULL;
    }
    if (object instanceof Boolean || object instanceof Class) {
      return new Value.Word(Literal.escape(object.toString()));
    }
    if (object instanceof Enum<?> constant) {
      return new Value.Word(Literal.escape(constant.name()));
    }
    if (object instanceof CharSequence || object instanceof Character) {
      return new Value.Text(FileArgument.withoutFolder(object.toString()));
    }
    if (object instanceof Number number) {
      boolean plain =
          Types.isNumeric(number.getClass())
              || number instanceof BigInteger
              || number instanceof BigDecimal;
      return new Value.Numeric(plain ? number : Double.valueOf(number.doubleValue()));
    }
    if (depth > MOST_DEPTH) {
      return new Value.Opaque(object.getClass().getName(), null);
    }
    if (own
        && side.type.isInstance(object)
        && !(object instanceof Iterable || object instanceof Map || object instanceof Map.Entry)) {
      return opaque(object);
    }
    Value content = contentOf(object);
    if (content != null) {
      return content;
    }
    Iterator<?> items = itemsOf(object);
    return items == null ? opaque(object) : drain(items, isOrdered(object, depth), depth);
  }

  /** What a file or a buffer holds, or what is left in a stream; null for any other object. */
  private static Value contentOf(Object object) {
    try {
      if (object instanceof File || object instanceof Path) {
        return FileArgument.snapshot(new File(object.toString()));
      } else if (object instanceof ByteArrayOutputStream buffer) {
        return new Value.Text(buffer.toString(StandardCharsets.ISO_8859_1));
      } else if (object instanceof ByteBuffer buffer) {
        return new Value.Text(StandardCharsets.ISO_8859_1.decode(buffer.duplicate()).toString());
      } else if (object instanceof InputStream in) {
        return new Value.Text(new String(in.readNBytes(MOST_ITEMS), StandardCharsets.ISO_8859_1));
      } else if (object instanceof Reader in) {
        StringBuilder text = new StringBuilder();
        for (int c = in.read(); c >= 0 && text.length() < MOST_ITEMS; c = in.read()) {
          text.append((char) c);
        }
        return new Value.Text(text.toString());
      }
      return null;
    } catch (IOException e) {
      return new Value.Word("a closed stream");
    }
  }

  private boolean isOrdered(Object object, int depth) {
    return object instanceof Tuple
        || object instanceof Map.Entry
        || (depth > 0 || receiver == null || hasOrder(receiver)) && hasOrder(object);
  }

  private Value drain(Iterator<?> iterator, boolean ordered, int depth) {
    List<Value> items = new ArrayList<>();
    while (budget > 0 && iterator.hasNext()) {
      budget--;
      items.add(of(iterator.next(), depth + 1));
    }
    // The first items of two unordered containers need not be the same ones.
    return budget == 0 && !ordered
        ? new Value.Opaque("a large container", null)
        : new Value.Items(items, ordered);
  }

  private static Iterator<?> itemsOf(Object object) {
    List<Object> received = Lambda.received(object);
    if (received != null) {
      return received.iterator();
    } else if (object.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(object))
          .mapToObj(i -> Array.get(object, i))
          .iterator();
    } else if (object instanceof Tuple tuple) {
      return tuple.parts.iterator();
    } else if (object instanceof Map<?, ?> map) {
      return map.entrySet().iterator();
    } else if (object instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue()).iterator();
    } else if (object instanceof Iterable<?> iterable) {
      return iterable.iterator();
    } else if (object instanceof Iterator<?> iterator) {
      return iterator;
    } else if (object instanceof Enumeration<?> enumeration) {
      return enumeration.asIterator();
    } else if (object instanceof Spliterator<?> spliterator) {
      return Spliterators.iterator(spliterator);
    }
    BaseStream<?, ?> stream = streamOf(object);
    return stream == null ? null : stream.sequential().iterator();
  }

  private static BaseStream<?, ?> streamOf(Object object) {
    if (object instanceof Optional<?> optional) {
      return optional.stream();
    } else if (object instanceof OptionalInt optional) {
      return optional.stream();
    } else if (object instanceof OptionalLong optional) {
      return optional.stream();
    } else if (object instanceof OptionalDouble optional) {
      return optional.stream();
    }
    return object instanceof BaseStream<?, ?> stream ? stream : null;
  }

  private Value opaque(Object object) {
    if (side.type.isInstance(object) && (own || !Types.isOfJdk(side.type))) {
      return new Value.Opaque("an object", object == unread ? null : side.view(object));
    }
    String text = object.toString();
    String type = object.getClass().isHidden() ? "a lambda" : object.getClass().getName();
    return new Value.Opaque(
        type,
        text == null || IDENTITY.matcher(text).find()
            ? null
            : new Value.Text(FileArgument.withoutFolder(text)));
  }

  private static boolean hasOrder(Object object) {
    if (object instanceof List || object instanceof Queue || object instanceof SortedMap) {
      return true;
    }
    String name = object.getClass().getName();
    if (name.contains("Linked") || name.contains("Ordered")) {
      return true;
    }
    if (object instanceof Map<?, ?> map) {
      Set<?> entries = map.entrySet();
      return entries != null && hasOrder(entries);
    }
    if (object instanceof Collection<?> collection) {
      return collection.spliterator().hasCharacteristics(Spliterator.ORDERED);
    }
    // Primitive collections implement none of the JDK's interfaces.
    return !name.contains("Hash") || object instanceof Iterator || object instanceof Tuple;
  }
}
