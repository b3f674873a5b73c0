package classfinder.verify.trial;

import classfinder.expr.Types;
import classfinder.verify.guard.TrialSkippedException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** A number, boolean, character, string or null. */
public record Literal(Object value) implements Argument {
  public static final Literal NULL = new Literal(null);

  public boolean isNull() {
    return value == null;
  }

  public boolean isNegative() {
    return value instanceof Number number && number.doubleValue() < 0;
  }

  public boolean isZero() {
    return value instanceof Number number && number.doubleValue() == 0;
  }

  @Override
  public Object make(ClassUnderTest side, Class<?> target) {
    if (!(value instanceof Number number) || !Types.isNumeric(target)) {
      return value;
    }
    Number converted = convert(number, target);
    if (converted.longValue() != number.longValue()
        && !(converted instanceof Float || converted instanceof Double)) {
      throw TrialSkippedException.cannotMake(target);
    }
    return converted;
  }

  public static Number convert(Number number, Class<?> type) {
    return switch (Types.box(type).getSimpleName()) {
      case "Byte" -> Byte.valueOf(number.byteValue());
      case "Short" -> Short.valueOf(number.shortValue());
      case "Integer" -> Integer.valueOf(number.intValue());
      case "Long" -> Long.valueOf(number.longValue());
      case "Float" -> Float.valueOf(number.floatValue());
      case "BigInteger" -> BigInteger.valueOf(number.longValue());
      case "BigDecimal" -> new BigDecimal(number.toString());
      default -> Double.valueOf(number.doubleValue());
    };
  }

  @Override
  public String source(CounterexamplePrinter printer, Class<?> target) {
    Object made = make(printer.side, target);
    if (made == null) {
      return "null";
    }
    return switch (made.getClass().getSimpleName()) {
      case "Byte" -> "(byte) " + made;
      case "Short" -> "(short) " + made;
      case "Long" -> made + "L";
      case "Float" -> made + "f";
      case "Character" -> "'" + escape(made.toString()).replace("'", "\\'") + "'";
      case "String" -> quote(made.toString());
      case "BigInteger", "BigDecimal" -> "new " + made.getClass().getName() + "(\"" + made + "\")";
      default -> made.toString();
    };
  }

  @Override
  public List<Literal> simpler() {
    if (value instanceof Number number) {
      double size = Math.abs(number.doubleValue());
      long whole = number.longValue();
      // Away from zero and the empty string: an ordinary example convinces more than an edge case.
      if (size == 0) {
        return List.of(new Literal(convert(1, value.getClass())));
      }
      return Stream.of(1L, 2L, 3L, whole / 2, whole)
          .filter(n -> n != 0 && (Math.abs((double) n) < size || n == size && isNegative()))
          .map(n -> new Literal(convert(n, value.getClass())))
          .toList();
    }
    if (value instanceof String text && text.length() > 1) {
      int half = text.length() / 2;
      return Stream.of(text.substring(0, half), text.substring(half), text.substring(1))
          .map(Literal::new)
          .toList();
    }
    return List.of();
  }

  static String quote(String text) {
    return '"' + escape(text) + '"';
  }

  /**
   * ASCII that is safe in a string literal and in a comment, where a Unicode escape could end the
   * line.
   */
  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> out.append('\\').append(c);
        case '\n' -> out.append("\\n");
        case '\t' -> out.append("\\t");
        default ->
            out.append(
                c >= ' ' && c <= '~' ? c : String.format(c < 128 ? "\\%03o" : "\\u%04x", (int) c));
      }
    }
    return out.toString();
  }
}
