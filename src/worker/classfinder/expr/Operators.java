package classfinder.expr;

import java.lang.invoke.MethodType;
import java.util.List;

/** Java's operators and primitive conversions, on boxed values. */
public final class Operators {
  private static final List<String> COMPARISONS = List.of("==", "!=", "<", ">", "<=", ">=");

  private Operators() {}

  /** The primitive type of a box; any other type as it is. */
  public static Class<?> unbox(Class<?> type) {
    return type == Void.class ? type : MethodType.methodType(type).unwrap().returnType();
  }

  static boolean isArithmetic(Class<?> type) {
    return Types.isNumeric(type) || Types.box(type) == Character.class;
  }

  /** Binary numeric promotion. */
  static Class<?> promote(Class<?> left, Class<?> right) {
    for (Class<?> wide : List.of(double.class, float.class, long.class)) {
      if (unbox(left) == wide || unbox(right) == wide) {
        return wide;
      }
    }
    return int.class;
  }

  static Class<?> resultType(String operator, Class<?> left, Class<?> right) {
    if (COMPARISONS.contains(operator) || unbox(left) == boolean.class && right != String.class) {
      return boolean.class;
    } else if (operator.equals("+") && (left == String.class || right == String.class)) {
      return String.class;
    }
    return promote(left, isShift(operator) ? int.class : right);
  }

  /** A cast to a primitive type. Throws as unboxing does. */
  public static Object convert(Object value, Class<?> type) {
    if (type == boolean.class) {
      return ((Boolean) value).booleanValue();
    }
    Number number = number(value);
    return switch (type.getName()) {
      case "byte" -> Byte.valueOf(number.byteValue());
      case "short" -> Short.valueOf(number.shortValue());
      case "char" -> Character.valueOf((char) number.intValue());
      case "int" -> Integer.valueOf(number.intValue());
      case "long" -> Long.valueOf(number.longValue());
      case "float" -> Float.valueOf(number.floatValue());
      default -> Double.valueOf(number.doubleValue());
    };
  }

  public static Object unary(String operator, Object value) {
    return switch (operator) {
      case "!" -> !(Boolean) value;
      case "-" -> binary("*", value, -1);
      case "~" -> binary("^", value, -1);
      default -> binary("*", value, 1);
    };
  }

  /** Of primitive operands. It does not join strings, compare references or short-circuit. */
  public static Object binary(String operator, Object left, Object right) {
    if (left instanceof Boolean first) {
      boolean second = (Boolean) right;
      return switch (operator) {
        case "&" -> first && second;
        case "|" -> first || second;
        case "==" -> first == second;
        default -> first != second;
      };
    }
    Class<?> type = promote(left.getClass(), isShift(operator) ? int.class : right.getClass());
    Object result =
        type == double.class || type == float.class
            ? real(
                operator,
                number(convert(left, type)).doubleValue(),
                number(convert(right, type)).doubleValue())
            : whole(operator, number(left).longValue(), number(right).longValue(), type);
    return result instanceof Boolean ? result : convert(result, type);
  }

  private static boolean isShift(String operator) {
    return operator.startsWith("<<") || operator.startsWith(">>");
  }

  private static Number number(Object value) {
    return value instanceof Character c ? (Number) (int) c : (Number) value;
  }

  private static Object real(String operator, double a, double b) {
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "%" -> a % b;
      case "==" -> a == b;
      case "!=" -> a != b;
      case "<" -> a < b;
      case ">" -> a > b;
      case "<=" -> a <= b;
      case ">=" -> a >= b;
      default -> throw new LinkException(operator + " takes whole numbers");
    };
  }

  private static Object whole(String operator, long a, long b, Class<?> type) {
    long distance = b & (type == int.class ? 31 : 63);
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "%" -> a % b;
      case "&" -> a & b;
      case "|" -> a | b;
      case "^" -> a ^ b;
      case "<<" -> a << distance;
      case ">>" -> a >> distance;
      case ">>>" -> (type == int.class ? a & 0xFFFF_FFFFL : a) >>> distance;
      default -> real(operator, Long.compare(a, b), 0);
    };
  }
}
