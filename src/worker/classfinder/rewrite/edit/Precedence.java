package classfinder.rewrite.edit;

import classfinder.expr.ExprPrinter;
import classfinder.rewrite.source.Syntax;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.EnumMap;
import java.util.Map;

/** How tightly the operators of javac's trees bind, on the scale of {@link ExprPrinter}. */
final class Precedence {
  private static final Map<Tree.Kind, String> OPERATORS = new EnumMap<>(Tree.Kind.class);

  static {
    String[] words =
        ("MULTIPLY * DIVIDE / REMAINDER % PLUS + MINUS - LEFT_SHIFT << RIGHT_SHIFT >>"
             + " UNSIGNED_RIGHT_SHIFT >>> LESS_THAN < GREATER_THAN > LESS_THAN_EQUAL <="
             + " GREATER_THAN_EQUAL >= EQUAL_TO == NOT_EQUAL_TO != AND & XOR ^ OR | CONDITIONAL_AND"
             + " && CONDITIONAL_OR ||")
            .split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      OPERATORS.put(Tree.Kind.valueOf(words[i]), words[i + 1]);
    }
  }

  private Precedence() {}

  static String operatorOf(BinaryTree tree) {
    return OPERATORS.get(tree.getKind());
  }

  static int of(Tree tree) {
    if (tree instanceof BinaryTree binary) {
      return ExprPrinter.precedenceOf(operatorOf(binary));
    } else if (tree instanceof InstanceOfTree) {
      return ExprPrinter.RELATIONAL;
    } else if (tree instanceof ConditionalExpressionTree) {
      return ExprPrinter.CONDITIONAL;
    } else if (tree instanceof AssignmentTree
        || tree instanceof CompoundAssignmentTree
        || tree instanceof LambdaExpressionTree) {
      return ExprPrinter.LAMBDA;
    }
    boolean isNegative =
        tree instanceof LiteralTree literal
            && literal.getValue() instanceof Number number
            && number.doubleValue() < 0;
    return isNegative
            || tree instanceof UnaryTree
            || tree instanceof TypeCastTree
            || tree instanceof NewArrayTree
            || tree instanceof MemberReferenceTree
            || tree instanceof SwitchExpressionTree
        ? ExprPrinter.UNARY
        : ExprPrinter.PRIMARY;
  }

  /** The least that an expression in this place can have without parentheses. */
  static int neededAt(TreePath path) {
    Tree tree = path.getLeaf();
    Tree parent = Syntax.parent(path);
    if (parent instanceof BinaryTree binary) {
      boolean isAssociative =
          binary.getKind() == Tree.Kind.CONDITIONAL_AND
              || binary.getKind() == Tree.Kind.CONDITIONAL_OR;
      return of(parent) + (tree == binary.getLeftOperand() || isAssociative ? 0 : 1);
    } else if (parent instanceof UnaryTree) {
      return parent.getKind() == Tree.Kind.LOGICAL_COMPLEMENT
          ? ExprPrinter.UNARY
          : ExprPrinter.PRIMARY;
    } else if (parent instanceof ConditionalExpressionTree) {
      return ExprPrinter.CONDITIONAL + 1;
    }
    boolean isPrimary =
        parent instanceof MemberSelectTree
            || parent instanceof MemberReferenceTree
            || parent instanceof TypeCastTree
            || parent instanceof ArrayAccessTree access && access.getExpression() == tree;
    return isPrimary
        ? ExprPrinter.PRIMARY
        : parent instanceof InstanceOfTree ? ExprPrinter.RELATIONAL : ExprPrinter.LAMBDA;
  }
}
