package classfinder.rewrite.edit;

import classfinder.rewrite.edit.FileEditor.Splice;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.SourceFile;
import classfinder.rewrite.source.Syntax;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds and removes import lines, in the order and the groups that the file has. */
final class ImportEditor {
  /**
   * {@code text} is a whole line without its end; {@code name} is null for any other than an
   * import.
   */
  private record Line(String text, String name, boolean isStatic, boolean isRemoved) {
    boolean isBlank() {
      return text.isBlank();
    }
  }

  private final Compilation code;
  private final TreePath root;
  private final SourceFile file;
  private final Imports imports;
  private final List<? extends ImportTree> old;

  ImportEditor(Compilation code, CompilationUnitTree unit, Imports imports) {
    this.code = code;
    this.imports = imports;
    root = new TreePath(unit);
    file = code.fileOf(unit);
    old = unit.getImports();
  }

  List<Splice> splices() {
    if (imports.addedTypes.isEmpty()
        && imports.addedMembers.isEmpty()
        && old.stream().noneMatch(imports::isNeedless)) {
      return List.of();
    }
    String end = file.lineEnd();
    List<Line> lines = new ArrayList<>();
    int start = old.isEmpty() ? placeOfFirst() : code.start(Syntax.child(root, old.get(0)));
    int stop = old.isEmpty() ? start : code.end(Syntax.child(root, old.get(old.size() - 1)));
    if (!old.isEmpty() && !readLines(start, stop, lines)) {
      return inline(stop);
    }
    imports.addedMembers.forEach(each -> insert(lines, each, true));
    imports.addedTypes.forEach(each -> insert(lines, each, false));
    String text = String.join(end, withoutRemoved(lines));
    if (old.isEmpty()) {
      return List.of(
          new Splice(
              start,
              start,
              root.getCompilationUnit().getPackage() == null
                  ? text + end + end
                  : end + end + text));
    }
    stop = endOfLine(stop);
    if (text.isEmpty()) {
      stop = Math.min(file.text().length(), stop + end.length());
      boolean isBetweenBlanks =
          (start == 0 || file.text().startsWith(end + end, start - 2 * end.length()))
              && file.text().startsWith(end, stop);
      stop += isBetweenBlanks ? end.length() : 0;
    }
    return List.of(new Splice(start, stop, text));
  }

  /** After the package's line, or else before the first class and its Javadoc. */
  private int placeOfFirst() {
    CompilationUnitTree unit = root.getCompilationUnit();
    if (unit.getPackage() != null) {
      int end = code.end(Syntax.child(root, unit.getPackage()));
      return file.text().substring(end, endOfLine(end)).matches("\\s*(//.*)?")
          ? endOfLine(end)
          : end;
    }
    int first = code.start(Syntax.child(root, unit.getTypeDecls().get(0)));
    int comment = file.text().lastIndexOf("/**", first);
    return comment >= 0 ? comment : first;
  }

  private int endOfLine(int position) {
    int at = position;
    while (at < file.text().length()
        && file.text().charAt(at) != '\n'
        && file.text().charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  /** False unless each import has a line to itself, and the lines end alike. */
  private boolean readLines(int start, int stop, List<Line> lines) {
    Map<Integer, ImportTree> byLine = new HashMap<>();
    for (ImportTree each : old) {
      TreePath path = Syntax.child(root, each);
      int from = code.start(path);
      if (!file.text().substring(file.lineStart(from), from).isBlank()
          || endOfLine(from) < code.end(path)
          || !file.text().substring(code.end(path), endOfLine(from)).matches("\\s*(//.*)?")) {
        return false;
      }
      byLine.put(Math.max(start, file.lineStart(from)), each);
    }
    for (int at = start; at < stop; at = endOfLine(at) + file.lineEnd().length()) {
      ImportTree line = byLine.get(at);
      lines.add(
          new Line(
              file.text().substring(at, endOfLine(at)),
              line == null ? null : Imports.nameOf(line),
              line != null && line.isStatic(),
              line != null && imports.isNeedless(line)));
      if (!file.text().startsWith(file.lineEnd(), endOfLine(at))) {
        return false;
      }
    }
    return true;
  }

  /** For imports that share their lines with other code. */
  private List<Splice> inline(int stop) {
    List<Splice> splices = new ArrayList<>();
    old.stream()
        .filter(imports::isNeedless)
        .map(each -> Syntax.child(root, each))
        .forEach(each -> splices.add(new Splice(code.start(each), code.end(each), "")));
    imports.addedMembers.forEach(
        each -> splices.add(new Splice(stop, stop, " import static " + each + ";")));
    imports.addedTypes.forEach(
        each -> splices.add(new Splice(stop, stop, " import " + each + ";")));
    return splices;
  }

  /** It goes into the group of its nearest relative, and there into the order of the alphabet. */
  private static void insert(List<Line> lines, String name, boolean isStatic) {
    Line added =
        new Line("import " + (isStatic ? "static " : "") + name + ";", name, isStatic, false);
    int nearest = -1;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).name != null
          && lines.get(i).isStatic == isStatic
          && (nearest < 0 || kinship(lines.get(i), name) > kinship(lines.get(nearest), name))) {
        nearest = i;
      }
    }
    if (nearest < 0) {
      boolean isFirst = lines.isEmpty();
      lines.addAll(
          isStatic ? 0 : lines.size(),
          isFirst
              ? List.of(added)
              : isStatic
                  ? List.of(added, new Line("", null, false, false))
                  : List.of(new Line("", null, false, false), added));
      return;
    }
    int at = nearest;
    while (at > 0
        && isBeside(lines.get(at - 1), isStatic)
        && lines.get(at - 1).name.compareTo(name) > 0
        && lines.get(at).name.compareTo(name) > 0) {
      at--;
    }
    while (at < lines.size()
        && isBeside(lines.get(at), isStatic)
        && lines.get(at).name.compareTo(name) < 0) {
      at++;
    }
    lines.add(at, added);
  }

  private static boolean isBeside(Line line, boolean isStatic) {
    return line.name != null && line.isStatic == isStatic;
  }

  /** How many parts of the names are the same. Between strangers, one that goes leaves room. */
  private static double kinship(Line line, String name) {
    String[] one = line.name.split("\\.", -1);
    String[] other = name.split("\\.", -1);
    int same = Arrays.mismatch(one, other);
    return same + (line.isRemoved ? 0.5 : 0);
  }

  /** A group that becomes empty takes its blank line along. */
  private static List<String> withoutRemoved(List<Line> lines) {
    List<String> kept = new ArrayList<>();
    boolean followsRemoved = false;
    for (Line line : lines) {
      if (!line.isRemoved
          && !(line.isBlank()
              && followsRemoved
              && (kept.isEmpty() || kept.get(kept.size() - 1).isBlank()))) {
        kept.add(line.text);
      }
      followsRemoved = line.isRemoved;
    }
    while (!kept.isEmpty() && kept.get(kept.size() - 1).isBlank()) {
      kept.remove(kept.size() - 1);
    }
    return kept;
  }
}
