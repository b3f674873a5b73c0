package classfinder.rewrite.flow;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;

/** Proves that an expression is never null. What it cannot prove may be null. */
public final class Nullness {
  private static final int MOST_STEPS = 400;

  /** The JDK's classes whose methods give no null, but for those of the next pattern. */
  private static final Pattern VALUE_CLASSES =
      Pattern.compile(
          "java\\.(lang\\.(String|StringBuilder|StringBuffer|Integer|Long|Short|Byte|Double|Float|Boolean|Character)|time\\..*|math\\..*|nio\\.charset\\..*|util\\.(Arrays|UUID|regex\\.Pattern))");

  private static final Pattern MAY_GIVE_NULL =
      Pattern.compile(
          "getInteger|getLong|getName|getZone|getChronology|getTransition|query|transform|.*Transition");

  /** By the conventions of the JDK, these give an object in any class. */
  private static final Pattern NEVER_NULL =
      Pattern.compile(
          "toString|name|getClass|getSimpleName|iterator|stream|keySet|entrySet|values|toArray|toList|toPath|toFile|toInstant|toURI|of|copyOf|valueOf|requireNonNull(Else)?|lineSeparator|getDefault|(empty|singleton|unmodifiable)\\w*");

  private final CrossReference project;
  private final Compilation code;
  private final MovingTypes moving;
  private final boolean hasOtherCallers;
  private final Set<Element> assumed = new HashSet<>();
  private int steps;

  /** With {@code hasOtherCallers}, nothing is known of the arguments of the project's API. */
  public Nullness(CrossReference project, MovingTypes moving, boolean hasOtherCallers) {
    this.moving = moving;
    this.project = project;
    this.hasOtherCallers = hasOtherCallers;
    code = project.code;
  }

  public boolean mayBeNull(TreePath expression) {
    assumed.clear();
    steps = 0;
    return !isObject(expression);
  }

  private boolean isObject(TreePath whole) {
    TreePath path = Syntax.withoutParentheses(whole);
    Tree tree = path.getLeaf();
    if (++steps > MOST_STEPS || Syntax.isNull(tree)) {
      return false;
    } else if (code.type(path).getKind().isPrimitive()
        || tree instanceof LiteralTree
        || tree instanceof BinaryTree
        || tree instanceof CompoundAssignmentTree
        || tree instanceof NewClassTree
        || tree instanceof NewArrayTree
        || tree instanceof LambdaExpressionTree
        || tree instanceof MemberReferenceTree) {
      return true;
    } else if (tree instanceof TypeCastTree cast) {
      return isObject(Syntax.child(path, cast.getExpression()));
    } else if (tree instanceof ConditionalExpressionTree choice) {
      return isObject(Syntax.child(path, choice.getTrueExpression()))
          && isObject(Syntax.child(path, choice.getFalseExpression()));
    } else if (code.element(path) instanceof ExecutableElement method) {
      return givesObject(method) || givesTimeValue(path, method);
    }
    return code.element(path) instanceof VariableElement variable
        && (isGuarded(path, variable) || holdsObject(variable));
  }

  /**
   * The call goes with its result, and becomes one of a class of {@code java.time}, which gives no
   * null.
   */
  private boolean givesTimeValue(TreePath call, ExecutableElement method) {
    TreePath receiver = Syntax.qualifier(call);
    return receiver != null
        && !project.isOwn(method)
        && moving.occursIn(method.getReturnType())
        && moving.occursIn(code.type(receiver))
        && moving.mappedName(code.type(receiver)).matches("java\\.time\\.\\w+");
  }

  private boolean givesObject(ExecutableElement method) {
    String name = method.getSimpleName().toString();
    String owner = Compilation.ownerOf(method).getQualifiedName().toString();
    if (!project.isOwn(method)) {
      return code.isOfJdk(method)
          && (NEVER_NULL.matcher(name).matches()
              || VALUE_CLASSES.matcher(owner).matches() && !MAY_GIVE_NULL.matcher(name).matches()
              || owner.equals("java.lang.Class") && name.equals("getName"));
    } else if (!assumed.add(method)) {
      return true;
    }
    List<TreePath> results = new ArrayList<>();
    for (ExecutableElement each : project.implementations(method)) {
      TreePath body = project.declaration(each);
      Syntax.forEach(
          body,
          at -> {
            if (at.getLeaf() instanceof ReturnTree exit
                && Syntax.enclosing(at, MethodTree.class, LambdaExpressionTree.class).getLeaf()
                    == body.getLeaf()) {
              results.add(Syntax.child(at, exit.getExpression()));
            }
          });
    }
    return !results.isEmpty()
        && !Compilation.ownerOf(method).getKind().isInterface()
        && results.stream().allMatch(this::isObject);
  }

