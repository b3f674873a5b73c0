package classfinder.rules.check;

import classfinder.expr.Expr;
import classfinder.expr.Members;
import classfinder.expr.Types;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Asks javac whether an expression has the right generic types, and which release has a member. */
public final class CompileCheck {
  /** javac knows the API of no earlier release. */
  private static final int OLDEST_RELEASE = 8;

  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
  private final StandardJavaFileManager files;
  private final int release;
  private final Map<Class<?>, Set<String>> released = new HashMap<>();
  private final JavacTasks tasks = new JavacTasks(javac);
  private JavacTask platform;

  /** {@code release} is 0 for that of this JVM. */
  public CompileCheck(List<String> classPath, int release) throws IOException {
    if (javac == null) {
      throw new IOException(
          "this Java has no compiler; install a JDK (on Debian: apt install default-jdk-headless)");
    }
    this.release =
        release >= Runtime.version().feature() || release == 0
            ? 0
            : Math.max(release, OLDEST_RELEASE);
    files = javac.getStandardFileManager(null, Locale.ROOT, null);
    files.setLocationFromPaths(
        StandardLocation.CLASS_PATH, classPath.stream().map(Path::of).toList());
    files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
  }

  /** javac's first error, or else empty. The source is printed from the tree, and never run. */
  public String errorOf(Signature signature, Expr expr, boolean dropsResult) {
    String method = signature.asMethod(expr, dropsResult);
    String error = errorIn("class Rule { " + method + " }");
    // Most callers pass a Predicate<T> for a Predicate<? super T>, and the rewriter compiles each
    // call.
    return !error.isEmpty() && method.contains("? super ")
        ? errorIn("class Rule { " + method.replace("? super ", "") + " }")
        : error;
  }

  private String errorIn(String source) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Rule.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> options = List.of("-proc:none", "-nowarn", "-Xlint:none");
    tasks.analyze(files, found, options, file);
    return found.getDiagnostics().stream()
        .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
        .map(each -> each.getMessage(Locale.ROOT).replaceAll("\\s+", " "))
        .findFirst()
        .orElse("");
  }

  /** Whether the release has the class, and the member unless that is null. */
  public boolean isReleased(Class<?> type, Member member) {
    if (release == 0 || !Types.isOfJdk(type) || type.isArray() || type.isPrimitive()) {
      return true;
    }
    Set<String> members = released.computeIfAbsent(type, this::membersOf);
    if (member == null) {
      return !members.isEmpty();
    }
    String name =
        member instanceof Executable call ? Members.refOf(call).signature() : member.getName();
    return members.contains(name) || !Types.isApi(type);
  }

  private Set<String> membersOf(Class<?> type) {
    if (platform == null) {
      List<String> options =
          List.of("--release", Integer.toString(release), "-proc:none", "-Xlint:-options");
      platform = (JavacTask) javac.getTask(new StringWriter(), null, null, options, null, null);
    }
    Set<String> names = new HashSet<>();
    TypeElement element = platform.getElements().getTypeElement(Types.name(type));
    for (Element each :
        element == null ? List.<Element>of() : platform.getElements().getAllMembers(element)) {
      String parameters =
          each instanceof ExecutableElement method
              ? method.getParameters().stream()
                  .map(
                      parameter ->
                          platform
                              .getTypes()
                              .erasure(parameter.asType())
                              .toString()
                              .replace("...", "[]"))
                  .collect(Collectors.joining(",", "(", ")"))
              : "";
      names.add(each.getSimpleName() + parameters);
    }
    return names;
  }
}
