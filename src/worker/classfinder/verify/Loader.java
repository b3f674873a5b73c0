package classfinder.verify;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;

/** Loads one side's classes, apart from the other's since they may share a name, and asks for those it lacks. */
final class Loader {
  private static final int MOST_CAUSES = 8;

  private final String role;
  private final Reply reply;
  private final ClassLoader loader;

  Loader(String role, List<String> classPath, Reply reply) {
    this.role = role;
    this.reply = reply;
    URL[] urls = classPath.stream().map(Loader::url).toArray(URL[]::new);
    loader = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
    // An assertion marks input that the class does not support, which would otherwise give nonsense in silence.
    loader.setDefaultAssertionStatus(true);
  }

  /** Runs none of the class's code. Throws {@link Abandoned} if it, or a type in its signatures, is missing. */
  Class<?> load(String name) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      Members.of(type);
      Types.bindings(type);
      return type;
    } catch (ClassNotFoundException | LinkageError | TypeNotPresentException e) {
      throw new Abandoned("cannot load " + name + ": " + explain(e));
    }
  }

  /** The class, or else the fallback. */
  Class<?> find(String name, Class<?> fallback) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError e) {
      return fallback;
    }
  }

  /** Runs the class's static initializer, and returns why it failed, or null. */
  String initialize(Class<?> type, Guard guard) {
    String what = "the " + role + "'s static initializer";
    try {
      guard.run(Guard.Account.ofInitializer(what), false, () -> Class.forName(type.getName(), true, loader));
      return null;
    } catch (Abandoned e) {
      return e.getMessage();
    } catch (Throwable e) {
      return what + " failed: " + explain(e);
    }
  }

  /** Words for a failure to load or link. Asks for the class, if one is missing. */
  String explain(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof ClassNotFoundException) {
        reply.missing(role, String.valueOf(cause.getMessage()));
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
