package classfinder.expr;

import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The types of values at run time. Two class loaders may each have a class, so classes are compared
 * by name.
 */
public final class Types {
  private static final List<Class<?>> WIDENING =
      List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);

  private static final Map<Class<?>, Class<?>> BOXES =
      Map.of(
          boolean.class,
          Boolean.class,
          char.class,
          Character.class,
          byte.class,
          Byte.class,
          short.class,
          Short.class,
          int.class,
          Integer.class,
          long.class,
          Long.class,
          float.class,
          Float.class,
          double.class,
          Double.class,
          void.class,
          Void.class);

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
  public static String name(Class<?> type) {
    String canonical = type.getCanonicalName();
    return canonical == null ? type.getTypeName() : canonical;
  }

  /** As {@link #name}, without a needless {@code java.lang}. */
  public static String sourceName(Class<?> type) {
    return name(type).replaceFirst("^java\\.lang\\.(?=[A-Z])", "");
  }

  /**
   * The class that source code spells so, not yet initialized. Throws {@link LinkException} if
   * there is none.
   */
  public static Class<?> load(String name, ClassLoader loader) {
    Class<?> type = find(name, loader);
    if (type == null) {
      throw new LinkException("the class " + name + " is missing; name its jar with --classpath");
    }
    return type;
  }

  /** As {@link #load}, but null if there is none. */
  public static Class<?> find(String name, ClassLoader loader) {
    StringBuilder binary = new StringBuilder(name);
    while (true) {
      try {
        return Class.forName(binary.toString(), false, loader);
      } catch (ClassNotFoundException e) {
        int dot = binary.lastIndexOf(".");
        if (dot < 0) {
          return null;
        }
        binary.setCharAt(dot, '$');
      }
    }
  }

  /** The primitive type of that name, or null. */
  public static Class<?> primitive(String name) {
    return BOXES.keySet().stream().filter(t -> t.getName().equals(name)).findFirst().orElse(null);
  }

  /** Whether code in any package can name the class. */
  public static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName())
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  /** The class, and then its supertypes, the nearest first. */
  public static List<Class<?>> hierarchy(Class<?> type) {
    List<Class<?>> all = new ArrayList<>(List.of(type));
    for (int i = 0; i < all.size(); i++) {
      Stream.concat(
              Stream.ofNullable(all.get(i).getSuperclass()), Stream.of(all.get(i).getInterfaces()))
          .filter(parent -> !all.contains(parent))
          .forEach(all::add);
    }
    return all;
  }

  public static Type[] genericParameters(Executable member) {
    try {
      Type[] generic = member.getGenericParameterTypes();
      // An inner class's constructor has a parameter that its generic signature leaves out.
      return generic.length == member.getParameterCount() ? generic : member.getParameterTypes();
    } catch (TypeNotPresentException e) {
      return member.getParameterTypes();
    }
  }

  public static Class<?> box(Class<?> type) {
    return type.isPrimitive() ? BOXES.get(type) : type;
  }

  public static boolean isNumeric(Class<?> type) {
    return WIDENING.contains(box(type));
  }

  public static boolean isOfJdk(Class<?> type) {
    return type.getModule().isNamed();
  }

  /**
   * Whether a value of one type can stand where the other is wanted, by subtyping, boxing or
   * widening.
   */
  public static boolean converts(Class<?> from, Class<?> to) {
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
  public static Method function(Class<?> type) {
    return type == Comparable.class || type == Iterable.class ? null : FUNCTIONS.get(type);
  }

  private static boolean isOfObject(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            m ->
                m.getName().equals(method.getName())
                    && Arrays.equals(m.getParameterTypes(), method.getParameterTypes()));
  }

  public static Class<?> erase(Type type) {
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
  public static Type argument(Type type, int index) {
    return type instanceof ParameterizedType generic
            && index < generic.getActualTypeArguments().length
        ? generic.getActualTypeArguments()[index]
        : Object.class;
  }

  /** The type arguments that a type has, and that it gives its supertypes. */
  public static Map<Type, Type> bindings(Type type) {
    Map<Type, Type> bindings = new HashMap<>();
    bind(type, bindings);
    return bindings;
  }

  /** Follows bindings and wildcards to the most definite type. */
  public static Type resolve(Type type, Map<Type, Type> bindings) {
    Type result = type;
    // Counted, since a class can bind its variables to each other.
    for (int i = 0;
        i < 16
            && (result instanceof WildcardType
                || result instanceof TypeVariable && bindings.containsKey(result));
        i++) {
      result =
          result instanceof WildcardType wildcard
              ? wildcard.getUpperBounds()[0]
              : bindings.get(result);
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
