package classfinder.rules.generate;

import classfinder.expr.Operators;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Draws the strings and numbers of one example. Later ones are often made from earlier ones, so
 * that a text contains another and an index is near a length.
 */
final class Samples {
  private static final List<String> WORDS = List.of("a", "b", "ab", "c", "d", "Ab", "key", "x1");
  private static final List<String> PHRASES =
      List.of(
          "abcabc",
          "Title",
          "camelCase",
          "UPPER",
          "aaa",
          "Hi",
          "12",
          "7",
          "007",
          "1f",
          "true",
          "TRUE",
          "false",
          "a b",
          "a,b,,c",
          "one two  three",
          " padded ",
          "mIxEd In It",
          "a.b-c",
          ",",
          " ",
          ".",
          "<a>&'\"",
          "-7",
          "+3",
          "3.5",
          "1e3",
          "0x1F",
          "4294967295",
          "128",
          "255",
          "32768",
          "65535",
          "2147483648",
          "9223372036854775808",
          "\"a\"",
          "'b'",
          "a\\n\\s",
          "\\u0041",
          "a.",
          ".*",
          "99999999999999999999",
          "a/b/c.txt",
          "a\\b",
          "$1*(",
          "x=1&y=%20",
          "2021-03-04",
          "1999-12-31",
          "2021-03-04T05:06:07Z",
          "2021-01-03T14:15:16.789",
          "14:15:16",
          "PT90.5S",
          "+02:00",
          "yyyy-MM-dd",
          "HH:mm",
          "UTF-8",
          "ISO-8859-1",
          "UTF-16",
          "Europe/Paris",
          "UTC",
          "file:/a/b?c#d",
          "java.lang.String");
  private static final List<String> AWKWARD =
      List.of(
          "",
          "",
          "",
          "  ",
          "\t",
          "\n",
          "a\r\nb\n",
          "a\nb",
          "\ufb01",
          "\0a\1",
          "\u001c",
          "\013\f",
          "caf\u00e9",
          "\u00a0",
          "\u2003a\u2003",
          "\u2003",
          "\u0085",
          "stra\u00dfe",
          "\u0130i\u0131I",
          "\u20ac\u4e2d",
          "a\ud83d\ude00",
          "\ud83d",
          "\u0661\u0662",
          "\u01c6",
          "e\u0301",
          "null");
  private static final String CHARACTERS = "abcABIz019 ,.-_$/";
  private static final String AWKWARD_CHARACTERS =
      "\0\t\n\r"
          + "\013\u001c\u007f\u0085\u009f\u00a0\u00e9\u00df\u0130\u0661\u2003\u2160\u4e2d\ud83d\uffff";
  private static final long[] EXTREMES = {
    Long.MAX_VALUE,
    Long.MIN_VALUE,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    Integer.MAX_VALUE - 1,
    1L << 32,
    (1L << 53) + 1,
    1 << 30,
    3_000_000_000L
  };
  private static final double[] REALS = {
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    -0.0,
    0,
    Double.MIN_VALUE,
    Double.MAX_VALUE,
    0.5,
    -0.5,
    2.5,
    -1.5,
    1e-9,
    1e19,
    0.49999999999999994
  };

  private final Random random;
  private final ClassHints hints;
  private final List<String> texts = new ArrayList<>();
  private final List<Long> numbers = new ArrayList<>();

  /** Whether a number may be far above 100,000. Taken as a size, it would exhaust the memory. */
  boolean extremes;

  /** Whether the values may be empty, negative, huge or non-ASCII. */
  boolean wild;

  /** Whether a text was one that the class itself printed. */
  boolean drewPrinted;

  Samples(Random random, ClassHints hints) {
    this.random = random;
    this.hints = hints;
  }

  boolean sometimes() {
    return wild && random.nextInt(3) == 0;
  }

  String word() {
    return WORDS.get(random.nextInt(random.nextBoolean() ? 3 : WORDS.size()));
  }

  /** A new object, unless it is meant to be an earlier one. */
  String text() {
    if (!texts.isEmpty() && random.nextInt(12) == 0) {
      return pick(texts);
    }
    String text = String.valueOf(fresh().toCharArray());
    texts.add(text);
    numbers.add((long) text.length());
    return text;
  }

