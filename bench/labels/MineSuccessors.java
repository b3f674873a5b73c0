import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Mines pairs of a deprecated class and its successor from the Javadoc of the Maven corpus. It
 * reads the source with javac's parser, so the labels owe nothing to ClassFinder's own reader.
 * README.md has the rules.
 *
 * <p>Its arguments are the folder of the label files, and the two lines that maven-corpus.sh
 * prints. It writes both label files, and prints the notes of the labels that are not held out.
 */
// It is run as a single file, and each library has one object.
@SuppressWarnings({"DefaultPackage", "ReferenceEquality"})
public final class MineSuccessors {
  private static final int MOST_FOR_A_PROJECT = 10;
  private static final int MOST_FOR_A_SUCCESSOR = 2;

  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final JavaFileManager JAVAC_FILES = JAVAC.getStandardFileManager(null, null, null);

  /** Spares parsing most files. */
  private static final Pattern MAY_DEPRECATE_A_CLASS =
      Pattern.compile("(?s)@deprecated(?>.*?\\*/)[^;]*?\\b(class|interface|enum|record)\\b");

  private static final Pattern NOTE =
      Pattern.compile("(?ms)^\\s*@deprecated\\b(.*?)(?=^\\s*@\\w|\\z)");
  private static final Pattern LINK =
      Pattern.compile("\\{@(?:link|linkplain|see)\\s+([^\\s}(]+)[^}]*}");
  private static final Pattern MARKUP =
      Pattern.compile("\\{@\\w+|</?(?:code|tt|p|b|i|em|strong|br)>|[{}`'\"]");

  /** A class's name, perhaps qualified. Group 2 is set if one of its members is meant. */
  private static final Pattern NAME =
      Pattern.compile("\\b((?:[a-z]\\w*\\.)*[A-Z]\\w*(?:\\.[A-Z]\\w*)*)(#|\\.[a-z]\\w*\\()?");

  /** The words before a name that recommend it. */
  private static final Pattern RECOMMENDS =
      Pattern.compile(
          "(?i)(?<!not |n t |no longer"
              + " )\\b(use|using|prefer|implement|extend|(replaced?|super[sc]eded) (by|with)|in"
              + " favou?r of|(moved?|renamed|migrate|switch|relocated) to):?("
              + " (the|an?|new|class|interface|instead|directly))* $");

  /**
   * What may follow the name. Other words make something else the successor, as in "use Files
   * methods".
   */
  private static final Pattern ENDS_THE_NAME =
      Pattern.compile(
          " ?($|[.,;:!(<]|[A-Z]|(instead|directly|class|interface|which|that|for|since|as|from|in|rather|because)\\b)");

  /** A source jar, or the JDK's src.zip. */
  private record Library(String project, String name, ZipFile archive) {}

  private record SourceFile(Library library, ZipEntry entry) {}

  /** What the classes of one file have in common. */
  private record FileScope(Library library, String packageName, List<String> imports) {}

  /**
   * A class as its source declares it, with the names of its own public methods. {@code note} is
   * the plain text of its deprecation note, or empty.
   */
  private record Declared(
      String name,
      FileScope file,
      boolean isPublic,
      boolean deprecated,
      String note,
      Set<String> methods,
      List<String> supertypes) {
    boolean isApi() {
      return isPublic && !name.matches(".*\\.(internal|shaded|repackaged)\\..*");
    }
  }

  private record Label(Declared query, Declared successor, boolean alike) {
    String row() {
      String kind = alike ? "alike" : "redesign";
      return String.join(
          "\t",
          query.name,
          successor.name,
          kind,
          query.file.library.name,
          successor.file.library.name,
          query.file.library.project);
    }
  }

  /** The newest file of each top-level class, by qualified name. */
  private final Map<String, SourceFile> files = new TreeMap<>();

