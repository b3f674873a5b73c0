package classfinder.rules.generate;

import classfinder.expr.Members;
import classfinder.expr.Types;
import java.io.Closeable;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileNotFoundException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells from its signature whether a member may act on more than its operands. Such a call could
 * change what later members of the same JVM do, and so make an answer depend on their order.
 */
public final class Effects {
  private static final Pattern GLOBAL =
      Pattern.compile(
          "(set|reset|register|unregister|deregister|install|init|shutdown|configure|load|clearCache|enable|disable)([A-Z].*)?");
  private static final Pattern WAITS =
      Pattern.compile(
          "(sleep|await|wait|notify|exit|halt|exec|fork|main|park|take|acquire|parallel|deleteOnExit|forceDeleteOnExit)([A-Z].*)?");
  private static final Pattern FILE_WORDS = Pattern.compile(".*(File(?!name)|Director|[Mm]kdir).*");

  private static final Pattern READS_FILES =
      Pattern.compile(
          "(get|is|can|read|to|exists|notExists|size|length|last|list|lines|resolve|relativize|normalize|of|from|compareTo|equals|startsWith|endsWith|mismatch)([A-Z].*)?|File|.*(Reader|InputStream)");
  private static final Pattern SIZED =
      Pattern.compile(
          "(?i).*(capacity|size|length|pad|repeat|random|copyOf|nCopies|indent|allocate|pow|scale|shift|movePoint|newInstance|(set|flip)Bit).*");

  private static final Set<String> VALUE_PACKAGES =
      Set.of(
          "java.lang",
          "java.lang.reflect",
          "java.io",
          "java.math",
          "java.net",
          "java.nio",
          "java.nio.charset",
          "java.nio.file",
          "java.nio.file.attribute",
          "java.text",
          "java.time",
          "java.time.format",
          "java.time.temporal",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.function",
          "java.util.regex",
          "java.util.stream",
          "java.util.zip",
          "java.security",
          "java.sql",
          "java.awt.geom");
  private static final Pattern ACTIVE_CLASSES =
      Pattern.compile(
          ".*(Runtime|Process|Thread|ClassLoader|Module|Socket|Connection|Executor|Pool|Future|Timer|Security"
              + "|Address|Interface|Driver|Console|Watch|Latch|Barrier|Semaphore|Phaser|Exchanger|Synchronous"
              + "|Transfer|Publisher|Handler|Random|ServiceLoader|StackWalker|Compiler|KeyStore|Generator|Policy|Access).*");
  private static final Set<String> PLAIN_SYSTEM_METHODS =
      Set.of(
          "arraycopy",
          "lineSeparator",
          "currentTimeMillis",
          "nanoTime",
          "identityHashCode",
          "getProperty");
  private static final Set<String> NETWORK_METHODS =
      Set.of("openConnection", "openStream", "getContent");

  private Effects() {}

  /** Whether no example may run it. */
  public static boolean isUnsafe(Member member) {
    Class<?> owner = member.getDeclaringClass();
    String name = member.getName();
    if (!(member instanceof Executable executable)) {
      return owner == System.class || owner == FileDescriptor.class;
    } else if (owner == System.class) {
      return !PLAIN_SYSTEM_METHODS.contains(name);
    } else if (member instanceof Method
        && (WAITS.matcher(name).matches() && !name.equals("takeWhile")
            || NETWORK_METHODS.contains(name) && Types.isOfJdk(owner)
            || changesGlobalState(executable))) {
      return true;
    }
    return Types.isOfJdk(owner)
        && (!VALUE_PACKAGES.contains(owner.getPackageName())
            || !Throwable.class.isAssignableFrom(owner)
                && ACTIVE_CLASSES.matcher(owner.getName()).matches());
  }

  /** A static setter, unless what it sets is its first argument. */
  private static boolean changesGlobalState(Executable member) {
    return !Members.needsReceiver(member)
        && GLOBAL.matcher(member.getName()).matches()
        && Members.resultOf(member) == void.class
        && (member.getParameterCount() < 2
            || member.getParameterTypes()[0] == String.class
            || member.getName().contains("Default"));
  }

  public static boolean touchesFiles(Member member) {
    Class<?> owner = member.getDeclaringClass();
    return member instanceof Executable executable
        && (isFile(owner)
            || FILE_WORDS.matcher(owner.getSimpleName()).matches()
            || member instanceof Method && FILE_WORDS.matcher(member.getName()).matches()
            || Arrays.stream(executable.getParameterTypes()).anyMatch(Effects::isFile)
            || isFile(Members.resultOf(executable))
            || opensByName(executable));
  }

  public static boolean mayWriteFiles(Member member) {
    String name =
        member instanceof Method ? member.getName() : member.getDeclaringClass().getSimpleName();
    return touchesFiles(member) && !READS_FILES.matcher(name).matches();
  }

  /** Whether it gives something that holds a file open until it is closed. */
  public static boolean opensFile(Member member) {
    return touchesFiles(member) && AutoCloseable.class.isAssignableFrom(Members.resultOf(member));
  }

  /** Whether a number that it takes may be the size of what it makes, or of its work. */
  public static boolean takesSize(Member member) {
    return member instanceof Executable call
        && List.of(call.getParameterTypes()).contains(int.class)
        && (member instanceof Method
            ? SIZED.matcher(member.getName()).matches()
            : isContainer(member.getDeclaringClass()));
  }

  private static boolean isContainer(Class<?> type) {
    return Stream.of(
            Iterable.class,
            Map.class,
            Appendable.class,
            Closeable.class,
            BitSet.class,
            BigInteger.class)
        .anyMatch(each -> each.isAssignableFrom(type));
  }

  /** As {@code new PrintWriter("name")} does. */
  private static boolean opensByName(Executable member) {
    return Arrays.asList(member.getExceptionTypes()).contains(FileNotFoundException.class);
  }

  static boolean mayReachOutside(Executable member) {
    return isUnsafe(member) || touchesFiles(member);
  }

  private static boolean isFile(Class<?> type) {
    return type == File.class
        || type == Path.class
        || type.isArray() && isFile(type.getComponentType());
  }
}
