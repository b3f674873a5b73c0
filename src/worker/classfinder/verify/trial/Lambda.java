package classfinder.verify.trial;

import classfinder.expr.Types;
import classfinder.verify.guard.TrialSkippedException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An object of any functional interface. It gives one of two results, by the text of its arguments,
 * so that both sides get the same function and a counterexample can spell it. A comparator orders
 * by text, downwards if {@code even} is true; a consumer records its calls.
 */
public record Lambda(Class<?> type, Argument even, Argument odd) implements Argument {
  private static final int MOST_RECORDED = 1000;

  /** The calls that a consumer got, or null if the object is not a lambda. */
  static List<Object> received(Object object) {
    return Proxy.isProxyClass(object.getClass())
            && Proxy.getInvocationHandler(object) instanceof Handler handler
        ? handler.received
        : null;
  }

  @Override
  public Object make(ClassUnderTest side, Class<?> target) {
    Class<?> shape = shapeOn(side, target);
    return Proxy.newProxyInstance(
        shape.getClassLoader(), new Class<?>[] {shape}, new Handler(side, shape));
  }

  @Override
  public String source(CounterexamplePrinter printer, Class<?> target) {
    Class<?> shape = shapeOn(printer.side, target);
    Method method = Types.function(shape);
    List<String> names =
        IntStream.range(0, method.getParameterCount()).mapToObj(i -> "x" + i).toList();
    String text = names.stream().collect(Collectors.joining(" + ", "\"\" + ", ""));
    String body;
    if (shape == Comparator.class) {
      body = (descends() ? "-" : "") + "(\"\" + x0).compareTo(\"\" + x1)";
    } else if (method.getReturnType() == void.class) {
      body = names.isEmpty() ? "{}" : "System.out.println(" + text + ")";
    } else {
      body = even.source(printer, method.getReturnType());
      if (!names.isEmpty() && !even.equals(odd)) {
        body =
            "("
                + text
                + ").hashCode() % 2 == 0 ? "
                + body
                + " : "
                + odd.source(printer, method.getReturnType());
      }
    }
    return "(" + Types.sourceName(shape) + ") (" + String.join(", ", names) + ") -> " + body;
  }

  private boolean descends() {
    return even.equals(new Literal(true));
  }

  private Class<?> shapeOn(ClassUnderTest side, Class<?> target) {
    Class<?> shape = Types.function(target) == null ? side.counterpart(type, target) : target;
    if (Types.function(shape) == null) {
      throw TrialSkippedException.cannotMake(target);
    }
    return shape;
  }

  private final class Handler implements InvocationHandler {
    private final ClassUnderTest side;
    private final Class<?> shape;
    private final List<Object> received = new ArrayList<>();

    Handler(ClassUnderTest side, Class<?> shape) {
      this.side = side;
      this.shape = shape;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] given) throws Throwable {
      Object[] arguments = given == null ? new Object[0] : given;
      if (method.isDefault()) {
        return InvocationHandler.invokeDefault(proxy, method, arguments);
      }
      if (method.getDeclaringClass() != Object.class) {
        return apply(method.getReturnType(), arguments);
      }
      return switch (method.getName()) {
        case "equals" -> proxy == arguments[0];
        case "hashCode" -> 1;
        default -> "lambda";
      };
    }

    private Object apply(Class<?> result, Object[] arguments) {
      if (shape == Comparator.class) {
        return (descends() ? -1 : 1)
            * String.valueOf(arguments[0]).compareTo(String.valueOf(arguments[1]));
      }
      if (result == void.class) {
        if (received.size() < MOST_RECORDED) {
          received.add(
              arguments.length == 1
                  ? arguments[0]
                  : new Snapshotter.Tuple(Arrays.asList(arguments)));
        }
        return null;
      }
      StringBuilder text = new StringBuilder();
      for (Object argument : arguments) {
        text.append(argument);
      }
      return (text.toString().hashCode() % 2 == 0 ? even : odd).make(side, result);
    }
  }
}
