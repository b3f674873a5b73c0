package classfinder.rewrite.flow;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Says whether an expression may be moved, left out or written twice. */
public final class Purity {
  private static final int MOST_DEPTH = 3;
  private static final Pattern IMMUTABLE_CLASSES =
      Pattern.compile(
          "java\\.(lang\\.(String|Integer|Long|Short|Byte|Double|Float|Boolean|Character|Number|Enum|StrictMath)|math\\..*|util\\.Objects)");
  private static final Pattern OBSERVERS =
      Pattern.compile(
          "size|length|isEmpty|toString|hashCode|equals|contains(Key|Value)?|indexOf|getClass|get(Simple)?Name|getKey|getValue|getMessage|get|elementAt|firstElement|lastElement|toPath|min|max|abs");

  private final CrossReference project;
  private final Compilation code;

  public Purity(CrossReference project) {
    this.project = project;
    code = project.code;
  }

  /** Whether evaluating it changes nothing. */
  public boolean isPure(TreePath expression) {
    return isPure(expression, 0);
  }

  private boolean isPure(TreePath expression, int depth) {
    List<TreePath> nodes = new ArrayList<>();
    Syntax.forEach(expression, nodes::add);
    return expression.getLeaf() instanceof LambdaExpressionTree
        || nodes.stream().allMatch(each -> hasNoEffect(each, depth));
  }

  private boolean hasNoEffect(TreePath path, int depth) {
    Tree tree = path.getLeaf();
    if (tree instanceof AssignmentTree
        || tree instanceof CompoundAssignmentTree
        || Syntax.isIncrement(tree)) {
      return false;
    } else if (!(tree instanceof MethodInvocationTree || tree instanceof NewClassTree)) {
      return true;
    }
    ExecutableElement method = (ExecutableElement) code.element(path);
    TypeElement owner = Compilation.ownerOf(method);
    if (project.isOwn(method)) {
      return depth < MOST_DEPTH
          && tree instanceof MethodInvocationTree
          && !(owner.getKind().isInterface() && code.elements.isFunctionalInterface(owner))
          && project.implementations(method).stream().allMatch(each -> onlyReturns(each, depth));
    }
    boolean isContainer =
        code.isA(owner.asType(), "java.util.Collection")
            || code.isA(owner.asType(), "java.util.Map");
    String name = method.getSimpleName().toString();
    return code.isOfJdk(method)
        && (IMMUTABLE_CLASSES.matcher(owner.getQualifiedName()).matches()
                && !name.equals("getChars")
            || OBSERVERS.matcher(name).matches() && (isContainer || !name.equals("get")));
  }

  private boolean onlyReturns(ExecutableElement method, int depth) {
    TreePath declaration = project.declaration(method);
    BlockTree body = ((MethodTree) declaration.getLeaf()).getBody();
    return body == null
        ? !method.getModifiers().contains(Modifier.NATIVE)
        : body.getStatements().size() == 1
            && body.getStatements().get(0) instanceof ReturnTree
            && isPure(Syntax.child(declaration, body), depth + 1);
  }

  /** Whether a person would write it twice: a name, a literal, or a getter's call on a name. */
  public boolean isSimple(TreePath whole) {
    TreePath path = Syntax.withoutParentheses(whole);
    Tree tree = path.getLeaf();
    if (tree instanceof ArrayAccessTree access) {
      return isSimple(Syntax.child(path, access.getExpression()))
          && isSimple(Syntax.child(path, access.getIndex()));
    } else if (tree instanceof MemberSelectTree
        || tree instanceof MethodInvocationTree call
            && call.getArguments().isEmpty()
            && isPure(path)) {
      boolean isVolatile =
          code.element(path) != null
              && code.element(path).getModifiers().contains(Modifier.VOLATILE);
      return !isVolatile && (Syntax.qualifier(path) == null || isSimple(Syntax.qualifier(path)));
    }
    return tree instanceof LiteralTree
        || tree instanceof IdentifierTree
            && !code.element(path).getModifiers().contains(Modifier.VOLATILE);
  }

  /**
   * Whether no other code can change its value: a constant, or a variable that is assigned once.
   */
  public boolean isFixed(TreePath whole) {
    TreePath path = Syntax.withoutParentheses(whole);
    if (path.getLeaf() instanceof LambdaExpressionTree
        || constantOf(path) != null
        || Syntax.isNull(path.getLeaf())) {
      return true;
    }
    return code.element(path) instanceof VariableElement variable
        && (path.getLeaf() instanceof IdentifierTree || Compilation.isStatic(variable))
        && (variable.getModifiers().contains(Modifier.FINAL)
            || !variable.getKind().isField()
                && project.references(variable).stream().noneMatch(Syntax::isAssigned));
  }

  /** The value of a literal, a constant, or a local variable that only ever has one; else null. */
  public Object constantOf(TreePath whole) {
    TreePath path = Syntax.withoutParentheses(whole);
    Tree tree = path.getLeaf();
    if (tree instanceof LiteralTree literal) {
      return literal.getValue();
    } else if (tree instanceof BinaryTree sum && tree.getKind() == Tree.Kind.PLUS) {
      Object left = constantOf(Syntax.child(path, sum.getLeftOperand()));
      Object right = constantOf(Syntax.child(path, sum.getRightOperand()));
      return left != null && right != null && (left instanceof String || right instanceof String)
          ? left.toString() + right
          : null;
    } else if (code.element(path) instanceof VariableElement variable) {
      TreePath declaration = project.declaration(variable);
      ExpressionTree first =
          declaration == null ? null : ((VariableTree) declaration.getLeaf()).getInitializer();
      boolean isKnown =
          first != null
              && variable.getKind() == ElementKind.LOCAL_VARIABLE
              && project.references(variable).stream().noneMatch(Syntax::isAssigned);
      return isKnown ? constantOf(Syntax.child(declaration, first)) : variable.getConstantValue();
    }
    return null;
  }
}
