package classfinder.rewrite.flow;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;

/**
 * Follows a value through the project's variables, parameters and results, and lists what is done
 * with it. The order of statements is ignored.
 */
public final class Consumers {
  public enum Kind {
    /** It is the receiver of a library's method. */
    CALLED,
    /** It is an argument of a library's method. */
    PASSED,
    /** It becomes part of a string. */
    PRINTED,
    ITERATED,
    /** It is an operand of {@code ==} or {@code !=}, whose other operand is an object. */
    COMPARED,
    LOCKED,
    /** It is the operand of a cast or of {@code instanceof}. */
    NARROWED,
    /** It is kept in a variable, or returned from a method. */
    STORED,
    /** A lambda or an inner class reads the local variable that holds it. */
    CAPTURED,
    /** It goes where it cannot be followed, such as into an array. */
    LOST
  }

  /**
   * One thing that is done with the value.
   *
   * @param place the call or the statement
   * @param element the method that is called, the parameter that takes the value, or what stores it
   */
  public record Consumer(Kind kind, TreePath place, Element element) {
    /** The name of the method that is called. */
    public String methodName() {
      return kind == Kind.CALLED
          ? element.getSimpleName().toString()
          : kind == Kind.PASSED ? element.getEnclosingElement().getSimpleName().toString() : "";
    }
  }

  private final CrossReference project;
  private final Compilation code;
  private final Set<Object> seen = new HashSet<>();
  private final Deque<TreePath> open = new ArrayDeque<>();
  private final List<Consumer> found = new ArrayList<>();

  private Consumers(CrossReference project) {
    this.project = project;
    code = project.code;
  }

  public static List<Consumer> of(CrossReference project, List<TreePath> values) {
    Consumers all = new Consumers(project);
    all.open.addAll(values);
    while (!all.open.isEmpty()) {
      TreePath value = all.open.remove();
      if (all.seen.add(value.getLeaf())) {
        all.follow(value);
      }
    }
    return all.found;
  }

  private void follow(TreePath value) {
    TreePath path = value.getParentPath();
    Tree parent = path.getLeaf();
    Tree tree = value.getLeaf();
    if (parent instanceof TypeCastTree || parent instanceof InstanceOfTree) {
      add(Kind.NARROWED, path, null);
    }
    if (tree instanceof MemberReferenceTree) {
      add(Kind.LOST, value, null);
    } else if (parent instanceof ParenthesizedTree
        || parent instanceof TypeCastTree
        || parent instanceof ConditionalExpressionTree) {
      open.add(path);
    } else if (parent instanceof VariableTree) {
      store(code.element(path), path);
    } else if (parent instanceof AssignmentTree assignment && assignment.getExpression() == tree) {
      store(
          code.element(Syntax.withoutParentheses(Syntax.child(path, assignment.getVariable()))),
          path);
      open.add(path);
    } else if (parent instanceof ReturnTree) {
      store(
          code.element(Syntax.enclosing(path, MethodTree.class, LambdaExpressionTree.class)), path);
    } else if (parent instanceof MemberSelectTree
            && code.element(path) instanceof ExecutableElement method
        || parent instanceof MemberReferenceTree) {
      if (!project.isOwn(code.element(path))) {
        add(
            Kind.CALLED,
            parent instanceof MemberReferenceTree ? path : path.getParentPath(),
            code.element(path));
      }
    } else if ((parent instanceof MethodInvocationTree || parent instanceof NewClassTree)
        && code.element(path) instanceof ExecutableElement method) {
      pass(value, path, method);
    } else if (parent instanceof BinaryTree || parent instanceof CompoundAssignmentTree) {
      operate(path);
    } else if (parent instanceof EnhancedForLoopTree) {
      add(Kind.ITERATED, path, null);
    } else if (parent instanceof SynchronizedTree) {
      add(Kind.LOCKED, path, null);
    } else if (parent instanceof InstanceOfTree test
        && test.getPattern() instanceof BindingPatternTree binding) {
      store(code.element(Syntax.child(Syntax.child(path, binding), binding.getVariable())), path);
    } else if (parent instanceof NewArrayTree
        || parent instanceof LambdaExpressionTree
        || parent instanceof YieldTree
        || parent instanceof CaseTree
        || parent instanceof AssertTree) {
      add(Kind.LOST, path, null);
    }
  }

  private void operate(TreePath path) {
    if (code.nameOf(code.type(path)).equals("java.lang.String")) {
      add(Kind.PRINTED, path, null);
    } else if (path.getLeaf() instanceof BinaryTree binary
        && Stream.of(binary.getLeftOperand(), binary.getRightOperand())
            .map(each -> code.type(Syntax.child(path, each)).getKind())
            .noneMatch(kind -> kind.isPrimitive() || kind == TypeKind.NULL)) {
      if (binary.getKind() == Tree.Kind.EQUAL_TO || binary.getKind() == Tree.Kind.NOT_EQUAL_TO) {
        add(Kind.COMPARED, path, null);
      }
    }
  }

  private void pass(TreePath value, TreePath call, ExecutableElement method) {
    int index =
        Syntax.arguments(call).stream().map(TreePath::getLeaf).toList().indexOf(value.getLeaf());
    if (index < 0 || method.getParameters().isEmpty()) {
      return;
    }
    VariableElement parameter = CrossReference.parameter(method, index);
    if (project.isOwn(method)
        && project.packsArguments(call, method)
        && index >= method.getParameters().size() - 1) {
      add(Kind.LOST, call, null);
    } else if (project.isOwn(method)) {
      project
          .implementations(method)
          .forEach(each -> store(CrossReference.parameter(each, index), call));
    } else if (Compilation.isStatic(method)
        && index == 0
        && method.getReturnType().getKind() == TypeKind.TYPEVAR
        && code.types.isSameType(method.getReturnType(), parameter.asType())) {
      open.add(call); // It gives back what it gets, as a check for null does.
    } else {
      add(Kind.PASSED, call, parameter);
      if (Compilation.isStatic(method)
          && code.nameOf(method.getReturnType()).equals(code.nameOf(parameter.asType()))) {
        open.add(call); // It may give a view.
      }
    }
  }

  private void store(Element holder, TreePath place) {
    if (holder == null || !project.isOwn(holder)) {
      add(Kind.LOST, place, null);
    } else if (seen.add(holder)) {
      add(Kind.STORED, place, holder);
      Element field = project.storageOf(holder);
      if (field != holder && holder instanceof VariableElement) {
        store(field, place);
        project.referenced().stream()
            .filter(each -> each instanceof ExecutableElement && project.storageOf(each) == field)
            .forEach(each -> store(each, place));
      }
      if (holder instanceof ExecutableElement method) {
        open.addAll(project.callers(method));
        if (project.overridden(method).stream().anyMatch(each -> !project.isOwn(each))) {
          add(Kind.LOST, place, null);
        }
      } else {
        project.references(holder).forEach(each -> read(holder, each));
      }
    }
  }

  private void read(Element variable, TreePath name) {
    open.add(name);
    TreePath declaration = project.declaration(variable);
    if (!variable.getKind().isField()
        && declaration != null
        && Syntax.enclosing(name, LambdaExpressionTree.class, ClassTree.class).getLeaf()
            != Syntax.enclosing(declaration, LambdaExpressionTree.class, ClassTree.class)
                .getLeaf()) {
      add(Kind.CAPTURED, name, variable);
    }
  }

  private void add(Kind kind, TreePath place, Element element) {
    found.add(new Consumer(kind, place, element));
  }
}
