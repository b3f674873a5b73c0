package classfinder.rewrite.plan;

import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.rewrite.source.Use;
import classfinder.rule.Rule.Verdict;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;

/**
 * What one use becomes.
 *
 * @param site null for a type
 * @param expression that of a rule, with one placeholder for each operand of the site and with the
 *     conversions that they need; for a type, its name
 */
public record Replacement(Use use, Site site, Expr expression, Verdict verdict) {
  /**
   * Whether the expression is one call with as many arguments, so that all between them can stay.
   */
  public boolean keepsLayout() {
    return site != null
        && use.member() instanceof ExecutableElement
        && argumentsOf(expression) != null
        && argumentsOf(expression).size() == site.operands().size() - 1;
  }

  /** Whether it is one call that passes the arguments on as they are. */
  public boolean keepsArguments() {
    return keepsLayout() && passesOn(argumentsOf(expression), 1);
  }

  /** Whether the expressions are the placeholders from a slot on. */
  public static boolean passesOn(List<Expr> arguments, int firstSlot) {
    return IntStream.range(0, arguments.size())
        .allMatch(i -> Exprs.slotOf(arguments.get(i)) == firstSlot + i);
  }

  /** Null unless it is a call. */
  public static List<Expr> argumentsOf(Expr expression) {
    return expression instanceof Expr.MethodCall call
        ? call.arguments()
        : expression instanceof Expr.New made ? made.arguments() : null;
  }
}
