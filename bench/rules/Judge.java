import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;

/** Runs a call and its replacement on the same random values, for judge.py. */
@SuppressWarnings({"DefaultPackage", "UnnecessaryStringBuilder"}) // The builder is an input.
final class Judge {
  interface Call {
    Object on(Object[] arguments) throws Throwable;
  }

  private static final int TRIALS = 3000;
  private static final String LETTERS =
      "aAbeEzZ059 _-+.,/\\%$\t\n\r"
          + "\0\u001f\u0085\u00a0\u00b5\u00ff\u0131\u0660\u2028\u3000\ufb01\ud835\udc00";
  private static final Pattern SIZED =
      Pattern.compile(
          "(?i).*(repeat|pad|center|capacity|size|pow|factorial|binomial|ensure|random).*");
  private static final long[] EDGES = {
    0,
    1,
    -1,
    127,
    128,
    -129,
    255,
    256,
    65535,
    65536,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };
  private static final double[] REALS = {
    0, -0.0, 0.1, -7.5, Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, 4.9e-324
  };

  private final Random random;
  private final boolean takesSize;
  private final boolean hasTexts;
  private String lastText = "";

  private Judge(long seed, boolean takesSize) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.takesSize = takesSize;
    hasTexts = random.nextBoolean();
  }

  /** Prints a line with the number, the verdict and the evidence. */
  static void judge(
      int number, Class<?> owner, String name, Class<?>[] types, Call original, Call replacement) {
    boolean takesSize = SIZED.matcher(name).matches();
    String verdict = "untested\t" + owner.getName();
    for (int trial = 0; trial < (types.length == 0 ? 1 : TRIALS); trial++) {
      String expected = outcome(original, new Judge(trial, takesSize).values(types));
      String actual = outcome(replacement, new Judge(trial, takesSize).values(types));
      // What shows an identity, or the time, cannot be compared.
      if (expected.startsWith("throws")
          || !expected.equals(outcome(original, new Judge(trial, takesSize).values(types)))
          || name.matches(".*(Time|now).*")) {
        continue;
      }
      verdict =
          expected.equals(actual)
              ? "agrees\t"
              : "differs\t%s: %s, but %s"
                  .formatted(show(new Judge(trial, takesSize).values(types)), expected, actual);
      if (!expected.equals(actual)) {
        break;
      }
    }
    System.out.println(number + "\t" + verdict);
  }

  private static String outcome(Call call, Object[] arguments) {
    try {
      return show(call.on(arguments)) + " leaving " + show(arguments);
    } catch (Throwable e) {
      return "throws " + e.getClass().getName();
    }
  }

  private static String show(Object value) {
    List<String> items = new ArrayList<>();
    if (value != null && value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        items.add(show(Array.get(value, i)));
      }
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, each) -> items.add(show(key) + "=" + show(each)));
    } else if (value instanceof Iterable<?> all) {
      all.forEach(each -> items.add(show(each)));
    } else if (value instanceof Optional<?> optional) {
      return "optional " + show(optional.orElse(null));
    } else if (value instanceof CharSequence || value instanceof Character) {
      return value
              .toString()
              .chars()
              .mapToObj(c -> c < ' ' || c > '~' ? "\\u%04x".formatted(c) : Character.toString(c))
              .reduce("'", String::concat)
          + "'";
    } else {
      // An object of another class is shown by nothing: a rule may map its type.
      return value == null || value instanceof Number || value instanceof Boolean
          ? String.valueOf(value)
          : "an object";
    }
    return items.toString();
  }

  private Object[] values(Class<?>[] types) {
    return Arrays.stream(types).map(this::value).toArray();
  }

  private Object value(Class<?> declared) {
    Class<?> type = MethodType.methodType(declared).unwrap().returnType();
    if (!declared.isPrimitive() && random.nextInt(8) == 0) {
      return null;
    } else if (type.isPrimitive()) {
      return primitive(type);
    } else if (type.isArray()) {
      Object array = Array.newInstance(type.getComponentType(), random.nextInt(5));
      for (int i = 0; i < Array.getLength(array); i++) {
        Array.set(array, i, value(type.getComponentType()));
      }
      return array;
    } else if (type == Object.class || type == Comparable.class) {
      return hasTexts ? text() : primitive(int.class);
    }
    return type.isAssignableFrom(String.class)
        ? type == String.class || random.nextBoolean() ? text() : new StringBuilder(text())
        : container(type);
  }

  private Object container(Class<?> type) {
    Collection<Object> items =
        type == Set.class
            ? new LinkedHashSet<>()
            : type != List.class && random.nextInt(4) == 0 ? new ArrayDeque<>() : new ArrayList<>();
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int left = random.nextInt(5); left > 0; left--) {
      Object item = value(Object.class);
      map.put(item, value(Object.class));
      items.addAll(item == null && items instanceof ArrayDeque ? List.of() : Arrays.asList(item));
    }
    return type == Map.class ? map : items;
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    int from = random.nextInt(lastText.length() + 1);
    switch (random.nextInt(6)) {
      case 0 -> text.append(lastText);
      case 1 -> text.append(lastText, from, Math.min(lastText.length(), from + 2));
      case 2 -> text.append(primitive(random.nextBoolean() ? long.class : double.class));
      default ->
          random
              .ints(random.nextInt(7), 0, LETTERS.length())
              .forEach(at -> text.append(LETTERS.charAt(at)));
    }
    lastText = text.toString();
    return lastText;
  }

  private Object primitive(Class<?> type) {
    long whole =
        takesSize || random.nextInt(3) > 0
            ? random.nextInt(13) - 3
            : random.nextBoolean()
                ? EDGES[random.nextInt(EDGES.length)]
                : random.nextLong() >> random.nextInt(64);
    double real = random.nextBoolean() ? REALS[random.nextInt(REALS.length)] : whole / 4.0;
    return switch (type.getName()) {
      case "boolean" -> random.nextBoolean();
      case "char" ->
          random.nextInt(4) == 0
              ? (char) random.nextInt(random.nextBoolean() ? 256 : 65536)
              : LETTERS.charAt(random.nextInt(LETTERS.length()));
      case "byte" -> (byte) whole;
      case "short" -> (short) whole;
      case "int" -> (int) whole;
      case "long" -> whole;
      case "float" -> (float) real;
      default -> real;
    };
  }
}
