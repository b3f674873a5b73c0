package classfinder.rewrite.source;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;

/**
 * Source files that javac has parsed, attributed and checked, and the questions that all stages
 * ask.
 */
public final class Compilation {
  /** {@code file} is null for one about the options. */
  public record CompileError(SourceFile file, int start, int end, long line, String message) {}

  public final Trees trees;
  public final javax.lang.model.util.Types types;
  public final Elements elements;
  public final List<CompilationUnitTree> units = new ArrayList<>();
  public final List<CompileError> errors = new ArrayList<>();

  private final Map<URI, SourceFile> files = new HashMap<>();
  private final Map<TypeElement, Set<TypeElement>> hierarchies = new HashMap<>();

  public Compilation(
      JavaCompiler javac, JavaFileManager manager, List<String> options, List<SourceFile> sources)
      throws IOException {
    List<JavaFileObject> inputs = new ArrayList<>();
    for (SourceFile source : sources) {
      inputs.add(source.forJavac());
      files.put(inputs.get(inputs.size() - 1).toUri(), source);
    }
    JavacTask task =
        (JavacTask) javac.getTask(new StringWriter(), manager, this::note, options, null, inputs);
    trees = Trees.instance(task);
    task.parse().forEach(units::add);
    if (errors.isEmpty()) {
      task.analyze();
    }
    types = task.getTypes();
    elements = task.getElements();
  }

  private void note(Diagnostic<? extends JavaFileObject> found) {
    if (found.getKind() == Diagnostic.Kind.ERROR) {
      SourceFile file = found.getSource() == null ? null : files.get(found.getSource().toUri());
      int start =
          (int) (found.getStartPosition() < 0 ? found.getPosition() : found.getStartPosition());
      errors.add(
          new CompileError(
              file,
              start,
              (int) Math.max(start, found.getEndPosition()),
              found.getLineNumber(),
              found.getMessage(Locale.ROOT).replaceAll("\\s+", " ")));
    }
  }

  public SourceFile fileOf(CompilationUnitTree unit) {
    return files.get(unit.getSourceFile().toUri());
  }

  public SourceFile fileOf(TreePath path) {
    return fileOf(path.getCompilationUnit());
  }

  public int start(TreePath path) {
    return (int)
        trees.getSourcePositions().getStartPosition(path.getCompilationUnit(), path.getLeaf());
  }

  public int end(TreePath path) {
    return (int)
        trees.getSourcePositions().getEndPosition(path.getCompilationUnit(), path.getLeaf());
  }

  /** False for what javac has added, such as a default constructor or the type of a {@code var}. */
  public boolean isWritten(TreePath path) {
    return start(path) >= 0 && end(path) > start(path);
  }

  public String text(TreePath path) {
    return fileOf(path).text().substring(start(path), end(path));
  }

  public long line(TreePath path) {
    return path.getCompilationUnit().getLineMap().getLineNumber(Math.max(0, start(path)));
  }

  /** What a name, a call or a declaration stands for; or null. */
  public Element element(TreePath path) {
    return trees.getElement(path);
  }

  public TypeMirror type(TreePath path) {
    TypeMirror type = trees.getTypeMirror(path);
    return type == null ? types.getNoType(TypeKind.NONE) : type;
  }

  /** The class of a type or of its bound; null for a primitive or an array. */
  public TypeElement classOf(TypeMirror type) {
    boolean hasClass =
        type.getKind() == TypeKind.DECLARED
            || type.getKind() == TypeKind.TYPEVAR
            || type.getKind() == TypeKind.INTERSECTION;
    return hasClass && types.erasure(type) instanceof DeclaredType erased
        ? (TypeElement) erased.asElement()
        : null;
  }

  /** The erasure, as rules spell it. */
  public String nameOf(TypeMirror type) {
    if (type instanceof ArrayType array) {
      return nameOf(array.getComponentType()) + "[]";
    }
    TypeElement named = classOf(type);
    return named == null
        ? type.getKind().name().toLowerCase(Locale.ROOT)
        : named.getQualifiedName().toString();
  }

  /** As a rule names its member. */
  public String signatureOf(Element member) {
    return member instanceof ExecutableElement method
        ? method.getParameters().stream()
            .map(each -> nameOf(each.asType()))
            .collect(Collectors.joining(",", member.getSimpleName() + "(", ")"))
        : member.getSimpleName().toString();
  }

  /** The class and all its supertypes, the nearest first. */
  public Set<TypeElement> hierarchy(TypeElement type) {
    Set<TypeElement> all = hierarchies.get(type);
    if (all == null) {
      all = new LinkedHashSet<>(List.of(type));
      for (TypeMirror parent : types.directSupertypes(type.asType())) {
        if (classOf(parent) != null) {
          all.addAll(hierarchy(classOf(parent)));
        }
      }
      hierarchies.put(type, all);
    }
    return all;
  }

  /** Whether the type is the named class or a subtype of it. */
  public boolean isA(TypeMirror type, String name) {
    TypeElement own = classOf(type);
    return own != null
        && hierarchy(own).stream().anyMatch(each -> each.getQualifiedName().contentEquals(name));
  }

  /** The abstract method of a functional interface, or null. */
  public ExecutableElement functionOf(TypeMirror type) {
    TypeElement own = classOf(type);
    for (ExecutableElement method :
        own == null
            ? List.<ExecutableElement>of()
            : ElementFilter.methodsIn(elements.getAllMembers(own))) {
      if (method.getModifiers().contains(Modifier.ABSTRACT)
          && !Set.of("equals(java.lang.Object)", "hashCode()", "toString()")
              .contains(signatureOf(method))) {
        return method;
      }
    }
    return null;
  }

  public static TypeElement ownerOf(Element member) {
    Element owner = member.getEnclosingElement();
    return owner instanceof TypeElement type ? type : owner == null ? null : ownerOf(owner);
  }

  public static boolean isStatic(Element member) {
    return member.getModifiers().contains(Modifier.STATIC);
  }

  public boolean isOfJdk(Element element) {
    ModuleElement module = elements.getModuleOf(element);
    return module != null
        ? !module.isUnnamed()
        : elements.getPackageOf(element).getQualifiedName().toString().startsWith("java");
  }
}
