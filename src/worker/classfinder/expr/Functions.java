package classfinder.expr;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

/** Makes objects of functional interfaces that are known only at run time. */
public final class Functions {
  private Functions() {}

  /** An object of the interface whose one abstract method passes its arguments to {@code body}. */
  public static Object implement(Class<?> type, Bound.Evaluator body) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new Handler(body));
  }

  /** The body of an object that {@link #implement} made, or else null. */
  public static Bound.Evaluator bodyOf(Object object) {
    return Proxy.isProxyClass(object.getClass())
            && Proxy.getInvocationHandler(object) instanceof Handler handler
        ? handler.body
        : null;
  }

  private record Handler(Bound.Evaluator body) implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object[] given) throws Throwable {
      Object[] arguments = given == null ? new Object[0] : given;
      if (method.isDefault()) {
        return InvocationHandler.invokeDefault(proxy, method, arguments);
      } else if (method.getDeclaringClass() == Object.class) {
        return switch (method.getName()) {
          case "equals" -> proxy == arguments[0];
          case "hashCode" -> 1;
          default -> "lambda";
        };
      }
      Object result = body.evaluate(arguments);
      Class<?> type = method.getReturnType();
      return type.isPrimitive() && type != void.class ? Operators.convert(result, type) : result;
    }
  }
}
