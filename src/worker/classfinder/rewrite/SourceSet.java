package classfinder.rewrite;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.SourceFile;
import classfinder.verify.guard.IsolatedLoader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The files of a project, and how to compile them. */
final class SourceSet {
  /** javac accepts no earlier release. */
  private static final int OLDEST_RELEASE = 8;

  final List<SourceFile> files;
  final ClassLoader loader;

  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
  private final List<Path> classPath;
  private final int release;
  private StandardJavaFileManager manager;
  private String releaseOption = "--release";

  /** {@code release} is 0 for that of this JVM. */
  SourceSet(List<SourceFile> files, List<String> classPath, int release) throws IOException {
    if (javac == null) {
      throw new IOException(
          "this Java has no compiler; install a JDK (on Debian: apt install default-jdk-headless)");
    }
    this.files = files;
    this.classPath = classPath.stream().map(Path::of).toList();
    this.release =
        release == 0 || release >= Runtime.version().feature()
            ? 0
            : Math.max(release, OLDEST_RELEASE);
    loader = new IsolatedLoader("project", classPath, name -> {}).classLoader();
  }

  /**
   * Some projects use the API of their release, and some the internals that only {@code -source}
   * shows.
   */
  Compilation compileOriginal() throws IOException {
    Compilation first = compile(files);
    if (first.errors.isEmpty() || release == 0) {
      return first;
    }
    releaseOption = "-source";
    manager = null;
    Compilation second = compile(files);
    return second.errors.isEmpty() ? second : first;
  }

  Compilation compile(List<SourceFile> sources) throws IOException {
    if (manager == null || release > 0) {
      manager = javac.getStandardFileManager(null, Locale.ROOT, null);
      manager.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      manager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
    }
    List<String> options =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-nowarn",
                "-Xlint:none",
                "-Xmaxerrs",
                "100000",
                "-XDshould-stop.ifError=FLOW"));
    if (release > 0) {
      options.addAll(List.of(releaseOption, Integer.toString(release)));
    }
    return new Compilation(javac, manager, options, sources);
  }
}
