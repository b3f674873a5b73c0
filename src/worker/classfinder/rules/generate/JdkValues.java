package classfinder.rules.generate;

import static classfinder.expr.Expr.CONSTRUCTOR;

import classfinder.expr.SampleClasses;
import classfinder.rules.value.Input;
import classfinder.rules.value.Input.ArrayOf;
import classfinder.rules.value.Input.Call;
import classfinder.rules.value.Input.Constant;
import classfinder.rules.value.TestFolder;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.Enumeration;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How to make the values of the JDK that signatures use most. */
final class JdkValues {
  private static final List<Class<?>> COLLECTIONS =
      List.of(
          ArrayList.class,
          LinkedList.class,
          LinkedHashSet.class,
          HashSet.class,
          TreeSet.class,
          ArrayDeque.class);
  private static final List<Class<?>> MAPS =
      List.of(LinkedHashMap.class, HashMap.class, TreeMap.class);
  private static final List<Class<?>> CLASSES =
      List.of(
          String.class,
          Integer.class,
          int.class,
          StringBuilder.class,
          ArrayList.class,
          Map.Entry.class,
          int[].class,
          Object.class,
          IllegalStateException.class,
          RuntimeException.class,
          Thread.State.class,
          SampleClasses.Hidden.class,
          SampleClasses.Failing.class);
  private static final List<String> ZONES =
      List.of("UTC", "Europe/Paris", "Asia/Kolkata", "GMT-03:00", "America/New_York");
  private static final long YEAR_MILLIS = 31_557_600_000L;

  private final Random random;
  private final Samples samples;

  JdkValues(Random random, Samples samples) {
    this.random = random;
    this.samples = samples;
  }

  /** {@code element} draws a value of a type argument, by its position. Null for other types. */
  Input container(Class<?> type, IntFunction<Input> element) {
    if (type == Iterator.class || type == Stream.class) {
      return Call.on(
          container(ArrayList.class, element), type == Stream.class ? "stream" : "iterator");
    } else if (type == Iterable.class && random.nextInt(4) == 0) {
      return new Input.Iterated(container(ArrayList.class, element));
    } else if (type == Enumeration.class) {
      return Call.of(Collections.class, "enumeration", container(ArrayList.class, element));
    } else if (type == Optional.class) {
      return Call.of(type, "ofNullable", random.nextInt(3) == 0 ? Constant.NULL : element.apply(0));
    } else if (type == Map.Entry.class) {
      return Call.of(
          AbstractMap.SimpleEntry.class, CONSTRUCTOR, element.apply(0), element.apply(1));
    }
    Class<?> map = implementation(type, MAPS);
    Class<?> collection = implementation(type, COLLECTIONS);
    List<Input> items = new ArrayList<>();
    List<Call> puts = new ArrayList<>();
    for (int left = map == null && collection == null ? 0 : samples.length(); left > 0; left--) {
      if (collection != null) {
        items.add(element.apply(0));
      } else {
        puts.add(Call.on(Call.of(map, CONSTRUCTOR), "put", element.apply(0), element.apply(1)));
      }
    }
    if (collection != null) {
      return Call.of(
          collection,
          CONSTRUCTOR,
          Call.of(Arrays.class, "asList", new ArrayOf(Object.class, items)));
    }
    return map == null ? null : new Input.Built(Call.of(map, CONSTRUCTOR), puts);
  }

  /** Mostly the first that fits. */
  private Class<?> implementation(Class<?> type, List<Class<?>> classes) {
    List<Class<?>> fitting = classes.stream().filter(type::isAssignableFrom).toList();
    if (fitting.isEmpty() || type == Cloneable.class) {
      return null;
    }
    return random.nextInt(3) == 0 ? samples.pick(fitting) : fitting.get(0);
  }

