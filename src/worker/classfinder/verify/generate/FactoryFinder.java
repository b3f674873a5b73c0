package classfinder.verify.generate;

import classfinder.expr.Expr;
import classfinder.expr.LinkException;
import classfinder.expr.LinkedExpr;
import classfinder.expr.Members;
import classfinder.expr.Types;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Finds the expressions that give objects of a class. In turn, until it has some, it looks at the
 * class itself (with its builder), its enclosing and companion classes, and the public classes of
 * its package that implement it.
 */
public final class FactoryFinder {
  private static final int MOST_IMPLEMENTATIONS = 4;

  /** Concrete classes for the JDK's abstract sources and sinks. */
  private static final List<Class<?>> STAND_INS =
      List.of(
          StringBuilder.class,
          StringBuffer.class,
          StringWriter.class,
          StringReader.class,
          BufferedReader.class,
          ByteArrayOutputStream.class,
          ByteArrayInputStream.class,
          BufferedInputStream.class,
          DataInputStream.class);

  /**
   * The JDK's packages of plain values. Objects from the others may open files, sockets, threads or
   * windows.
   */
  private static final Set<String> VALUE_PACKAGES =
      Set.of(
          "java.util",
          "java.util.regex",
          "java.util.concurrent.atomic",
          "java.time",
          "java.time.format",
          "java.math",
          "java.text",
          "java.nio",
          "java.nio.charset",
          "java.awt.geom");

  private static final ClassValue<List<LinkedExpr>> FOR_ARGUMENTS =
      new ClassValue<>() {
        @Override
        protected List<LinkedExpr> computeValue(Class<?> type) {
          return findForArguments(type);
        }
      };

  private FactoryFinder() {}

  /** The ways to get an object of a class under test. */
  public static List<LinkedExpr> of(Class<?> type) {
    List<LinkedExpr> found = within(type, type);
    if (!type.isEnum()) {
      companions(type).forEach(companion -> found.addAll(within(companion, type)));
    }
    if (found.isEmpty() && Modifier.isAbstract(type.getModifiers())) {
      implementations(type).forEach(implementation -> found.addAll(within(implementation, type)));
    }
    return found;
  }

  /** The ways to get an argument of a third class. */
  static List<LinkedExpr> forArguments(Class<?> type) {
    return FOR_ARGUMENTS.get(type);
  }

  private static List<LinkedExpr> findForArguments(Class<?> type) {
    for (Class<?> standIn : STAND_INS) {
      if (type.isAssignableFrom(standIn)) {
        return within(standIn, standIn).stream()
            .filter(each -> each.parameters().size() <= 1)
            .toList();
      }
    }
    if (Types.isOfJdk(type) && !isValue(type)) {
      return List.of();
    }
    List<LinkedExpr> all = of(type);
    // What takes no arguments may draw a seed, so it is the last resort.
    List<LinkedExpr> definite =
        all.stream().filter(each -> each.member() == null || !each.parameters().isEmpty()).toList();
    return definite.isEmpty() ? all : definite;
  }

  /** Whether a class of the JDK is a plain value, which opens nothing when it is made. */
  public static boolean isValue(Class<?> type) {
    boolean opens = AutoCloseable.class.isAssignableFrom(type) || type == java.util.Timer.class;
    return type.isEnum()
        || Throwable.class.isAssignableFrom(type)
        || VALUE_PACKAGES.contains(type.getPackageName()) && !opens;
  }

  /** Java's custom is to keep the factories of {@code Widget} in {@code Widgets} or the like. */
  private static List<Class<?>> companions(Class<?> type) {
    List<Class<?>> companions = new ArrayList<>();
    if (type.getEnclosingClass() != null) {
      companions.add(type.getEnclosingClass());
    }
    for (String pattern : List.of("%ss", "%ses", "Standard%ss", "%sUtils", "%sFactory")) {
      addIfPublic(companions, type, pattern.formatted(type.getSimpleName()));
    }
    return companions;
  }

