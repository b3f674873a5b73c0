package classfinder.expr;

import java.math.BigInteger;
import java.util.Locale;

/** Converts between Java's literals and their values. */
public final class Literals {
  private Literals() {}

  /** A string, a box or null. Throws {@link LinkException} if a number does not fit its type. */
  public static Object valueOf(Expr.Literal literal) {
    String text = literal.text();
    if (text.startsWith("\"")) {
      return unquote(text);
    } else if (text.startsWith("'")) {
      return unquote(text).charAt(0);
    }
    return switch (text) {
      case "null" -> null;
      case "true" -> true;
      case "false" -> false;
      default -> number(text.replace("_", "").toLowerCase(Locale.ROOT));
    };
  }

  /** An expression of the value's type, in ASCII. The value is a string, a box or null. */
  public static Expr of(Object value) {
    if (value instanceof String text) {
      return new Expr.Literal(quote(text, '"'));
    } else if (value instanceof Character c) {
      return new Expr.Literal(quote(c.toString(), '\''));
    } else if (value instanceof Byte || value instanceof Short) {
      return new Expr.Cast(
          value instanceof Byte ? "byte" : "short", of(((Number) value).intValue()));
    } else if ((value instanceof Double || value instanceof Float)
        && !Double.isFinite(((Number) value).doubleValue())) {
      double real = ((Number) value).doubleValue();
      String field =
          Double.isNaN(real) ? "NaN" : real > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY";
      return new Expr.Name(value.getClass().getName() + "." + field);
    }
    String text = value + (value instanceof Long ? "L" : value instanceof Float ? "f" : "");
    return text.startsWith("-")
        ? new Expr.Unary("-", new Expr.Literal(text.substring(1)))
        : new Expr.Literal(text);
  }

  private static Object number(String text) {
    boolean hexadecimal = text.startsWith("0x");
    if (!hexadecimal && text.endsWith("f")) {
      return Float.valueOf(text);
    } else if (!hexadecimal && (text.contains(".") || text.contains("e") || text.endsWith("d"))) {
      return Double.valueOf(text);
    }
    boolean isLong = text.endsWith("l");
    String digits = isLong ? text.substring(0, text.length() - 1) : text;
    int radix = hexadecimal ? 16 : digits.startsWith("0b") ? 2 : digits.startsWith("0") ? 8 : 10;
    BigInteger value =
        new BigInteger(radix == 16 || radix == 2 ? digits.substring(2) : digits, radix);
    int bits = isLong ? Long.SIZE : Integer.SIZE;
    // The magnitude of the least value is allowed, for the minus before it.
    if (radix == 10
        ? value.subtract(BigInteger.ONE).bitLength() >= bits
        : value.bitLength() > bits) {
      throw new LinkException(text + " is too large for " + (isLong ? "a long" : "an int"));
    }
    return isLong ? (Object) value.longValue() : (Object) value.intValue();
  }

  private static String unquote(String quoted) {
    StringBuilder text = new StringBuilder();
    for (int at = 1; at < quoted.length() - 1; at++) {
      char c = quoted.charAt(at);
      if (c != '\\') {
        text.append(c);
      } else if (quoted.charAt(at + 1) == 'u') {
        text.append((char) Integer.parseInt(quoted, at + 2, at + 6, 16));
        at += 5;
      } else {
        text.append(c).append(quoted.charAt(++at));
      }
    }
    return text.toString().translateEscapes();
  }

  private static String quote(String text, char quote) {
    StringBuilder quoted = new StringBuilder().append(quote);
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      int escape = "\b\t\n\f\r\\".indexOf(c);
      if (c == quote || escape >= 0) {
        quoted.append('\\').append(c == quote ? quote : "btnfr\\".charAt(escape));
      } else if (c < ' ' || c > '~') {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append(quote).toString();
  }
}
