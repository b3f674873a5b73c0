package classfinder.rewrite.source;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** Where the project declares each class, method and variable, and where it refers to them. */
public final class CrossReference {
  public final Compilation code;

  private final Map<Element, TreePath> declarations = new LinkedHashMap<>();
  private final Map<Element, List<TreePath>> references = new LinkedHashMap<>();
  private final Map<ExecutableElement, List<ExecutableElement>> overridden = new HashMap<>();
  private final Map<ExecutableElement, List<ExecutableElement>> overriders = new HashMap<>();

  public CrossReference(Compilation code) {
    this.code = code;
    for (CompilationUnitTree unit : code.units) {
      unit.getTypeDecls()
          .forEach(type -> Syntax.forEach(Syntax.child(new TreePath(unit), type), this::note));
    }
    for (ExecutableElement method : ElementFilter.methodsIn(declarations.keySet())) {
      overridden(method)
          .forEach(each -> overriders.computeIfAbsent(each, key -> new ArrayList<>()).add(method));
    }
  }

  private void note(TreePath path) {
    Tree tree = path.getLeaf();
    boolean declares =
        tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree;
    boolean calls =
        tree instanceof MethodInvocationTree
            || tree instanceof NewClassTree
            || tree instanceof MemberReferenceTree;
    Element element =
        declares || calls || tree instanceof IdentifierTree || tree instanceof MemberSelectTree
            ? code.element(path)
            : null;
    if (element != null && declares) {
      declarations.put(element, path);
    } else if (element != null
        && (calls || element instanceof VariableElement || element instanceof TypeElement)) {
      references.computeIfAbsent(element, key -> new ArrayList<>()).add(path);
    }
  }

  /** Null unless the project declares it. */
  public TreePath declaration(Element element) {
    return declarations.get(element);
  }

  public Set<Element> declared() {
    return declarations.keySet();
  }

  public Set<Element> referenced() {
    return references.keySet();
  }

  /** For a method, the calls and method references. */
  public List<TreePath> references(Element element) {
    return references.getOrDefault(element, List.of());
  }

  /** Also true of what javac adds to the project's classes, such as a record's accessors. */
  public boolean isOwn(Element element) {
    return declarations.containsKey(element)
        || !(element instanceof TypeElement)
            && declarations.containsKey(Compilation.ownerOf(element));
  }

  /**
   * The field behind a record's accessor or a parameter of its canonical constructor; else the
   * element.
   */
  public Element storageOf(Element element) {
    TypeElement owner = Compilation.ownerOf(element);
    boolean isPart =
        element instanceof ExecutableElement method
            ? method.getParameters().isEmpty()
            : element.getEnclosingElement().getKind() == ElementKind.CONSTRUCTOR;
    if (owner != null && owner.getKind() == ElementKind.RECORD && isPart) {
      for (VariableElement field : ElementFilter.fieldsIn(owner.getEnclosedElements())) {
        if (field.getSimpleName().equals(element.getSimpleName())) {
          return field;
        }
      }
    }
    return element;
  }

  /** All the methods that it overrides, in the project or not. */
  public List<ExecutableElement> overridden(ExecutableElement method) {
    return overridden.computeIfAbsent(method, this::findOverridden);
  }

  private List<ExecutableElement> findOverridden(ExecutableElement method) {
    List<ExecutableElement> found = new ArrayList<>();
    TypeElement owner = Compilation.ownerOf(method);
    for (TypeElement parent :
        Compilation.isStatic(method) ? Set.<TypeElement>of() : code.hierarchy(owner)) {
      for (Element each : parent.getEnclosedElements()) {
        if (each.getSimpleName().equals(method.getSimpleName())
            && each instanceof ExecutableElement other
            && code.elements.overrides(method, other, owner)) {
          found.add(other);
        }
      }
    }
    return found;
  }

  /** The project's methods that a call of this one may run. */
  public List<ExecutableElement> implementations(ExecutableElement method) {
    List<ExecutableElement> all = new ArrayList<>(overriders.getOrDefault(method, List.of()));
    if (declarations.containsKey(method)) {
      all.add(method);
    }
    return all;
  }

  /** The calls and method references that may run the method. */
  public List<TreePath> callers(ExecutableElement method) {
    List<TreePath> all = new ArrayList<>(references(method));
    overridden(method).forEach(each -> all.addAll(references(each)));
    return all;
  }

  /** Whether code outside the package can name it. */
  public boolean isApi(Element element) {
    if (element.getKind() == ElementKind.PARAMETER) {
      return declarations.containsKey(element)
          && Syntax.parent(declarations.get(element)) instanceof MethodTree
          && isApi(element.getEnclosingElement());
    }
    boolean isVisible =
        element.getModifiers().contains(Modifier.PUBLIC)
            || element.getModifiers().contains(Modifier.PROTECTED);
    return isVisible
        && (element.getEnclosingElement() instanceof PackageElement
            || isApi(element.getEnclosingElement()));
  }

  /** Whether a call passes its last arguments one by one for an array. */
  public boolean packsArguments(TreePath call, ExecutableElement method) {
    List<TreePath> arguments = Syntax.arguments(call);
    int count = method.getParameters().size();
    return method.isVarArgs()
        && (arguments.size() != count
            || !code.types.isAssignable(
                code.types.erasure(code.type(arguments.get(count - 1))),
                code.types.erasure(method.getParameters().get(count - 1).asType())));
  }

  /** The parameter that takes a call's argument. */
  public static VariableElement parameter(ExecutableElement method, int argument) {
    return method.getParameters().get(Math.min(argument, method.getParameters().size() - 1));
  }
}