  private final Map<SourceFile, Map<String, Declared>> parsed = new HashMap<>();

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 3) {
      System.err.println("Usage: java MineSuccessors.java LABELS_FOLDER SRC_ZIP REPOSITORY");
      System.exit(2);
    }
    Path labels = Path.of(arguments[0]);
    MineSuccessors miner = new MineSuccessors();
    for (String[] row : rowsOf(labels.resolve("maven-corpus.tsv"))) {
      String name = row[2] + "-" + row[3];
      Path jar =
          Path.of(arguments[2], row[1].replace('.', '/'), row[2], row[3], name + "-sources.jar");
      miner.add(new Library(row[0], name, new ZipFile(jar.toFile())), false);
    }
    miner.add(new Library("jdk", "openjdk-17-source", new ZipFile(arguments[1])), true);
    Set<String> known =
        rowsOf(labels.resolve("successors.tsv")).stream()
            .map(row -> row[0])
            .collect(Collectors.toSet());
    write(byProject(miner.mine(known)), labels);
  }

  private static List<String[]> rowsOf(Path table) throws IOException {
    return Files.readAllLines(table).stream().skip(1).map(line -> line.split("\t")).toList();
  }

  /** maven-corpus.tsv lists versions from old to new, so a later file replaces an earlier one. */
  private void add(Library library, boolean inModuleFolders) {
    for (ZipEntry entry : Collections.list(library.archive.entries())) {
      String path =
          inModuleFolders
              ? entry.getName().substring(entry.getName().indexOf('/') + 1)
              : entry.getName();
      if (path.endsWith(".java")) {
        files.put(
            path.substring(0, path.lastIndexOf('.')).replace('/', '.'),
            new SourceFile(library, entry));
      }
    }
  }

  private List<Label> mine(Set<String> known) {
    List<Label> labels = new ArrayList<>();
    for (SourceFile file : files.values()) {
      if (file.library.project.equals("jdk")
          || !MAY_DEPRECATE_A_CLASS.matcher(textOf(file)).find()) {
        continue;
      }
      for (Declared query : parse(file).values()) {
        Set<String> own = query.methods;
        boolean newest =
            find(query.name).map(found -> found.file.library == query.file.library).orElse(false);
        if (query.note.isEmpty()
            || !query.isApi()
            || !newest
            || known.contains(query.name)
            || own.isEmpty()) {
          continue;
        }
        successorOf(query)
            .ifPresent(
                successor -> {
                  Set<String> offered = allMethods(successor, new HashSet<>());
                  long shared = own.stream().filter(offered::contains).count();
                  labels.add(new Label(query, successor, 3 * shared >= own.size()));
                });
      }
    }
    return labels;
  }

  /** The one class that a note names, if the note recommends it as a whole. */
  private Optional<Declared> successorOf(Declared query) {
    Map<String, Declared> named = new HashMap<>();
    boolean recommended = false;
    for (Matcher name = NAME.matcher(query.note); name.find(); ) {
      Optional<Declared> found =
          resolve(name.group(1), query)
              .filter(
                  other ->
                      !other.name.equals(query.name) && !other.name.equals("java.lang.Deprecated"));
      if (found.isPresent()) {
        named.put(found.get().name, found.get());
        recommended |=
            name.group(2) == null
                && RECOMMENDS.matcher(query.note.substring(0, name.start())).find()
                && ENDS_THE_NAME.matcher(query.note.substring(name.end())).lookingAt();
      }
    }
    if (!recommended || named.size() != 1) {
      return Optional.empty();
    }
    return named.values().stream()
        .filter(successor -> successor.isApi() && !successor.deprecated)
        .findFirst();
  }

  /**
   * Looks a name up as Java does in the class {@code scope}, except that no inherited class is
   * seen.
   */
  private Optional<Declared> resolve(String name, Declared scope) {
    String first = name.split("\\.", 2)[0];
    String packageName = scope.file.packageName;
    List<String> meanings = new ArrayList<>();
    for (String outer = scope.name; outer.length() > packageName.length(); outer = outerOf(outer)) {
      meanings.add(outer + "." + name);
    }
    List<String> imports = scope.file.imports;
    Optional<String> imported =
        imports.stream().filter(line -> line.endsWith("." + first)).findFirst();
    meanings.add(imported.map(MineSuccessors::outerOf).orElse(packageName) + "." + name);
    if (imported.isEmpty()) {
      imports.stream()
          .filter(line -> line.endsWith(".*"))
          .forEach(line -> meanings.add(outerOf(line) + "." + name));
      meanings.addAll(List.of("java.lang." + name, name));
    }
    return meanings.stream().flatMap(meaning -> find(meaning).stream()).findFirst();
  }

  private Optional<Declared> find(String name) {
    for (String top = name; !top.isEmpty(); top = outerOf(top)) {
      if (files.containsKey(top)) {
        return Optional.ofNullable(parse(files.get(top)).get(name));
      }
    }
    return Optional.empty();
  }

  private static String outerOf(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  /** With those of the supertypes that the corpus has. */
  private Set<String> allMethods(Declared type, Set<String> visited) {
    Set<String> names = new HashSet<>(type.methods);
    for (String supertype : type.supertypes) {
      resolve(supertype, type)
          .filter(parent -> visited.add(parent.name))
          .ifPresent(parent -> names.addAll(allMethods(parent, visited)));
    }
    return names;
  }

  private static Set<String> methodsOf(ClassTree tree) {
    Set<String> names = new HashSet<>();
    for (Tree member : tree.getMembers()) {
      if (member instanceof MethodTree method
          && method.getReturnType() != null
          && isPublic(method.getModifiers().getFlags(), tree)) {
        names.add(method.getName().toString());
      }
    }
    return names;
  }

  private static List<String> supertypesOf(ClassTree tree) {
    List<Tree> supertypes = new ArrayList<>(tree.getImplementsClause());
    Optional.ofNullable(tree.getExtendsClause()).ifPresent(supertypes::add);
    return supertypes.stream()
        .map(supertype -> supertype.toString().replaceAll("<.*", ""))
        .toList();
  }

  private static boolean isPublic(Set<Modifier> flags, Tree holder) {
    boolean inInterface =
        holder.getKind() == Tree.Kind.INTERFACE || holder.getKind() == Tree.Kind.ANNOTATION_TYPE;
    return flags.contains(Modifier.PUBLIC) || inInterface && !flags.contains(Modifier.PRIVATE);
  }

  private static String textOf(SourceFile file) {
    try (var input = file.library.archive.getInputStream(file.entry)) {
      return new String(input.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException error) {
      throw new UncheckedIOException(file.library.name + ": " + file.entry, error);
    }
  }

  /** The file's classes by qualified name, the nested ones too. */
  private Map<String, Declared> parse(SourceFile file) {
    return parsed.computeIfAbsent(file, MineSuccessors::classesOf);
  }

  private static Map<String, Declared> classesOf(SourceFile file) {
    JavaFileObject source =
        new SimpleJavaFileObject(URI.create("string:///Source.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return textOf(file);
          }
        };
    var task =
        (JavacTask) JAVAC.getTask(null, JAVAC_FILES, ignored -> {}, null, null, List.of(source));
    Map<String, Declared> classes = new TreeMap<>();
    try {
      for (CompilationUnitTree unit : task.parse()) {
        List<String> imports =
            unit.getImports().stream()
                .map(line -> line.getQualifiedIdentifier().toString())
                .toList();
        FileScope scope =
            new FileScope(file.library, String.valueOf(unit.getPackageName()), imports);
        collect(new TreePath(unit), scope.packageName, true, scope, Trees.instance(task), classes);
      }
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
    return classes;
  }

  private static void collect(
      TreePath holder,
      String prefix,
      boolean visible,
      FileScope scope,
      Trees trees,
      Map<String, Declared> classes) {
    CompilationUnitTree unit = holder.getCompilationUnit();
    for (Tree member :
        holder.getLeaf() instanceof ClassTree outer ? outer.getMembers() : unit.getTypeDecls()) {
      if (member instanceof ClassTree tree) {
        TreePath path = new TreePath(holder, tree);
        String name = prefix + "." + tree.getSimpleName();
        boolean isPublic = visible && isPublic(tree.getModifiers().getFlags(), holder.getLeaf());
        String note = noteIn(trees.getDocComment(path));
        boolean deprecated =
            !note.isEmpty()
                || tree.getModifiers().getAnnotations().stream()
                    .anyMatch(
                        annotation ->
                            annotation.getAnnotationType().toString().endsWith("Deprecated"));
        classes.put(
            name,
            new Declared(
                name, scope, isPublic, deprecated, note, methodsOf(tree), supertypesOf(tree)));
        collect(path, name, isPublic, scope, trees, classes);
      }
    }
  }

  private static String noteIn(String comment) {
    Matcher note = NOTE.matcher(comment == null ? "" : comment);
    if (!note.find()) {
      return "";
    }
    String text = MARKUP.matcher(LINK.matcher(note.group(1)).replaceAll(" $1 ")).replaceAll(" ");
    return ("@deprecated " + text).replaceAll("\\s+", " ").strip();
  }

  /** An order that depends on nothing but the name: its MD5 hash. */
  private static String hashOf(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** Each project's share of the labels, with the projects in the order of their hashes. */
  private static List<List<Label>> byProject(List<Label> labels) {
    Map<String, List<Label>> projects = new TreeMap<>();
    for (Label label :
        labels.stream().sorted(Comparator.comparing(label -> hashOf(label.query.name))).toList()) {
      List<Label> kept =
          projects.computeIfAbsent(
              hashOf(label.query.file.library.project), hash -> new ArrayList<>());
      long withSameSuccessor =
          kept.stream().filter(other -> other.successor.name.equals(label.successor.name)).count();
      if (kept.size() < MOST_FOR_A_PROJECT && withSameSuccessor < MOST_FOR_A_SUCCESSOR) {
        kept.add(label);
      }
    }
    return List.copyOf(projects.values());
  }

  /** Projects are held out until they have a third of the labels. */
  private static void write(List<List<Label>> projects, Path folder) throws IOException {
    int total = projects.stream().mapToInt(List::size).sum();
    List<Label> heldOut = new ArrayList<>();
    List<Label> open = new ArrayList<>();
    for (List<Label> project : projects) {
      (3 * heldOut.size() < total ? heldOut : open).addAll(project);
    }
    writeTable(heldOut, folder.resolve("maven-successors-held-out.tsv"));
    writeTable(open, folder.resolve("maven-successors.tsv"));
    open.forEach(label -> System.out.println(label.row() + "\t" + label.query.note));
    System.err.printf(
        "%d labels from %d projects, of which %d are held out%n",
        total, projects.size(), heldOut.size());
  }

  private static void writeTable(List<Label> labels, Path file) throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("query\tsuccessor\tkind\tquery_source\tsuccessor_source\tfamily"));
    labels.stream().map(Label::row).sorted().forEach(lines::add);
    Files.write(file, lines);
  }
}
