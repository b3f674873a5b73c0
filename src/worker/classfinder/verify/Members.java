package classfinder.verify;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds what the users of a class can call. */
final class Members {
  private static final ClassValue<Map<String, Member>> FOUND =
      new ClassValue<>() {
        @Override
        protected Map<String, Member> computeValue(Class<?> type) {
          return Collections.unmodifiableMap(find(type));
        }
      };

  private Members() {}

  /** By signature, and sorted, since reflection's order changes from run to run. */
  static Map<String, Member> of(Class<?> type) {
    return FOUND.get(type);
  }

  /** One member, also if it is {@code Object}'s own, as where only an interface declares {@code equals}; or null. */
  static Member named(Class<?> type, String signature) {
    return Stream.concat(of(type).values().stream(), Stream.of(Object.class.getMethods()).map(m -> Member.of(type, m)))
        .filter(member -> member.signature.equals(signature))
        .findFirst()
        .orElse(null);
  }

  private static Map<String, Member> find(Class<?> type) {
    Map<String, Member> members = new TreeMap<>();
    // A class that is not public has a default constructor that is not public either.
    boolean open = Modifier.isPublic(type.getModifiers());
    for (Constructor<?> constructor : open ? type.getConstructors() : type.getDeclaredConstructors()) {
      if (!Modifier.isAbstract(type.getModifiers()) && !Modifier.isPrivate(constructor.getModifiers())) {
        constructor.trySetAccessible();
        add(members, Member.of(constructor));
      }
    }
    Method[] methods = type.getMethods();
    Arrays.sort(methods, Comparator.comparing(Method::isBridge).thenComparing(m -> m.getReturnType().getName()));
    for (Method method : methods) {
      if (method.getDeclaringClass() != Object.class) {
        method.trySetAccessible();
        add(members, Member.of(type, method));
        addBuilder(members, type, method);
      }
    }
    for (Field field : type.getFields()) {
      if (Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers())) {
        field.trySetAccessible();
        add(members, Member.of(type, field));
      }
    }
    return members;
  }

  private static void addBuilder(Map<String, Member> members, Class<?> type, Method builder) {
    if (!Modifier.isStatic(builder.getModifiers())
        || builder.getParameterCount() > 0
        || !builder.getReturnType().getSimpleName().endsWith("Builder")) {
      return;
    }
    for (Method build : builder.getReturnType().getMethods()) {
      if (build.getParameterCount() == 0 && type.isAssignableFrom(build.getReturnType())) {
        build.trySetAccessible();
        add(members, Member.of(type, builder, build));
      }
    }
  }

  private static void add(Map<String, Member> members, Member member) {
    members.putIfAbsent(member.signature, member);
  }
}
