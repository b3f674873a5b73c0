package classfinder.rewrite.edit;

import classfinder.rewrite.plan.Replacement;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.Job;
import classfinder.rewrite.source.Syntax;
import classfinder.rewrite.source.Use;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.TypeElement;

/** Chooses how one file spells each new class, and so which imports it gains and loses. */
final class Imports {
  /**
   * What the file must come to import, as it stands after {@code import} or {@code import static}.
   */
  final Set<String> addedTypes = new TreeSet<>();

  final Set<String> addedMembers = new TreeSet<>();

  private final Job job;
  private final Compilation code;
  private final CompilationUnitTree unit;

  /** What each simple name that stays in the file stands for. */
  private final Map<String, Set<Element>> remaining = new HashMap<>();

  /** What the simple names that go stood for. */
  private final Set<Element> gone = new HashSet<>();

  /** The qualified name of each simple name that the replacements bring. */
  private final Map<String, String> claimed = new HashMap<>();

  Imports(Job job, CompilationUnitTree unit, List<Replacement> replacements) {
    this.job = job;
    this.unit = unit;
    code = job.project().code;
    Set<Tree> replaced =
        replacements.stream().map(each -> firstName(each.use())).collect(Collectors.toSet());
    TreePath root = new TreePath(unit);
    Stream.concat(unit.getPackageAnnotations().stream(), unit.getTypeDecls().stream())
        .forEach(each -> Syntax.forEach(Syntax.child(root, each), path -> note(path, replaced)));
  }

  /** The simple name with which the text that a replacement takes away starts, or null. */
  private Tree firstName(Use use) {
    TreePath path = use.path();
    if (use.kind() == Use.Kind.OVERRIDE
        || use.hasReceiver()
            && (Syntax.qualifier(path) == null
                || !(code.element(Syntax.typeName(Syntax.qualifier(path)))
                    instanceof TypeElement))) {
      return null;
    } else if (path.getLeaf() instanceof NewClassTree made) {
      path = Syntax.typeName(Syntax.child(path, made.getIdentifier()));
    } else if (path.getLeaf() instanceof MethodInvocationTree call) {
      path = Syntax.child(path, call.getMethodSelect());
    }
    while (Syntax.qualifier(path) != null) {
      path = Syntax.typeName(Syntax.qualifier(path));
    }
    return path.getLeaf();
  }

  private void note(TreePath path, Set<Tree> replaced) {
    Tree tree = path.getLeaf();
    boolean isNamed =
        tree instanceof IdentifierTree && code.isWritten(path)
            || tree instanceof ClassTree
            || tree instanceof TypeParameterTree
            || tree instanceof VariableTree
            || tree instanceof MethodTree;
    Element named = isNamed ? code.element(path) : null;
    if (named != null && replaced.contains(tree)) {
      gone.add(named);
    } else if (named != null) {
      keep(named);
      if (tree instanceof ClassTree) {
        // What a class inherits hides what is imported.
        code.elements.getAllMembers((TypeElement) named).forEach(this::keep);
      }
    }
  }

  private void keep(Element named) {
    remaining.computeIfAbsent(named.getSimpleName().toString(), key -> new HashSet<>()).add(named);
  }

  /** A class, perhaps with nested classes, fields or brackets after it. */
  String spell(String qualified) {
    int end = qualified.indexOf('.');
    while (end > 0) {
      int next = qualified.indexOf('.', end + 1);
      String prefix = (next < 0 ? qualified : qualified.substring(0, next)).replace("[]", "");
      TypeElement type = code.elements.getTypeElement(prefix);
      if (type != null) {
        return claim(type) ? qualified.substring(end + 1) : qualified;
      }
      end = next;
    }
    return qualified;
  }

  /** A static member, by its simple name if that is free. */
  String spellStatic(String owner, String member) {
    String qualified = owner + "." + member;
    boolean isFree =
        code.elements.getTypeElement(owner) != null
            && !Set.of(
                    "of",
                    "valueOf",
                    "copyOf",
                    "from",
                    "get",
                    "create",
                    "compare",
                    "toString",
                    "hashCode",
                    "equals")
                .contains(member)
            && remaining.getOrDefault(member, Set.of()).stream()
                .allMatch(
                    each ->
                        Compilation.isStatic(each)
                            && code.nameOf(each.getEnclosingElement().asType()).equals(owner))
            && claimed.computeIfAbsent(member, key -> qualified).equals(qualified);
    if (isFree && !imports(qualified, true) && !imports(owner + ".*", true)) {
      addedMembers.add(qualified);
    }
    return isFree ? member : spell(owner) + "." + member;
  }

