package classfinder.protocol;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Reads and writes JSON as maps, lists, strings, integers, booleans and null. No message has a
 * fraction. The JDK has no JSON parser, and the worker must build with javac alone.
 */
public final class Json {
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  private final String text;
  private int position;

  private Json(String text) {
    this.text = text;
  }

  /** Integers become {@link BigInteger}s. Throws {@link MalformedMessageException}. */
  public static Object parse(String text) {
    Json parser = new Json(text);
    Object value = parser.value();
    parser.skipSpace();
    if (parser.position < text.length()) {
      throw parser.expected("the end");
    }
    return value;
  }

  /**
   * One line of ASCII. Half of a surrogate pair, which UTF-8 cannot hold, becomes a question mark.
   */
  public static String write(Object value) {
    if (value instanceof Map<?, ?> map) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      map.forEach((key, member) -> members.add(write(key) + ":" + write(member)));
      return members.toString();
    }
    if (value instanceof List<?> list) {
      StringJoiner items = new StringJoiner(",", "[", "]");
      list.forEach(item -> items.add(write(item)));
      return items.toString();
    }
    return value instanceof String string ? quote(string) : String.valueOf(value);
  }

  private static String quote(String string) {
    StringBuilder out = new StringBuilder("\"");
    for (int point : string.codePoints().toArray()) {
      if (Character.getType(point) == Character.SURROGATE) {
        out.append('?');
      } else if (point >= ' ' && point <= '~' && point != '"' && point != '\\') {
        out.append((char) point);
      } else {
        for (char unit : Character.toChars(point)) {
          out.append("\\u").append(HexFormat.of().toHexDigits(unit));
        }
      }
    }
    return out.append('"').toString();
  }

  private Object value() {
    if (accept("{")) {
      Map<String, Object> members = new LinkedHashMap<>();
      items("}", () -> members.put(key(), value()));
      return members;
    } else if (accept("[")) {
      List<Object> items = new ArrayList<>();
      items("]", () -> items.add(value()));
      return items;
    } else if (accept("\"")) {
      return restOfString();
    } else if (accept("true")) {
      return true;
    } else if (accept("false")) {
      return false;
    }
    return accept("null") ? null : integer();
  }

  private void items(String end, Runnable readItem) {
    if (!accept(end)) {
      do {
        readItem.run();
      } while (accept(","));
      require(end);
    }
  }

  private String key() {
    require("\"");
    String key = restOfString();
    require(":");
    return key;
  }

  private String restOfString() {
    StringBuilder string = new StringBuilder();
    for (char c = next(); c != '"'; c = next()) {
      string.append(c == '\\' ? escaped() : c);
    }
    return string.toString();
  }

  private char escaped() {
    char letter = next();
    if (letter == 'u') {
      String digits = new String(new char[] {next(), next(), next(), next()});
      if (digits.chars().allMatch(HexFormat::isHexDigit)) {
        return (char) HexFormat.fromHexDigits(digits);
      }
    } else if (ESCAPES.indexOf(letter) >= 0) {
      return ESCAPED.charAt(ESCAPES.indexOf(letter));
    }
    throw expected("an escape sequence");
  }

  private BigInteger integer() {
    int start = position;
    while (position < text.length() && "-0123456789".indexOf(text.charAt(position)) >= 0) {
      position++;
    }
    try {
      return new BigInteger(text.substring(start, position));
    } catch (NumberFormatException e) {
      throw expected("a value");
    }
  }

  private char next() {
    if (position == text.length()) {
      throw expected("the rest of a string");
    }
    return text.charAt(position++);
  }

  private boolean accept(String token) {
    skipSpace();
    boolean found = text.startsWith(token, position);
    position += found ? token.length() : 0;
    return found;
  }

  private void require(String token) {
    if (!accept(token)) {
      throw expected(token);
    }
  }

  private void skipSpace() {
    while (position < text.length() && " \t\r\n".indexOf(text.charAt(position)) >= 0) {
      position++;
    }
  }

  private MalformedMessageException expected(String what) {
    return new MalformedMessageException("expected " + what + " at character " + position);
  }
}
