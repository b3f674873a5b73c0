package classfinder.rules.value;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The files on which members run. They fill the JVM's working folder, which must be new and its
 * own, as in the sandbox.
 */
public final class TestFolder {
  /** In ISO 8859-1, so that a character is a byte. */
  private static final Map<String, String> FILES =
      new TreeMap<>(
          Map.of(
              "a.txt", "one two\nthree\n",
              "notes", "a much longer line, which has no end",
              "dos.txt", "x\r\ny\r\n",
              "empty.txt", "",
              "utf8.txt", "caf\u00c3\u00a9\n",
              "latin.txt", "caf\u00e9 \u00a4\n",
              ".hidden", "h",
              "run.sh", "exit\n",
              "docs/inner.txt", "inner"));

  /** What is there, and what is not. */
  public static final List<String> NAMES =
      List.of(
          "a.txt",
          "notes",
          "dos.txt",
          "empty.txt",
          "utf8.txt",
          "latin.txt",
          ".hidden",
          "run.sh",
          "docs/inner.txt",
          "docs/../a.txt",
          "docs",
          "bare",
          "new.txt",
          "other",
          "docs/new.tar.gz",
          "gone/new.txt");

  /** A later time was not set on purpose, and differs from run to run. */
  private static final long LATEST_SET_TIME = 1_500_000_000_000L;

  private static final Path ROOT = Path.of("").toAbsolutePath();
  private static List<String> pristine;

  private TestFolder() {}

  /** What has changed since the last call, as lines. Then puts all back as it was. */
  public static List<Object> takeChanges() {
    try {
      List<String> now = new ArrayList<>();
      list(ROOT.toFile(), now);
      if (now.equals(pristine)) {
        return List.of();
      }
      if (pristine == null && !now.isEmpty()) {
        throw new IllegalStateException("the working folder is not a new one");
      }
      refill();
      List<Object> changes = new ArrayList<>();
      now.stream().filter(line -> !pristine.contains(line)).forEach(changes::add);
      pristine.stream().filter(line -> !now.contains(line)).forEach(l -> changes.add("not " + l));
      return changes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The folder's own name differs from run to run. */
  public static String withoutRoot(String text) {
    return text.replace(ROOT.toString(), "/folder");
  }

  public static boolean hasNonAscii(File file) {
    return FILES.getOrDefault(file.getPath(), "").chars().anyMatch(c -> c > 127);
  }

  private static void refill() throws IOException {
    clear(ROOT.toFile());
    Files.createDirectory(ROOT.resolve("docs"));
    Files.createDirectory(ROOT.resolve("bare"));
    List<String> names = new ArrayList<>(FILES.keySet());
    for (String name : names) {
      Files.writeString(ROOT.resolve(name), FILES.get(name), StandardCharsets.ISO_8859_1);
    }
    Files.setPosixFilePermissions(
        ROOT.resolve("run.sh"), PosixFilePermissions.fromString("r-x------"));
    names.addAll(List.of("docs", "bare"));
    for (int i = 0; i < names.size(); i++) {
      Files.setLastModifiedTime(
          ROOT.resolve(names.get(i)), FileTime.fromMillis(1_000_000_000_123L + i * 5000L));
    }
    if (pristine == null) {
      pristine = new ArrayList<>();
      list(ROOT.toFile(), pristine);
    }
  }

  private static void list(File folder, List<String> lines) throws IOException {
    for (File file : children(folder)) {
      Path path = file.toPath();
      PosixFileAttributes facts =
          Files.readAttributes(path, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      long time = facts.lastModifiedTime().toMillis();
      String line =
          ROOT.relativize(path) + " " + PosixFilePermissions.toString(facts.permissions());
      line += time < LATEST_SET_TIME ? " from " + time : "";
      if (facts.isRegularFile() && facts.size() < 100_000 && file.canRead()) {
        line += " holds " + Files.readString(path, StandardCharsets.ISO_8859_1);
      }
      lines.add(line);
      if (facts.isDirectory() && file.canExecute()) {
        list(file, lines);
      }
    }
  }

  private static void clear(File folder) throws IOException {
    for (File file : children(folder)) {
      if (Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)) {
        Files.setPosixFilePermissions(file.toPath(), PosixFilePermissions.fromString("rwx------"));
        clear(file);
      }
      Files.delete(file.toPath());
    }
  }

  private static File[] children(File folder) {
    File[] files = folder.listFiles();
    if (files == null) {
      return new File[0];
    }
    Arrays.sort(files);
    return files;
  }
}
