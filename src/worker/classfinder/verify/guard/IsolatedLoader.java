package classfinder.verify.guard;

import classfinder.expr.Expr;
import classfinder.expr.LinkException;
import classfinder.expr.LinkedExpr;
import classfinder.expr.Members;
import classfinder.expr.Types;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.function.Consumer;

/**
 * Loads one side's classes, apart from the other's since they may share a name, and asks for those
 * it lacks.
 */
public final class IsolatedLoader {
  private static final int MOST_CAUSES = 8;

  /** {@code original} or {@code replacement}. */
  public final String role;

  private final Consumer<String> missing;
  private final ClassLoader loader;

  /** {@code missing} is told the name of each class that could not be found. */
  public IsolatedLoader(String role, List<String> classPath, Consumer<String> missing) {
    this.role = role;
    this.missing = missing;
    URL[] urls = classPath.stream().map(IsolatedLoader::url).toArray(URL[]::new);
    loader = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
    // An assertion marks input that the class does not support, which would otherwise give nonsense
    // in silence.
    loader.setDefaultAssertionStatus(true);
  }

  /**
   * Runs none of the class's code. Throws {@link TrialSkippedException} if it, or a type in its
   * signatures, is missing.
   */
  public Class<?> load(String name) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      Members.of(type);
      Types.bindings(type);
      return type;
    } catch (ClassNotFoundException | LinkageError | TypeNotPresentException e) {
      throw new TrialSkippedException("cannot load " + name + ": " + explain(e));
    }
  }

  /** Throws {@link TrialSkippedException} if the expression does not fit this side's classes. */
  public LinkedExpr link(Expr expr, List<Class<?>> given) {
    try {
      return new LinkedExpr(expr, loader, given);
    } catch (LinkException e) {
      throw new TrialSkippedException(e.getMessage());
    } catch (LinkageError e) {
      throw new TrialSkippedException(explain(e));
    }
  }

  public ClassLoader classLoader() {
    return loader;
  }

  /** The class, or else the fallback. */
  public Class<?> find(String name, Class<?> fallback) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError e) {
      return fallback;
    }
  }

  /** Runs the class's static initializer, and returns why it failed, or null. */
  public String initialize(Class<?> type, Watchdog watchdog) {
    String what = "the " + role + "'s static initializer";
    try {
      watchdog.run(
          Watchdog.CallSite.ofInitializer(what),
          false,
          () -> Class.forName(type.getName(), true, loader));
      return null;
    } catch (TrialSkippedException e) {
      return e.getMessage();
    } catch (Throwable e) {
      return what + " failed: " + explain(e);
    }
  }

  /** Words for a failure to load or link. Asks for the class, if one is missing. */
  public String explain(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof ClassNotFoundException) {
        missing.accept(String.valueOf(cause.getMessage()));
        return "the class " + cause.getMessage() + " is missing; name its jar with --classpath";
      }
    }
    return String.valueOf(failure.getCause() == null ? failure : failure.getCause());
  }

  private static URL url(String path) {
    try {
      return new File(path).toURI().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