  private boolean holdsObject(VariableElement variable) {
    TreePath declaration = project.declaration(variable);
    if (variable.getConstantValue() != null
        || variable.getKind() == ElementKind.ENUM_CONSTANT
        || variable.getKind() == ElementKind.EXCEPTION_PARAMETER
        || variable.getKind() == ElementKind.BINDING_VARIABLE
        || Set.of("this", "class").contains(variable.getSimpleName().toString())) {
      return true;
    } else if (declaration == null) {
      return Compilation.isStatic(variable)
          && variable.getModifiers().contains(Modifier.FINAL)
          && (code.isOfJdk(variable)
              || code.types.isSameType(
                  code.types.erasure(variable.asType()),
                  code.types.erasure(variable.getEnclosingElement().asType())));
    } else if (!assumed.add(variable)) {
      return true;
    }
    ExpressionTree first = ((VariableTree) declaration.getLeaf()).getInitializer();
    boolean isFinal = variable.getModifiers().contains(Modifier.FINAL);
    List<TreePath> sources =
        new ArrayList<>(first == null ? List.of() : List.of(Syntax.child(declaration, first)));
    for (TreePath each : project.references(variable)) {
      if (Syntax.isAssigned(each) && Syntax.parent(each) instanceof AssignmentTree assignment) {
        sources.add(Syntax.child(each.getParentPath(), assignment.getExpression()));
      }
    }
    if (variable.getKind() == ElementKind.PARAMETER) {
      return isAlwaysPassed(variable, declaration) && sources.stream().allMatch(this::isObject);
    }
    boolean startsNull =
        variable.getKind().isField() && !isFinal && (first == null || project.isApi(variable))
            || Syntax.parent(declaration) instanceof EnhancedForLoopTree;
    return !startsNull && !sources.isEmpty() && sources.stream().allMatch(this::isObject);
  }

  /** A public method may have callers that the project does not show. */
  private boolean isAlwaysPassed(VariableElement parameter, TreePath declaration) {
    if (!(Syntax.parent(declaration) instanceof MethodTree)
        || !(parameter.getEnclosingElement() instanceof ExecutableElement method)) {
      return false;
    }
    int index = method.getParameters().indexOf(parameter);
    List<TreePath> calls = project.references(method);
    return !(hasOtherCallers && project.isApi(method))
        && !method.isVarArgs()
        && project.overridden(method).isEmpty()
        && !calls.isEmpty()
        && calls.stream()
            .allMatch(
                call ->
                    index < Syntax.arguments(call).size()
                        && isObject(Syntax.arguments(call).get(index)));
  }

  /**
   * Whether a test on the way to a name has shown that a local variable, which never changes, is
   * not null.
   */
  private boolean isGuarded(TreePath name, VariableElement variable) {
    if (variable.getKind().isField()
        || project.references(variable).stream().anyMatch(Syntax::isAssigned)) {
      return false;
    }
    for (TreePath at = name; at.getParentPath() != null; at = at.getParentPath()) {
      TreePath around = at.getParentPath();
      Tree tree = at.getLeaf();
      Tree parent = around.getLeaf();
      if (parent instanceof IfTree test
              && tree != test.getCondition()
              && proves(
                  Syntax.child(around, test.getCondition()),
                  tree == test.getThenStatement(),
                  variable)
          || parent instanceof ConditionalExpressionTree choice
              && tree != choice.getCondition()
              && proves(
                  Syntax.child(around, choice.getCondition()),
                  tree == choice.getTrueExpression(),
                  variable)
          || parent instanceof BinaryTree both
              && tree == both.getRightOperand()
              && both.getKind().name().startsWith("CONDITIONAL")
              && proves(
                  Syntax.child(around, both.getLeftOperand()),
                  both.getKind() == Tree.Kind.CONDITIONAL_AND,
                  variable)
          || parent instanceof BlockTree block
              && block.getStatements().stream()
                  .takeWhile(each -> each != tree)
                  .anyMatch(each -> leavesIfNull(Syntax.child(around, each), variable))) {
        return true;
      }
    }
    return false;
  }

  private boolean leavesIfNull(TreePath statement, VariableElement variable) {
    if (!(statement.getLeaf() instanceof IfTree test)) {
      return false;
    }
    StatementTree last = test.getThenStatement();
    last =
        last instanceof BlockTree block && !block.getStatements().isEmpty()
            ? block.getStatements().get(block.getStatements().size() - 1)
            : last;
    return (last instanceof ReturnTree
            || last instanceof ThrowTree
            || last instanceof ContinueTree
            || last instanceof BreakTree)
        && proves(Syntax.child(statement, test.getCondition()), false, variable);
  }

  /** Whether the variable is not null where the condition has that outcome. */
  private boolean proves(TreePath whole, boolean outcome, VariableElement variable) {
    TreePath path = Syntax.withoutParentheses(whole);
    Tree tree = path.getLeaf();
    if (tree instanceof UnaryTree not) {
      return proves(Syntax.child(path, not.getExpression()), !outcome, variable);
    } else if (tree instanceof InstanceOfTree test) {
      return outcome && variable.equals(code.element(Syntax.child(path, test.getExpression())));
    } else if (tree instanceof BinaryTree binary) {
      TreePath left = Syntax.child(path, binary.getLeftOperand());
      TreePath right = Syntax.child(path, binary.getRightOperand());
      if (tree.getKind() == (outcome ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR)) {
        return proves(left, outcome, variable) || proves(right, outcome, variable);
      }
      return tree.getKind() == (outcome ? Tree.Kind.NOT_EQUAL_TO : Tree.Kind.EQUAL_TO)
          && (Syntax.isNull(right.getLeaf()) && variable.equals(code.element(left))
              || Syntax.isNull(left.getLeaf()) && variable.equals(code.element(right)));
    }
    return false;
  }
}
