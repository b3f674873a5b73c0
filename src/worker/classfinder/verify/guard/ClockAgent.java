package classfinder.verify.guard;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.List;

/**
 * A Java agent that makes the classes under test, and the JDK's dates and times, read the {@link
 * VirtualClock}.
 *
 * <p>It changes no code. In a class file's constant pool, it points each reference to one of the
 * JDK's clock methods at the method of the same name in {@code VirtualClock}. The JDK's classes can
 * reach that class only if it is on the boot class path.
 */
public final class ClockAgent implements ClassFileTransformer {
  private static final List<String> JDK_PREFIXES =
      List.of(
          "java/time/",
          "java/text/",
          "java/util/Date",
          "java/util/Calendar",
          "java/util/GregorianCalendar",
          "sun/util/",
          "java/util/JapaneseImperialCalendar");
  private static final List<String> CLOCK_OWNERS =
      List.of("java/lang/System", "jdk/internal/misc/VM");
  private static final List<String> CLOCK_METHODS =
      List.of("currentTimeMillis", "nanoTime", "getNanoTimeAdjustment");
  private static final byte[] CLOCK =
      VirtualClock.class.getName().replace('.', '/').getBytes(StandardCharsets.US_ASCII);

  // From section 4.4 of the JVM's specification.
  private static final int POOL_COUNT_OFFSET = 8;
  private static final byte UTF8 = 1;
  private static final byte LONG = 5;
  private static final byte DOUBLE = 6;
  private static final byte CLASS = 7;
  private static final byte METHOD_REF = 10;

  private ClockAgent() {}

  public static void premain(String options, Instrumentation instrumentation) {
    instrumentation.addTransformer(new ClockAgent());
  }

  /**
   * Returns null to leave a class as it is. The JVM does the same if this throws, as on a damaged
   * file.
   */
  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] file) {
    // No lambda here: linking one would load classes while this one is being loaded.
    boolean wanted = loader instanceof URLClassLoader;
    for (String prefix : JDK_PREFIXES) {
      wanted |= name != null && name.startsWith(prefix);
    }
    return wanted ? redirect(ByteBuffer.wrap(file.clone())) : null;
  }

  private static byte[] redirect(ByteBuffer file) {
    int count = file.getChar(POOL_COUNT_OFFSET);
    int[] offsets = new int[count];
    int end = POOL_COUNT_OFFSET + 2;
    int entry = 1;
    while (entry < count) {
      offsets[entry] = end;
      entry += file.get(end) == LONG || file.get(end) == DOUBLE ? 2 : 1;
      end += entrySize(file, end);
    }
    boolean found = false;
    for (int offset : offsets) {
      if (offset > 0
          && file.get(offset) == METHOD_REF
          && CLOCK_OWNERS.contains(nameOf(file, offsets, file.getChar(offset + 1)))
          && CLOCK_METHODS.contains(nameOf(file, offsets, file.getChar(offset + 3)))) {
        file.putChar(offset + 1, (char) (count + 1));
        found = true;
      }
    }
    if (!found || count + 2 > Character.MAX_VALUE) {
      return null;
    }
    byte[] longer = new byte[file.capacity() + CLOCK.length + 6];
    ByteBuffer.wrap(longer)
        .put(file.slice(0, end))
        .put(UTF8)
        .putChar((char) CLOCK.length)
        .put(CLOCK)
        .put(CLASS)
        .putChar((char) count)
        .put(file.slice(end, file.capacity() - end))
        .putChar(POOL_COUNT_OFFSET, (char) (count + 2));
    return longer;
  }

  private static int entrySize(ByteBuffer file, int offset) {
    return switch (file.get(offset)) {
      case UTF8 -> 3 + file.getChar(offset + 1);
      case CLASS, 8, 16, 19, 20 -> 3; // Also String, MethodType, Module and Package.
      case 15 -> 4; // MethodHandle.
      case LONG, DOUBLE -> 9;
      default -> 5;
    };
  }

  /** The name in a Class or NameAndType entry. */
  private static String nameOf(ByteBuffer file, int[] offsets, int entry) {
    int text = offsets[file.getChar(offsets[entry] + 1)];
    byte[] name = new byte[file.getChar(text + 1)];
    file.get(text + 3, name);
    return new String(name, StandardCharsets.ISO_8859_1);
  }
}
