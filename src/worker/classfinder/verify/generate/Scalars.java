package classfinder.verify.generate;

import classfinder.expr.Types;
import classfinder.verify.trial.Literal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Draws the numbers and strings of one trial. Most are small, so that they collide with each other
 * and are valid as indices and sizes; some are wide, so that a year is not mistaken for its last
 * two digits.
 */
final class Scalars {
  private static final List<String> WORDS = List.of("a", "b", "c", "d", "ab", "Ab", "key", "x1");
  private static final List<String> TEXTS =
      List.of(
          "",
          " ",
          "a b",
          "a,b,c",
          "one two three",
          "Hello World",
          " padded ",
          "mIxEd cAsE text",
          "UPPER_CASE",
          "camelCase",
          "a.b-c",
          "a\tb\nc",
          "caf\u00e9",
          "the quick brown fox jumps",
          "<a>&'",
          "abcabc",
          "0",
          "12",
          "-7",
          "3.5",
          "true",
          "2021-03-04",
          "1999-12-31",
          "2020-02-29",
          "2021-03-04T05:06:07Z",
          "1999-12-31T23:59:59.123Z",
          "2021-01-03T14:15:16.789",
          "14:15:16.789",
          "PT90.5S",
          "a\ud83d\ude00",
          "+02:00",
          "UTF-8",
          "UTF-16",
          "1.10.2",
          "a/b/../c.txt",
          "%s of %s");
  private static final String CHARACTERS = "abcAB ,.-1";

  /**
   * The size that most arrays, matrices and bounds of this trial share, so that they fit together.
   */
  final int size;

  private final Random random;
  private final boolean textual;
  private final boolean wide;
  private final InputHints hints;

  /** Later calls of a trial often repeat these, and so find what earlier ones stored. */
  private final List<Literal> drawn = new ArrayList<>();

  private final List<Literal> elements = new ArrayList<>();

  private boolean wideAllowed;
  private boolean extremeAllowed;
  private boolean drewWide;

  Scalars(Random random, InputHints hints) {
    this.random = random;
    this.hints = hints;
    size = 1 + random.nextInt(4);
    textual = random.nextInt(3) == 0;
    wide = random.nextInt(3) == 0;
  }

  static boolean covers(Class<?> type) {
    Class<?> boxed = Types.box(type);
    return Types.isNumeric(type)
        || List.of(Boolean.class, Character.class, String.class, CharSequence.class).contains(boxed)
        || List.of(Number.class, BigInteger.class, BigDecimal.class).contains(boxed);
  }

  /** Sets what the next call's arguments may be. At most one of them is wide. */
  void beginCall(boolean wideNumbers, boolean extremeNumbers) {
    wideAllowed = wide && wideNumbers;
    extremeAllowed = extremeNumbers;
    drewWide = false;
  }

  /**
   * A value for a type variable or {@code Object}. One trial uses one type, so that its values can
   * be compared.
   */
  Literal element() {
    if (!elements.isEmpty() && random.nextInt(3) == 0) {
      return pick(elements);
    }
    Literal element = new Literal(textual ? pick(WORDS.subList(0, 5)) : (Object) random.nextInt(6));
    elements.add(element);
    return element;
  }

  Literal draw(Class<?> type) {
    Class<?> boxed = Types.box(type);
    if (!drawn.isEmpty() && random.nextInt(5) == 0) {
      Literal earlier = pick(drawn);
      boolean small =
          !(earlier.value() instanceof Number number) || Math.abs(number.doubleValue()) < 13;
      if (boxed.isInstance(earlier.value()) && (small || wideAllowed && !drewWide)) {
        drewWide |= !small;
        return earlier;
      }
    }
    Literal fresh = fresh(boxed);
    drawn.add(fresh);
    return fresh;
  }

  private Literal fresh(Class<?> boxed) {
    if (boxed == Boolean.class) {
      return new Literal(random.nextBoolean());
    } else if (boxed == Character.class) {
      return new Literal(CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
    } else if (boxed == String.class || boxed == CharSequence.class) {
      return new Literal(text());
    } else if (boxed == Double.class || boxed == Float.class || boxed == BigDecimal.class) {
      return new Literal(
          Literal.convert(random.nextInt(4) == 0 ? whole(boxed) : fraction(), boxed));
    }
    return new Literal(
        Literal.convert(whole(boxed), boxed == Number.class ? Integer.class : boxed));
  }

  /** An item of an array. Fractions are never round, so that a matrix is not singular by chance. */
  Literal item(Class<?> type) {
    if (type == byte.class && random.nextBoolean()) {
      return new Literal((byte) random.nextInt(256));
    }
    return type == double.class || type == float.class
        ? new Literal(Literal.convert(fraction(), type))
        : draw(type);
  }

  private double fraction() {
    return (random.nextInt(1400) - 400) / 100.0;
  }

  private long whole(Class<?> type) {
    if (extremeAllowed && random.nextInt(3) == 0) {
      long most = type == Long.class && random.nextBoolean() ? Long.MAX_VALUE : Integer.MAX_VALUE;
      return pick(List.of(most, most - 1, -most - 1, 1L << 16, 1L << 30, 1_000_003L));
    }
    if (wideAllowed && !drewWide && random.nextInt(5) < 2) {
      drewWide = true;
      if (hints.hugeNumbers() && random.nextInt(3) == 0) {
        // Beyond a short, or beyond an int, yet far from overflow.
        long huge =
            type == Long.class && random.nextBoolean()
                ? random.nextLong(2_000_000_000_000L)
                : 32_768L + random.nextInt(70_000);
        return random.nextInt(4) == 0 ? -huge : huge;
      }
      return pick(
          List.of(13 + random.nextInt(60), 64 + random.nextInt(340), 1890 + random.nextInt(220)));
    }
    int kind = random.nextInt(20);
    if (kind == 0) {
      return -1L - random.nextInt(5);
    }
    return kind < 5 ? size : kind < 9 ? random.nextInt(13) : random.nextInt(size + 2);
  }

  String text() {
    int kind = random.nextInt(5);
    return pick(
        kind == 0 && !hints.printed().isEmpty() ? hints.printed() : kind < 3 ? TEXTS : WORDS);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
