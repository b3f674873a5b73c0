package classfinder.rewrite.plan;

import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.expr.Literals;
import classfinder.rule.Condition;

/**
 * Takes the tests out of an expression whose outcome a call site settles: no guard for a null that
 * cannot come.
 */
final class GuardRemover {
  private static final Expr TRUE = Literals.of(true);
  private static final Expr FALSE = Literals.of(false);

  private final SiteConditions conditions;
  private final Site site;

  GuardRemover(SiteConditions conditions, Site site) {
    this.conditions = conditions;
    this.site = site;
  }

  Expr simplify(Expr whole) {
    Expr expr = Exprs.mapChildren(whole, this::simplify);
    if (expr instanceof Expr.Conditional choice) {
      return choice.condition().equals(TRUE)
          ? choice.then()
          : choice.condition().equals(FALSE) ? choice.otherwise() : expr;
    } else if (!(expr instanceof Expr.Binary)) {
      return expr;
    }
    Expr.Binary test = (Expr.Binary) expr;
    boolean isNull = test.right().equals(Literals.of(null));
    boolean isZero = test.right().equals(Literals.of(0));
    return switch (test.operator()) {
      case "==", "!=" ->
          isNull && isNever(Condition.Predicate.NULL, test.left())
              ? Literals.of(test.operator().equals("!="))
              : expr;
      case "<", ">=" ->
          isZero && isNever(Condition.Predicate.NEGATIVE, test.left())
              ? Literals.of(test.operator().equals(">="))
              : expr;
      case "||" ->
          test.left().equals(FALSE)
              ? test.right()
              : test.right().equals(FALSE) ? test.left() : expr;
      case "&&" ->
          test.left().equals(TRUE) ? test.right() : test.right().equals(TRUE) ? test.left() : expr;
      default -> expr;
    };
  }

  private boolean isNever(Condition.Predicate predicate, Expr operand) {
    int slot = Exprs.slotOf(operand);
    return slot > 0
        && !conditions.mayHold(new Condition.Test(predicate, slot - 1).toString(), site, operand);
  }
}
