package classfinder.verify;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the constructors, factories and constants that give objects of a third class. */
final class Makers {
  /** Concrete classes for the JDK's abstract sources and sinks. */
  private static final List<Class<?>> STAND_INS =
      List.of(
          StringBuilder.class,
          StringBuffer.class,
          StringWriter.class,
          StringReader.class,
          ByteArrayOutputStream.class,
          ByteArrayInputStream.class);

  /** The JDK's packages of plain values. Objects from the others may open files, sockets, threads or windows. */
  private static final Set<String> VALUE_PACKAGES =
      Set.of(
          "java.util", "java.util.regex", "java.util.concurrent.atomic", "java.time", "java.time.format",
          "java.math", "java.text", "java.nio", "java.awt.geom");

  private static final ClassValue<List<Member>> FOUND =
      new ClassValue<>() {
        @Override
        protected List<Member> computeValue(Class<?> type) {
          try {
            return find(type);
          } catch (LinkageError e) {
            return List.of();
          }
        }
      };

  private Makers() {}

  static List<Member> of(Class<?> type) {
    return FOUND.get(type);
  }

  private static List<Member> find(Class<?> type) {
    for (Class<?> standIn : STAND_INS) {
      if (type.isAssignableFrom(standIn)) {
        return within(standIn, type);
      }
    }
    if (Types.isOfJdk(type) && !isValue(type)) {
      return List.of();
    }
    List<Member> makers = within(type, type);
    if (type.getEnclosingClass() != null && !type.isEnum()) {
      makers.addAll(within(type.getEnclosingClass(), type));
    }
    return makers;
  }

  private static boolean isValue(Class<?> type) {
    boolean opens = AutoCloseable.class.isAssignableFrom(type) || type == java.util.Timer.class;
    return type.isEnum()
        || Throwable.class.isAssignableFrom(type)
        || VALUE_PACKAGES.contains(type.getPackageName()) && !opens;
  }

  private static List<Member> within(Class<?> owner, Class<?> type) {
    List<Member> makers = new ArrayList<>();
    for (Member member : Members.of(owner).values()) {
      boolean wanted = owner.isEnum() ? member.kind == Member.Kind.CONSTANT : !member.needsReceiver();
      if (wanted && type.isAssignableFrom(member.result) && !member.name.equals("now")) {
        makers.add(member);
      }
    }
    // What takes no arguments tends to read the clock or draw a seed, so it is the last resort.
    List<Member> definite =
        makers.stream().filter(m -> m.kind == Member.Kind.CONSTANT || !m.parameters.isEmpty()).toList();
    return definite.isEmpty() ? makers : new ArrayList<>(definite);
  }
}
