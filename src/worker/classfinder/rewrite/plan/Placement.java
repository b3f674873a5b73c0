package classfinder.rewrite.plan;

import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.rewrite.flow.Purity;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.Syntax;
import classfinder.rewrite.source.Use;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks that an expression can stand in the place of a call, and evaluates what the call did. */
final class Placement {
  private final Compilation code;
  private final Purity purity;

  Placement(Compilation code, Purity purity) {
    this.code = code;
    this.purity = purity;
  }

  /** Why it cannot, or else empty. */
  String objectionTo(Replacement replacement) {
    Use use = replacement.use();
    Expr expr = replacement.expression();
    TreePath path = use.path();
    boolean isSubclass =
        use.kind() == Use.Kind.SUPER_CALL
            || path.getLeaf() instanceof NewClassTree made && made.getClassBody() != null;
    if (isSubclass && !(expr instanceof Expr.New && replacement.keepsArguments())) {
      return "a subclass needs a constructor with the same parameters";
    } else if (use.kind() == Use.Kind.OVERRIDE) {
      return expr instanceof Expr.MethodCall call
              && call.receiver() instanceof Expr.This
              && replacement.keepsArguments()
          ? ""
          : "the method that it overrides has no counterpart to override";
    } else if (expr instanceof Expr.ThrowIf
        && !(Syntax.parent(path) instanceof ExpressionStatementTree
            && isInBlock(path.getParentPath()))) {
      return "the replacement is a statement, which cannot stand here";
    } else if (replacement.site().dropsResult(code) && !Exprs.isStatement(expr)) {
      return "the replacement is no statement";
    } else if (use.kind() == Use.Kind.REFERENCE) {
      Site.Operand receiver = replacement.site().operands().get(0);
      boolean isLate =
          receiver != null
              && receiver.path() != null
              && !purity.isFixed(receiver.path())
              && !(expr instanceof Expr.MethodCall call
                  && call.receiver() instanceof Expr.This
                  && replacement.keepsArguments());
      return replacement.site().packs() || isLate
          ? "the method reference would have to become a lambda that does otherwise"
          : "";
    } else if (!code.isWritten(path)) {
      return "";
    } else if (Syntax.isAssigned(path)) {
      return "the field is assigned";
    } else if (!use.hasReceiver()
        && Syntax.qualifier(path) != null
        && !purity.isPure(Syntax.qualifier(path))) {
      return "an argument with an effect would not be evaluated once and in order";
    }
    return losesComment(replacement)
        ? "a comment inside the call would be lost"
        : evaluation(replacement);
  }

  private static boolean isInBlock(TreePath statement) {
    return Syntax.parent(statement) instanceof BlockTree
        || Syntax.parent(statement) instanceof CaseTree branch
            && branch.getCaseKind() == CaseTree.CaseKind.STATEMENT;
  }

  private boolean losesComment(Replacement replacement) {
    TreePath path = replacement.use().path();
    String text = code.fileOf(path).text();
    List<TreePath> arguments = Syntax.arguments(path);
    StringBuilder dropped = new StringBuilder();
    int at = code.start(path);
    for (Site.Operand operand : replacement.site().operands()) {
      if (operand != null && operand.path() != null) {
        dropped.append(text, at, code.start(operand.path()));
        at = code.end(operand.path());
      }
    }
    dropped.append(
        text,
        at,
        path.getLeaf() instanceof NewClassTree made && made.getClassBody() != null
            ? at
            : code.end(path));
    boolean keepsAll =
        replacement.keepsArguments()
            && (!arguments.isEmpty() || replacement.use().hasReceiver())
            && (!replacement.use().hasReceiver()
                || replacement.expression() instanceof Expr.MethodCall call
                    && call.receiver() instanceof Expr.This);
    return !keepsAll && (dropped.indexOf("//") >= 0 || dropped.indexOf("/*") >= 0);
  }

  /**
   * An operand with an effect must be evaluated once, whatever happens, and keep its place among
   * the others.
   */
  private String evaluation(Replacement replacement) {
    List<Integer> order = new ArrayList<>();
    Set<Integer> conditional = new HashSet<>();
    trace(replacement.expression(), false, order, conditional);
    List<Site.Operand> operands = replacement.site().operands();
    for (int slot = 0; slot < operands.size(); slot++) {
      TreePath operand = operands.get(slot) == null ? null : operands.get(slot).path();
      int count = Collections.frequency(order, slot);
      if (operand == null) {
        continue;
      } else if (purity.isPure(operand)) {
        if (count > 1 && !purity.isSimple(operand)) {
          return "an argument would have to be written twice";
        }
      } else if (count != 1 || conditional.contains(slot) || !keepsPlace(slot, order, operands)) {
        return "an argument with an effect would not be evaluated once and in order";
      }
    }
    return "";
  }

  private boolean keepsPlace(int slot, List<Integer> order, List<Site.Operand> operands) {
    int own = order.indexOf(slot);
    for (int i = 0; i < order.size(); i++) {
      TreePath other = operands.get(order.get(i)).path();
      if (i < own != order.get(i) < slot && other != null && !purity.isFixed(other)) {
        return false;
      }
    }
    return true;
  }

  /** Lists the slots in the order of evaluation, and those that are not always evaluated. */
  private static void trace(
      Expr expr, boolean isConditional, List<Integer> order, Set<Integer> conditional) {
    int slot = Exprs.slotOf(expr);
    if (slot >= 0) {
      order.add(slot);
      conditional.addAll(isConditional ? List.of(slot) : List.of());
    }
    boolean branches =
        expr instanceof Expr.Conditional
            || expr instanceof Expr.ThrowIf
            || expr instanceof Expr.Binary binary && binary.operator().matches("&&|\\|\\|");
    List<Expr> children = Exprs.children(expr);
    for (int i = 0; i < children.size(); i++) {
      trace(
          children.get(i),
          isConditional || expr instanceof Expr.Lambda || branches && i > 0,
          order,
          conditional);
    }
  }
}