  /** Null for a type that is not known here. */
  Input value(Class<?> type) {
    if (type == File.class || type == Path.class) {
      Input file = Call.of(File.class, CONSTRUCTOR, fileName());
      return type == File.class ? file : Call.on(file, "toPath");
    } else if (type == Class.class) {
      return new Constant(Class.class, samples.pick(CLASSES));
    } else if (type == Charset.class) {
      return Call.of(type, "forName", oneOf("UTF-8", "UTF-8", "ISO-8859-1", "UTF-16", "US-ASCII"));
    } else if (type == Locale.class) {
      return Call.of(type, "forLanguageTag", oneOf("en-US", "de-DE", "tr-TR", "fr", "und"));
    } else if (type == Pattern.class) {
      return Call.of(type, "compile", oneOf("a", "b+", "\\s+", "^a.*", ",", "[A-Z]"));
    } else if (type == URI.class || type == URL.class) {
      Input uri =
          Call.of(
              URI.class, "create", oneOf("file:/none/a.txt", "file:/none/b%20c", "file:/none/"));
      return type == URI.class ? uri : Call.on(uri, "toURL");
    } else if (type == BigInteger.class || type == BigDecimal.class) {
      Class<?> source = type == BigInteger.class ? long.class : double.class;
      return Call.of(type, "valueOf", new Constant(source, samples.primitive(source)));
    } else if (type == ByteBuffer.class) {
      return Call.of(type, "wrap", bytes());
    } else if (type.isAssignableFrom(IllegalStateException.class)) {
      return Call.of(IllegalStateException.class, CONSTRUCTOR, Constant.of(samples.word()));
    }
    Input time = time(type);
    return time == null ? stream(type) : time;
  }

  Input fileName() {
    return Constant.of(samples.pick(TestFolder.NAMES));
  }

  Input bytes() {
    List<Input> items = new ArrayList<>();
    for (byte each : samples.text().getBytes(StandardCharsets.UTF_8)) {
      items.add(
          Constant.of(samples.wild && random.nextInt(20) == 0 ? (byte) random.nextInt() : each));
    }
    return new ArrayOf(byte.class, items);
  }

  private Input time(Class<?> type) {
    Input millis =
        new Constant(
            long.class,
            random.nextLong(samples.sometimes() ? -60 * YEAR_MILLIS : 0, 66 * YEAR_MILLIS));
    Input zone = Call.of(ZoneId.class, "of", Constant.of(samples.pick(ZONES)));
    if (type == Date.class) {
      return Call.of(type, CONSTRUCTOR, millis);
    } else if (type == ZoneId.class || type == TimeZone.class) {
      return type == ZoneId.class ? zone : Call.of(type, "getTimeZone", zone);
    } else if (type == Duration.class) {
      return Call.of(type, "ofMillis", new Constant(long.class, samples.primitive(long.class)));
    }
    Input instant = Call.of(Instant.class, "ofEpochMilli", millis);
    if (type == Calendar.class || type == GregorianCalendar.class) {
      return Call.of(GregorianCalendar.class, "from", Call.on(instant, "atZone", zone));
    }
    return type == Instant.class ? instant : null;
  }

  private Input stream(Class<?> type) {
    if (type.isAssignableFrom(BufferedInputStream.class)) {
      Input in = Call.of(ByteArrayInputStream.class, CONSTRUCTOR, bytes());
      // A sequence gives short reads, and a buffer shows whether it was closed.
      return type == InputStream.class && random.nextBoolean()
          ? Call.of(
              SequenceInputStream.class, CONSTRUCTOR, in, Call.of(in.type(), CONSTRUCTOR, bytes()))
          : Call.of(BufferedInputStream.class, CONSTRUCTOR, in);
    } else if (type.isAssignableFrom(BufferedReader.class)) {
      Input in = Call.of(StringReader.class, CONSTRUCTOR, Constant.of(samples.text()));
      return type == Reader.class ? in : Call.of(BufferedReader.class, CONSTRUCTOR, in);
    } else if (type.isAssignableFrom(ByteArrayOutputStream.class)) {
      Input empty = Call.of(ByteArrayOutputStream.class, CONSTRUCTOR);
      return new Input.Built(empty, List.of(Call.on(empty, "writeBytes", bytes())));
    } else if (type.isAssignableFrom(StringWriter.class)) {
      return Call.of(StringWriter.class, CONSTRUCTOR);
    }
    boolean isBuffer =
        type.getPackageName().equals("java.lang") && Appendable.class.isAssignableFrom(type);
    return isBuffer ? Call.of(type, CONSTRUCTOR, Constant.of(samples.text())) : null;
  }

  private Input oneOf(String... texts) {
    return Constant.of(samples.pick(List.of(texts)));
  }
}
