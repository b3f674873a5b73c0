package classfinder.verify.trial;

import classfinder.verify.guard.TrialSkippedException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A {@code File} or a {@code Path}. Each one that is made lies alone in a new folder, below the
 * temporary folder.
 *
 * @param content that of the file, or of the one file in the folder
 */
public record FileArgument(String name, Kind kind, String content) implements Argument {
  /** What is at the path before the call. */
  public enum Kind {
    FILE,
    FOLDER,
    NOTHING
  }

  /** The folders are used in turn, and emptied first. No trial makes nearly so many files. */
  private static final int FOLDERS = 500;

  private static final int MOST_BYTES = 4096;
  private static final String INNER = "inner.txt";
  private static final Path ROOT = Path.of(System.getProperty("java.io.tmpdir"), "cf-files");
  private static final Pattern FOLDER = Pattern.compile(Pattern.quote(ROOT.toString()) + "/\\d+");
  private static int made;

  /** The text without the folder's name, which differs from call to call. */
  static String withoutFolder(String text) {
    return text.contains("cf-files") ? FOLDER.matcher(text).replaceAll(".") : text;
  }

  /** A path and what is there. Only our own folders are read. */
  static Value snapshot(File file) {
    List<Value> parts = new ArrayList<>(List.of(new Value.Text(withoutFolder(file.toString()))));
    boolean ours = file.toString().startsWith(ROOT + "/") && !file.toString().contains("..");
    if (ours && file.isFile()) {
      try (var in = Files.newInputStream(file.toPath())) {
        parts.add(
            new Value.Text(new String(in.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1)));
      } catch (IOException e) {
        parts.add(new Value.Word("unreadable"));
      }
    } else if (ours && Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)) {
      parts.add(
          new Value.Items(children(file).stream().map(FileArgument::snapshot).toList(), true));
    }
    return new Value.Items(parts, true);
  }

  @Override
  public Object make(ClassUnderTest side, Class<?> target) {
    Path folder = ROOT.resolve(Integer.toString(1000 + made++ % FOLDERS));
    Path path = folder.resolve(name);
    try {
      empty(Files.createDirectories(folder).toFile());
      if (kind != Kind.NOTHING) {
        Files.writeString(
            kind == Kind.FILE ? path : Files.createDirectory(path).resolve(INNER), content);
      }
    } catch (IOException e) {
      throw new TrialSkippedException("cannot write a file for it in the temporary folder");
    }
    return target == Path.class ? path : path.toFile();
  }

  @Override
  public String source(CounterexamplePrinter printer, Class<?> target) {
    String path =
        "java.nio.file.Files.createTempDirectory(null).resolve(" + Literal.quote(name) + ")";
    String inner = "java.nio.file.Files.createDirectory(" + path + ").resolve(\"" + INNER + "\")";
    String write = "java.nio.file.Files.writeString(%s, %s)";
    String source =
        switch (kind) {
          case FILE -> write.formatted(path, Literal.quote(content));
          case FOLDER -> write.formatted(inner, Literal.quote(content)) + ".getParent()";
          case NOTHING -> path;
        };
    return target == Path.class ? source : source + ".toFile()";
  }

  private static List<File> children(File folder) {
    File[] files = folder.listFiles();
    return files == null ? List.of() : Arrays.stream(files).sorted().toList();
  }

  /** Follows no link. */
  private static void empty(File folder) throws IOException {
    for (File child : children(folder)) {
      if (Files.isDirectory(child.toPath(), LinkOption.NOFOLLOW_LINKS)) {
        empty(child);
      }
      Files.delete(child.toPath());
    }
  }
}