  private boolean claim(TypeElement type) {
    String simple = type.getSimpleName().toString();
    String qualified = type.getQualifiedName().toString();
    boolean isFree =
        remaining.getOrDefault(simple, Set.of()).stream()
                .allMatch(each -> each.equals(type) || each instanceof ExecutableElement)
            && unit.getImports().stream()
                .noneMatch(
                    each ->
                        nameOf(each).endsWith("." + simple)
                            && !nameOf(each).equals(qualified)
                            && !isUnused(each))
            && claimed.computeIfAbsent(simple, key -> qualified).equals(qualified);
    if (isFree && !imports(qualified, false) && !isVisibleWithoutImport(type)) {
      addedTypes.add(qualified);
    }
    return isFree;
  }

  private boolean isVisibleWithoutImport(TypeElement type) {
    String home = code.elements.getPackageOf(type).getQualifiedName().toString();
    String own = unit.getPackageName() == null ? "" : unit.getPackageName().toString();
    List<String> onDemand = new ArrayList<>(List.of("java.lang"));
    unit.getImports().stream()
        .filter(each -> !each.isStatic() && nameOf(each).endsWith(".*"))
        .forEach(each -> onDemand.add(nameOf(each).replace(".*", "")));
    boolean hasRival =
        Stream.concat(onDemand.stream(), Stream.of(own))
            .anyMatch(
                each ->
                    !each.equals(home)
                        && code.elements.getTypeElement(
                                (each.isEmpty() ? "" : each + ".") + type.getSimpleName())
                            != null);
    return home.equals(own) || onDemand.contains(home) && !hasRival;
  }

  private boolean imports(String name, boolean isStatic) {
    return unit.getImports().stream()
        .anyMatch(each -> each.isStatic() == isStatic && nameOf(each).equals(name));
  }

  static String nameOf(ImportTree line) {
    return line.getQualifiedIdentifier().toString();
  }

  /**
   * Whether to take it out. One that a link in the Javadoc needs stays, unless its name is taken
   * over.
   */
  boolean isNeedless(ImportTree line) {
    String name = nameOf(line);
    String simple = name.substring(name.lastIndexOf('.') + 1);
    if (claimed.containsValue(name)
        || simple.equals("*")
            && claimed.values().stream()
                .anyMatch(
                    each ->
                        each.substring(0, each.lastIndexOf('.') + 1)
                            .equals(name.replace("*", "")))) {
      return false;
    }
    boolean isLinked =
        !line.isStatic()
            && !claimed.containsKey(simple)
            && Pattern.compile(
                    "@(link|linkplain|see|throws|exception)\\s(?:[^}\\r\\n]*[^.\\w])?"
                        + Pattern.quote(simple)
                        + "\\b")
                .matcher(code.fileOf(unit).text())
                .find();
    return isUnused(line) && !isLinked;
  }

  /** Whether it served only what is replaced, or is an idle import of that. */
  private boolean isUnused(ImportTree line) {
    String name = nameOf(line);
    String simple = name.substring(name.lastIndexOf('.') + 1);
    String home = name.substring(0, name.lastIndexOf('.'));
    Predicate<Element> isServed =
        each ->
            (simple.equals("*") || each.getSimpleName().contentEquals(simple))
                && isIn(each, home, line.isStatic());
    boolean wasUsed =
        gone.stream().anyMatch(isServed)
            || job.replaces(code.elements.getTypeElement(line.isStatic() ? home : name));
    return wasUsed && remaining.values().stream().flatMap(Set::stream).noneMatch(isServed);
  }

  private boolean isIn(Element named, String home, boolean isStatic) {
    Element parent = named.getEnclosingElement();
    TypeElement type = isStatic ? code.elements.getTypeElement(home) : null;
    return type != null
        ? Compilation.isStatic(named) && code.hierarchy(type).contains(parent)
        : parent instanceof QualifiedNameable outer && outer.getQualifiedName().contentEquals(home);
  }
}
