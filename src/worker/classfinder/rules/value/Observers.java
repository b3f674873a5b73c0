package classfinder.rules.value;

import classfinder.expr.Members;
import classfinder.expr.Operators;
import classfinder.expr.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The methods that show an object's state: getters of numbers, text and constants. */
public final class Observers {
  private static final Pattern NAME =
      Pattern.compile("(get|is|has)[A-Z].*|get|size|length|name|toString|[a-z]+Value");
  private static final Pattern IDENTITY = Pattern.compile("@[0-9a-f]{4,8}\\b|\\$\\$Lambda");

  private static final ClassValue<List<Method>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          return collect(type);
        }
      };

  private Observers() {}

  public static List<Method> of(Class<?> type) {
    return BY_CLASS.get(type);
  }

  /** What the observer gives, as a snapshot. */
  public static Object read(Method observer, Object object) {
    try {
      Object value = observer.invoke(object);
      if (value instanceof String text && IDENTITY.matcher(text).find()) {
        return Snapshot.UNKNOWN;
      }
      return value instanceof Enum<?> constant ? constant.name() : String.valueOf(value);
    } catch (ReflectiveOperationException e) {
      return Snapshot.THROWS;
    }
  }

  private static List<Method> collect(Class<?> type) {
    if (Types.isOfJdk(type) && !Types.isApi(type)) {
      return of(type.getSuperclass() == null ? Object.class : type.getSuperclass());
    }
    List<Method> observers = new ArrayList<>();
    for (Executable member : type == Object.class ? List.<Executable>of() : Members.of(type)) {
      if (member instanceof Method method
          && Members.needsReceiver(method)
          && method.getParameterCount() == 0
          && NAME.matcher(method.getName()).matches()
          && !method.getName().contains("And")
          && isPlain(method.getReturnType())) {
        observers.add(method);
      }
    }
    return observers;
  }

  private static boolean isPlain(Class<?> type) {
    return Operators.unbox(type).isPrimitive() && type != void.class
        || type == String.class
        || type.isEnum();
  }
}
