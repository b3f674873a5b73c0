package classfinder.verify;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Java's type rules. The two sides have separate class loaders, so classes are compared by name. */
final class Types {
  private static final List<Class<?>> WIDENING =
      List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);

  private static final ClassValue<Method> FUNCTIONS =
      new ClassValue<>() {
        @Override
        protected Method computeValue(Class<?> type) {
          List<Method> open =
              Arrays.stream(type.getMethods())
                  .filter(m -> Modifier.isAbstract(m.getModifiers()) && !isOfObject(m))
                  .toList();
          return type.isInterface() && open.size() == 1 ? open.get(0) : null;
        }
      };

  private Types() {}

  /** As source code and signatures spell it: {@code java.util.Map.Entry[]}. */
  static String name(Class<?> type) {
    String canonical = type.getCanonicalName();
    return canonical == null ? type.getTypeName() : canonical;
  }

  static Class<?> box(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  static boolean isNumeric(Class<?> type) {
    return WIDENING.contains(box(type));
  }

  static boolean isOfJdk(Class<?> type) {
    return type.getModule().isNamed();
  }

  /** Whether a value of one type can stand where the other is wanted, by subtyping, boxing or widening. */
  static boolean converts(Class<?> from, Class<?> to) {
    if (to.isPrimitive() && isNumeric(from) && isNumeric(to)) {
      return WIDENING.indexOf(box(from)) <= WIDENING.indexOf(box(to));
    }
    if (from.isArray() && to.isArray()) {
      Class<?> a = from.getComponentType();
      Class<?> b = to.getComponentType();
      return a.isPrimitive() || b.isPrimitive() ? a == b : converts(a, b);
    }
    return box(to).isAssignableFrom(box(from)) || hasSupertype(from, to.getName());
  }

  private static boolean hasSupertype(Class<?> type, String name) {
    return type != null
        && (type.getName().equals(name)
            || hasSupertype(type.getSuperclass(), name)
            || Arrays.stream(type.getInterfaces()).anyMatch(i -> hasSupertype(i, name)));
  }

  /** The one abstract method of a functional interface, or null for any other type. */
  static Method function(Class<?> type) {
    return type == Comparable.class || type == Iterable.class ? null : FUNCTIONS.get(type);
  }

  private static boolean isOfObject(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            m -> m.getName().equals(method.getName())
                && Arrays.equals(m.getParameterTypes(), method.getParameterTypes()));
  }

  static Class<?> erase(Type type) {
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    }
    if (type instanceof GenericArrayType array) {
      return Array.newInstance(erase(array.getGenericComponentType()), 0).getClass();
    }
    if (type instanceof TypeVariable<?> variable) {
      return erase(variable.getBounds()[0]);
    }
    if (type instanceof WildcardType wildcard) {
      return erase(wildcard.getUpperBounds()[0]);
    }
    return (Class<?>) type;
  }

  /** A type argument, or {@code Object} where the type is raw. */
  static Type argument(Type type, int index) {
    return type instanceof ParameterizedType generic && index < generic.getActualTypeArguments().length
        ? generic.getActualTypeArguments()[index]
        : Object.class;
  }

  /** The type arguments that a type has, and that it gives its supertypes. */
  static Map<Type, Type> bindings(Type type) {
    Map<Type, Type> bindings = new HashMap<>();
    bind(type, bindings);
    return bindings;
  }

  /** Follows bindings and wildcards to the most definite type. */
  static Type resolve(Type type, Map<Type, Type> bindings) {
    Type result = type;
    // Counted, since a class can bind its variables to each other.
    for (int i = 0; i < 16; i++) {
      result =
          result instanceof WildcardType wildcard
              ? wildcard.getUpperBounds()[0]
              : bindings.getOrDefault(result, result);
    }
    return result;
  }

  private static void bind(Type type, Map<Type, Type> bindings) {
    if (type == null) {
      return;
    }
    Class<?> raw = erase(type);
    if (type instanceof ParameterizedType) {
      for (int i = 0; i < raw.getTypeParameters().length; i++) {
        bindings.put(raw.getTypeParameters()[i], argument(type, i));
      }
    }
    bind(raw.getGenericSuperclass(), bindings);
    for (Type parent : raw.getGenericInterfaces()) {
      bind(parent, bindings);
    }
  }
}
