package classfinder.expr;

import classfinder.expr.Expr.MethodRef;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/** Finds the methods and constructors that the users of a class can call. */
public final class Members {
  private static final ClassValue<Map<String, Executable>> BY_SIGNATURE =
      new ClassValue<>() {
        @Override
        protected Map<String, Executable> computeValue(Class<?> type) {
          return Collections.unmodifiableMap(collect(type));
        }
      };

  private Members() {}

  /**
   * Sorted by signature, since reflection's order changes from run to run. {@code Object}'s own are
   * left out.
   */
  public static Collection<Executable> of(Class<?> type) {
    return BY_SIGNATURE.get(type).values();
  }

  /**
   * One member, also if it is {@code Object}'s own, as where only an interface declares {@code
   * equals}; or null.
   */
  public static Executable find(Class<?> type, MethodRef method) {
    Executable found = BY_SIGNATURE.get(type).get(method.signature());
    return found != null || method.name().equals(Expr.CONSTRUCTOR)
        ? found
        : BY_SIGNATURE.get(Object.class).get(method.signature());
  }

  public static MethodRef refOf(Executable member) {
    String name = member instanceof Constructor ? Expr.CONSTRUCTOR : member.getName();
    return new MethodRef(name, Arrays.stream(member.getParameterTypes()).map(Types::name).toList());
  }

  public static boolean needsReceiver(Executable member) {
    return member instanceof Method && !Modifier.isStatic(member.getModifiers());
  }

  public static Class<?> resultOf(Member member) {
    if (member instanceof Field field) {
      return field.getType();
    }
    return member instanceof Method method ? method.getReturnType() : member.getDeclaringClass();
  }

  private static Map<String, Executable> collect(Class<?> type) {
    Map<String, Executable> members = new TreeMap<>();
    // A class that is not public has a default constructor that is not public either.
    boolean open = Modifier.isPublic(type.getModifiers());
    for (Constructor<?> constructor :
        open ? type.getConstructors() : type.getDeclaredConstructors()) {
      if (!Modifier.isAbstract(type.getModifiers())
          && !Modifier.isPrivate(constructor.getModifiers())) {
        members.put(refOf(constructor).signature(), constructor);
      }
    }
    Method[] methods = type.getMethods();
    Arrays.sort(
        methods,
        Comparator.comparing(Method::isBridge).thenComparing(m -> m.getReturnType().getName()));
    for (Method method : methods) {
      if (method.getDeclaringClass() != Object.class || type == Object.class) {
        members.putIfAbsent(refOf(method).signature(), method);
      }
    }
    members.values().forEach(Executable::trySetAccessible);
    return members;
  }
}
