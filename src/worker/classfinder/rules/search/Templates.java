package classfinder.rules.search;

import classfinder.expr.Binder;
import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.expr.LinkException;
import classfinder.expr.Literals;
import classfinder.expr.Members;
import classfinder.expr.Overloads;
import classfinder.expr.Types;
import classfinder.rule.Condition;
import classfinder.rule.Rule.Caveat;
import classfinder.rules.check.Checker;
import classfinder.rules.check.Signature;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The shapes that enumeration does not reach: guards around an expression, and checks that throw.
 */
public final class Templates {
  private static final int MOST_GUARDS = 2;
  private static final Expr NULL = Literals.of(null);

  private record Guard(Expr test, Expr value) {}

  private final Checker checker;
  private final Signature signature;
  private final ClassLoader loader;

  public Templates(Checker checker, ClassLoader loader) {
    this.checker = checker;
    this.loader = loader;
    signature = checker.examples().signature;
  }

  /**
   * {@code if (!$0) throw new IllegalStateException($1);} and the like, for a member that only
   * checks.
   */
  public List<Expr> checks() {
    Class<?> exception = checker.examples().usualException();
    List<Expr> found = new ArrayList<>();
    if (!checker.examples().isCheck() || signature.slots() < 2 || !Types.isOfJdk(exception)) {
      return found;
    }
    Expr subject = Exprs.placeholder(1);
    Expr holds =
        signature.type(1) == boolean.class ? subject : new Expr.Binary("!=", subject, NULL);
    List<Expr> rest = new ArrayList<>();
    for (int slot = 2; slot < signature.slots(); slot++) {
      rest.add(Exprs.placeholder(slot));
    }
    List<List<Expr>> messages = new ArrayList<>(List.of(rest));
    if (!rest.isEmpty()) {
      messages.add(
          List.of(
              new Expr.MethodCall(
                  new Expr.Name("java.lang.String"),
                  rest.size() == 1 ? "valueOf" : "format",
                  rest)));
    }
    for (List<Expr> message : messages) {
      found.add(
          new Expr.ThrowIf(Exprs.not(holds), new Expr.New(Types.name(exception), false, message)));
    }
    return found;
  }

  /** The expression with guards for some of its caveats, or null if none helps. */
  public Expr guarded(Expr expr, List<Caveat> caveats) {
    List<Condition.Test> open = new ArrayList<>();
    caveats.forEach(
        each -> Condition.parse(each.when()).ifPresent(when -> open.add(when.tests().get(0))));
    List<Condition.Test> handled = new ArrayList<>();
    List<Guard> guards = new ArrayList<>();
    Expr inner = expr;
    for (int round = 0; round < 2; round++) {
      for (Condition.Test test : List.copyOf(open)) {
        Expr when = asExpr(test);
        Expr value =
            when == null || guards.size() == MOST_GUARDS
                ? null
                : firstThatHolds(values(), test, handled);
        if (value != null) {
          guards.add(new Guard(when, value));
          open.remove(test);
          handled.add(test);
        }
      }
    }
    for (Condition.Test test : open) {
      if (test.predicate() == Condition.Predicate.NULL && inner == expr) {
        List<Condition.Test> others = new ArrayList<>(handled);
        open.stream().filter(other -> !other.equals(test)).forEach(others::add);
        Expr defaulted = firstThatHolds(withDefaults(expr, test.subject() + 1), test, others);
        inner = defaulted == null ? inner : defaulted;
      }
    }
    for (int i = guards.size() - 1; i >= 0; i--) {
      Guard guard = guards.get(i);
      if (i > 0 && guards.get(i - 1).value.equals(guard.value)) {
        guard = new Guard(new Expr.Binary("||", guards.get(i - 1).test, guard.test), guard.value);
        guards.set(i - 1, guard);
      } else {
        inner = conditional(guard.test, guard.value, inner);
      }
    }
    return inner.equals(expr) ? null : inner;
  }

  private static Expr conditional(Expr test, Expr then, Expr otherwise) {
    if (then.equals(Literals.of(true))) {
      return new Expr.Binary("||", test, otherwise);
    }
    return then.equals(Literals.of(false))
        ? new Expr.Binary("&&", Exprs.not(test), otherwise)
        : new Expr.Conditional(test, then, otherwise);
  }

  private Expr asExpr(Condition.Test test) {
    if (test.subject() == Condition.NONE || signature.result() == void.class) {
      return null;
    }
    Expr operand = Exprs.placeholder(test.subject() + 1);
    return switch (test.predicate()) {
      case NULL -> new Expr.Binary("==", operand, NULL);
      case NEGATIVE -> new Expr.Binary("<", operand, Literals.of(0));
      case EMPTY ->
          signature.type(test.subject() + 1).isArray()
              ? new Expr.Binary("==", new Expr.Select(operand, "length"), Literals.of(0))
              : new Expr.MethodCall(operand, "isEmpty", List.of());
      default -> null;
    };
  }

  /** What a guard may give. */
  private List<Expr> values() {
    List<Expr> values = new ArrayList<>();
    for (Object literal : Arrays.asList(null, false, true, 0, -1, 0L, "")) {
      values.add(Literals.of(literal));
    }
    for (int slot = 1; slot < signature.slots(); slot++) {
      values.add(Exprs.placeholder(slot));
      if (!signature.type(slot).isPrimitive() && signature.result() == boolean.class) {
        values.add(new Expr.Binary("==", Exprs.placeholder(slot), NULL));
      }
    }
    return values;
  }

  /** The expression with a default in the place of an operand that is null. */
  private List<Expr> withDefaults(Expr expr, int slot) {
    Class<?> type = signature.mappedTypes().get(slot);
    List<Expr> defaults =
        new ArrayList<>(type.isAssignableFrom(String.class) ? List.of(Literals.of("")) : List.of());
    for (List<Executable> overloads : Overloads.of(type).values()) {
      for (Executable each : overloads) {
        String name = each.getName().toLowerCase(Locale.ROOT);
        if (!Members.needsReceiver(each)
            && each.getParameterCount() == 0
            && (name.contains("default") || name.contains("natural"))) {
          defaults.add(
              new Expr.MethodCall(new Expr.Name(Types.name(type)), each.getName(), List.of()));
        }
      }
    }
    Expr operand = Exprs.placeholder(slot);
    Expr isNull = new Expr.Binary("==", operand, NULL);
    return defaults.stream()
        .map(each -> Exprs.replace(expr, operand, new Expr.Conditional(isNull, each, operand)))
        .toList();
  }

  private Expr firstThatHolds(List<Expr> exprs, Condition.Test test, List<Condition.Test> others) {
    for (Expr expr : exprs) {
      try {
        if (checker.holdsWhere(
            Binder.bind(expr, loader, signature.mappedTypes(), signature.mappedResult()),
            test,
            others)) {
          return expr;
        }
      } catch (LinkException e) {
        // It does not fit these types.
      }
    }
    return null;
  }
}
