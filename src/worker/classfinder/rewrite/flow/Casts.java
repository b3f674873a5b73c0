package classfinder.rewrite.flow;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/**
 * The constraints that static types do not show. An object that is stored under a wider type may
 * come back through a cast or by reflection, so the two are joined. One whose {@code instanceof}
 * would give another answer is pinned.
 */
final class Casts {
  /** A value that loses or regains its static type. */
  private record Conversion(Object node, TreePath place) {}

  private final CrossReference project;
  private final Compilation code;
  private final MovingTypes moving;
  private final Partition groups;
  private final Map<Object, Obstacle> pins;
  private final Map<TypeElement, List<Conversion>> upcasts = new LinkedHashMap<>();
  private final Map<TypeElement, List<Conversion>> downcasts = new LinkedHashMap<>();
  private final List<TreePath> typeTests = new ArrayList<>();
  private final Map<Conversion, Set<Tree>> narrowings = new HashMap<>();
  private final Set<String> texts = new HashSet<>();

  Casts(CrossReference project, MovingTypes moving, Partition groups, Map<Object, Obstacle> pins) {
    this.project = project;
    this.moving = moving;
    this.groups = groups;
    this.pins = pins;
    code = project.code;
  }

  void addStore(TypeElement type, Object node, TreePath value) {
    upcasts.computeIfAbsent(type, key -> new ArrayList<>()).add(new Conversion(node, value));
  }

  void addCast(TypeElement type, Object node, TreePath operand) {
    downcasts.computeIfAbsent(type, key -> new ArrayList<>()).add(new Conversion(node, operand));
  }

  void addTest(TreePath instanceOf) {
    typeTests.add(instanceOf);
  }

  void addText(String literal) {
    texts.add(literal.toLowerCase(Locale.ROOT));
  }

  /** Called once, after all have been added. */
  void join() {
    ElementFilter.methodsIn(project.declared()).forEach(this::noteReflection);
    downcasts.forEach(
        (type, casts) -> {
          Conversion anyObject = null;
          for (Conversion cast : casts) {
            if (anyObject != null && takesAnything(cast.place)) {
              groups.union(cast.node, anyObject.node);
              continue;
            }
            anyObject = takesAnything(cast.place) ? cast : anyObject;
            storesOf(stored -> code.hierarchy(stored).contains(type), cast.place)
                .forEach(each -> groups.union(each.node, cast.node));
          }
        });
    for (TreePath test : typeTests) {
      InstanceOfTree tree = (InstanceOfTree) test.getLeaf();
      TypeElement tested = code.classOf(code.type(Syntax.child(test, tree.getType())));
      storesOf(
              stored -> tested != null && answersOtherwise(stored, tested),
              Syntax.child(test, tree.getExpression()))
          .forEach(each -> pinTested(each.node, test));
      TypeElement successor = moving.successorOf(tested);
      if (successor != null
          && (!project.references(successor).isEmpty()
              || successor.getKind().isInterface() && code.hierarchy(tested).contains(successor))) {
        pinTested(tree.getType(), test);
      }
    }
  }

  /**
   * The objects of some classes that lose their types, and may be the operand of a cast or a test.
   */
  private List<Conversion> storesOf(Predicate<TypeElement> classes, TreePath operand) {
    boolean takesAnything = takesAnything(operand);
    Tree narrowing = Syntax.parent(Syntax.withParentheses(operand));
    return upcasts.entrySet().stream()
        .filter(each -> classes.test(each.getKey()))
        .flatMap(each -> each.getValue().stream())
        .filter(
            each ->
                takesAnything
                    || narrowings.computeIfAbsent(each, this::narrowingsOf).contains(narrowing))
        .toList();
  }

  private Set<Tree> narrowingsOf(Conversion store) {
    return Consumers.of(project, List.of(store.place)).stream()
        .filter(each -> each.kind() == Consumers.Kind.NARROWED)
        .map(each -> each.place().getLeaf())
        .collect(Collectors.toSet());
  }

  /**
   * Only a parameter that is no mere {@code Object} can be followed back. Anything else may come
   * out of any container.
   */
  private boolean takesAnything(TreePath operand) {
    Element variable = code.element(Syntax.withoutParentheses(operand));
    Tree parent = Syntax.parent(Syntax.withParentheses(operand));
    return !(variable instanceof VariableElement
            && project.isOwn(variable)
            && (parent instanceof TypeCastTree || parent instanceof InstanceOfTree))
        || code.nameOf(variable.asType()).equals("java.lang.Object")
        || variable.getKind() != ElementKind.PARAMETER;
  }

  /** Whether {@code instanceof} would give another answer for an object of a moving class. */
  private boolean answersOtherwise(TypeElement stored, TypeElement tested) {
    TypeElement successor = moving.successorOf(stored);
    TypeElement testedAfter = moving.ruleOf(tested) == null ? tested : moving.successorOf(tested);
    return successor != null
        && code.hierarchy(stored).contains(tested)
            != code.hierarchy(successor).contains(testedAfter);
  }

  private void pinTested(Object node, TreePath test) {
    pins.putIfAbsent(node, new Obstacle("an instanceof test could give another answer", test));
  }

  /**
   * A method or a property that a string names may be called by reflection, which casts the
   * arguments.
   */
  private void noteReflection(ExecutableElement method) {
    String name = method.getSimpleName().toString().toLowerCase(Locale.ROOT);
    for (VariableElement part :
        texts.contains(name) || texts.contains(name.replaceFirst("^set", ""))
            ? method.getParameters()
            : List.<VariableElement>of()) {

      moving
          .in(part.asType())
          .forEach(type -> addCast(type, project.storageOf(part), project.declaration(method)));
    }
  }
}