  private static List<Class<?>> implementations(Class<?> type) {
    List<Class<?>> classes = new ArrayList<>();
    classesBeside(type).stream().sorted().forEach(name -> addIfPublic(classes, type, name));
    return classes.stream()
        .filter(each -> type.isAssignableFrom(each) && !within(each, type).isEmpty())
        .limit(MOST_IMPLEMENTATIONS)
        .toList();
  }

  private static void addIfPublic(List<Class<?>> classes, Class<?> neighbour, String simpleName) {
    String prefix = neighbour.getPackageName().isEmpty() ? "" : neighbour.getPackageName() + ".";
    try {
      Class<?> found = Class.forName(prefix + simpleName, false, neighbour.getClassLoader());
      if (Modifier.isPublic(found.getModifiers())) {
        classes.add(found);
      }
    } catch (ClassNotFoundException | LinkageError e) {
      // Most of the names tried stand for no class.
    }
  }

  /**
   * The names, without their package, of the classes in a class's package in its own jar or folder.
   */
  private static List<String> classesBeside(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || Types.isOfJdk(type)) {
      return List.of();
    }
    String folder =
        type.getPackageName().isEmpty() ? "" : type.getPackageName().replace('.', '/') + "/";
    try {
      return filesIn(source.getLocation().toURI(), folder).stream()
          .filter(name -> name.endsWith(".class") && !name.contains("/"))
          .map(name -> name.substring(0, name.lastIndexOf('.')))
          .toList();
    } catch (IOException | URISyntaxException e) {
      return List.of();
    }
  }

  private static List<String> filesIn(URI location, String folder) throws IOException {
    File root = new File(location);
    if (root.isDirectory()) {
      String[] names = new File(root, folder).list();
      return names == null ? List.of() : List.of(names);
    }
    try (ZipFile jar = new ZipFile(root)) {
      return jar.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.startsWith(folder))
          .map(name -> name.substring(folder.length()))
          .toList();
    }
  }

  /** The constants, constructors, static methods and builders of one class that give a type. */
  private static List<LinkedExpr> within(Class<?> owner, Class<?> type) {
    List<LinkedExpr> found = new ArrayList<>();
    try {
      for (Field field :
          Arrays.stream(owner.getFields()).sorted(Comparator.comparing(Field::getName)).toList()) {
        if (Modifier.isStatic(field.getModifiers())
            && Modifier.isFinal(field.getModifiers())
            && type.isAssignableFrom(field.getType())) {
          found.add(
              new LinkedExpr(
                  new Expr.StaticField(Types.name(owner), field.getName()),
                  owner.getClassLoader(),
                  List.of()));
        }
      }
      for (Executable member : owner.isEnum() ? List.<Executable>of() : Members.of(owner)) {
        if (!Members.needsReceiver(member)) {
          Class<?> result = Members.resultOf(member);
          found.addAll(
              type.isAssignableFrom(result)
                  ? List.of(LinkedExpr.of(owner, member))
                  : builds(owner, member, type));
        }
      }
    } catch (LinkageError | LinkException e) {
      // A class that lacks a dependency gives what was found so far.
    }
    return found;
  }

  /** {@code Type.builder().build()}, if the member gives a builder. */
  private static List<LinkedExpr> builds(Class<?> owner, Executable start, Class<?> type) {
    Class<?> builder = Members.resultOf(start);
    if (start.getParameterCount() > 0 || !builder.getSimpleName().endsWith("Builder")) {
      return List.of();
    }
    Expr receiver = LinkedExpr.of(owner, start).expr();
    return Members.of(builder).stream()
        .filter(
            build ->
                Members.needsReceiver(build)
                    && build.getParameterCount() == 0
                    && type.isAssignableFrom(Members.resultOf(build)))
        .map(build -> Expr.call(Types.name(builder), Members.refOf(build), receiver))
        .map(chain -> new LinkedExpr(chain, owner.getClassLoader(), List.of()))
        .toList();
  }
}
