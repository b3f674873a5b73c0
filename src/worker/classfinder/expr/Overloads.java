package classfinder.expr;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Java's overload resolution (language specification, 15.12.2) on erased types: first without
 * boxing, then with it, then with varargs; and of those that apply, the most specific.
 */
public final class Overloads {
  private static final class NullType {}

  /** The type of the literal {@code null}. */
  public static final Class<?> NULL = NullType.class;

  /** The type of a lambda or a method reference, which fits any functional interface. */
  public static final Class<?> FUNCTION = Supplier[][].class;

  private static final List<Class<?>> WIDENING =
      List.of(byte.class, short.class, int.class, long.class, float.class, double.class);

  private static final ClassValue<Map<String, List<Executable>>> BY_NAME =
      new ClassValue<>() {
        @Override
        protected Map<String, List<Executable>> computeValue(Class<?> type) {
          return collect(type);
        }
      };

  /** A member, and whether a call packs its last arguments into an array. */
  public record Resolved(Executable member, boolean packs) {
    public Class<?> parameter(int index) {
      Class<?>[] types = member.getParameterTypes();
      return packs && index >= types.length - 1
          ? types[types.length - 1].getComponentType()
          : types[index];
    }

    /** Throws what the member throws, or {@link LinkException} if it cannot be called so. */
    public Object invoke(Object receiver, Object[] arguments) throws Throwable {
      try {
        Object[] values = packs ? pack(arguments) : arguments;
        return member instanceof Method method
            ? method.invoke(receiver, values)
            : ((Constructor<?>) member).newInstance(values);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      } catch (IllegalAccessException | InstantiationException e) {
        throw new LinkException(member.getName() + " is not open to other modules");
      } catch (IllegalArgumentException e) {
        // Compiled code would fail at its unboxing or its cast.
        throw Arrays.asList(arguments).contains(null)
            ? new NullPointerException()
            : new ClassCastException();
      }
    }

    private Object[] pack(Object[] arguments) {
      int last = member.getParameterCount() - 1;
      Object rest = Array.newInstance(parameter(last), arguments.length - last);
      for (int i = last; i < arguments.length; i++) {
        Array.set(rest, i - last, arguments[i]);
      }
      Object[] values = Arrays.copyOf(arguments, last + 1);
      values[last] = rest;
      return values;
    }
  }

  private enum Phase {
    STRICT,
    LOOSE,
    VARARGS
  }

  private Overloads() {}

  /** What source code can call on a class, by name. It has {@code Object}'s methods too. */
  public static Map<String, List<Executable>> of(Class<?> type) {
    return BY_NAME.get(type);
  }

  /** The member that a call means, or null. */
  public static Resolved resolve(Class<?> type, String name, List<Class<?>> arguments) {
    return resolve(of(type).getOrDefault(name, List.of()), arguments);
  }

  public static Resolved resolve(List<Executable> members, List<Class<?>> arguments) {
    for (Phase phase : Phase.values()) {
      Resolved best = null;
      for (Executable member : members) {
        Resolved each = new Resolved(member, phase == Phase.VARARGS);
        if (applies(each, arguments, phase) && (best == null || isMoreSpecific(each, best))) {
          best = each;
        }
      }
      if (best != null) {
        return best;
      }
    }
    return null;
  }

  /** Whether a value can be passed for a parameter, perhaps with boxing or widening. */
  public static boolean isAssignable(Class<?> from, Class<?> to) {
    if (isSubtype(from, to)) {
      return true;
    }
    return from.isPrimitive()
        ? from != void.class && to.isAssignableFrom(Types.box(from))
        : to.isPrimitive() && isSubtype(Operators.unbox(from), to);
  }

  private static boolean isSubtype(Class<?> from, Class<?> to) {
    if (from == NULL) {
      return !to.isPrimitive();
    } else if (from == FUNCTION) {
      return Types.function(to) != null;
    } else if (from.isPrimitive() && from != to) {
      int rank = WIDENING.indexOf(from == char.class ? short.class : from);
      return rank >= 0 && rank < WIDENING.indexOf(to);
    }
    return to.isAssignableFrom(from);
  }

  private static boolean applies(Resolved call, List<Class<?>> arguments, Phase phase) {
    int count = call.member.getParameterCount();
    if (call.packs
        ? !call.member.isVarArgs() || arguments.size() < count - 1
        : arguments.size() != count) {
      return false;
    }
    for (int i = 0; i < arguments.size(); i++) {
      Class<?> to = call.parameter(i);
      if (!(phase == Phase.STRICT
          ? isSubtype(arguments.get(i), to)
          : isAssignable(arguments.get(i), to))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isMoreSpecific(Resolved one, Resolved other) {
    int count = Math.max(one.member.getParameterCount(), other.member.getParameterCount());
    for (int i = 0; i < count; i++) {
      if (!isSubtype(one.parameter(i), other.parameter(i))) {
        return false;
      }
    }
    return true;
  }

  private static Map<String, List<Executable>> collect(Class<?> type) {
    List<Executable> all = new ArrayList<>(Members.of(type));
    for (Executable inherited : Members.of(Object.class)) {
      if (inherited instanceof Method
          && !all.contains(Members.find(type, Members.refOf(inherited)))) {
        all.add(inherited);
      }
    }
    Map<String, List<Executable>> byName = new LinkedHashMap<>();
    for (Executable member : all) {
      if (Modifier.isPublic(member.getModifiers()) && !isBridgeOfAnother(member, all)) {
        String name = member instanceof Method ? member.getName() : Expr.CONSTRUCTOR;
        byName.computeIfAbsent(name, key -> new ArrayList<>()).add(member);
      }
    }
    return byName;
  }

  /** A bridge stays where it only makes public what a hidden superclass declares. */
  private static boolean isBridgeOfAnother(Executable member, List<Executable> all) {
    return member instanceof Method method
        && method.isBridge()
        && all.stream()
            .anyMatch(
                other ->
                    !other.isSynthetic()
                        && other.getName().equals(member.getName())
                        && other.getParameterCount() == member.getParameterCount()
                        && isMoreSpecific(new Resolved(other, false), new Resolved(member, false)));
  }
}