  private String fresh() {
    if (!texts.isEmpty() && random.nextInt(5) < 2) {
      return variantOf(pick(texts));
    } else if (sometimes()) {
      return switch (random.nextInt(4)) {
        case 0 -> pick(AWKWARD) + pick(PHRASES) + pick(AWKWARD);
        case 1 -> word() + character() + character();
        default -> pick(AWKWARD);
      };
    }
    int kind = random.nextInt(20);
    if (kind < 4 && !hints.printed().isEmpty()) {
      drewPrinted = true;
      return pick(hints.printed());
    } else if (kind < 6 && !hints.texts().isEmpty()) {
      return random.nextInt(3) == 0 ? variantOf(pick(hints.texts())) : pick(hints.texts());
    } else if (kind == 6) {
      return (pick(PHRASES) + word()).repeat(wild ? 1 + random.nextInt(30) : 2);
    }
    return kind < 9 ? word() + pick(PHRASES) : kind < 12 ? word() : pick(PHRASES);
  }

  private String variantOf(String text) {
    int from = random.nextInt(text.length() + 1);
    int to = Math.min(text.length(), from + 1 + random.nextInt(2));
    return switch (random.nextInt(8)) {
      case 0 -> text.toUpperCase(Locale.ROOT);
      case 1 -> text.substring(0, to);
      case 2 -> text.substring(from);
      case 3, 4 -> text.substring(from, to);
      case 5 -> text + word();
      default -> text;
    };
  }

  char character() {
    String earlier = texts.isEmpty() ? "" : pick(texts);
    if (sometimes()) {
      return random.nextBoolean()
          ? AWKWARD_CHARACTERS.charAt(random.nextInt(AWKWARD_CHARACTERS.length()))
          : (char) random.nextInt(random.nextBoolean() ? 128 : 0x3000);
    }
    String among = earlier.isEmpty() || random.nextBoolean() ? CHARACTERS : earlier;
    return among.charAt(random.nextInt(among.length()));
  }

  /** A box of a primitive type. */
  Object primitive(Class<?> type) {
    if (type == boolean.class) {
      return random.nextBoolean();
    } else if (type == char.class) {
      return character();
    } else if (type == double.class || type == float.class) {
      double real = (random.nextInt(1200) + 1) / (sometimes() ? -100.0 : 100.0);
      return Operators.convert(
          sometimes()
              ? REALS[random.nextInt(REALS.length)]
              : random.nextInt(3) == 0 ? whole() : real,
          type);
    }
    return Operators.convert(whole(), type);
  }

  private long whole() {
    long number = sometimes() ? awkwardNumber() : plainNumber();
    numbers.add(number);
    return number;
  }

  private long plainNumber() {
    int kind = random.nextInt(20);
    if (kind < 3 && !numbers.isEmpty()) {
      return pick(numbers) + (kind == 0 ? random.nextInt(3) - 1 : 0);
    }
    return switch (kind) {
      case 3, 4 -> 0;
      case 5, 6 -> 13 + random.nextInt(47);
      case 7 -> random.nextBoolean() ? 60 + random.nextInt(940) : 1960 + random.nextInt(80);
      default -> 1 + random.nextInt(kind < 15 ? 4 : 12);
    };
  }

  private long awkwardNumber() {
    long sign = random.nextBoolean() ? 1 : -1;
    return switch (random.nextInt(extremes ? 9 : 6)) {
      case 0, 1 -> -1L - random.nextInt(2);
      case 2 -> -random.nextInt(300);
      case 3 -> (1L << random.nextInt(12)) - random.nextInt(2);
      case 4 -> hints.numbers().isEmpty() ? 0 : pick(hints.numbers()) + random.nextInt(3) - 1;
      case 5 -> sign * (32_768 + random.nextInt(40_000));
      case 6 -> sign * (random.nextLong() >>> (1 + random.nextInt(40)));
      default -> EXTREMES[random.nextInt(EXTREMES.length)];
    };
  }

  int length() {
    int length =
        sometimes() ? random.nextBoolean() ? 0 : 1 + random.nextInt(12) : 1 + random.nextInt(4);
    numbers.add((long) length);
    return length;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
