package classfinder.rules;

import classfinder.expr.Bound;
import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.expr.Types;
import classfinder.rule.Condition;
import classfinder.rule.Condition.Predicate;
import classfinder.rule.Rule.Difference;
import classfinder.rules.check.Checker.Finding;
import classfinder.rules.check.Examples;
import classfinder.rules.check.Signature;
import classfinder.rules.generate.Effects;
import classfinder.rules.search.Words;
import java.lang.reflect.Executable;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Tells the expressions that pass their tests and are no answer all the same. */
final class Plausibility {
  /** An expression whose names say nothing may differ only where any code would. */
  private static final Set<Predicate> ALWAYS_ALLOWED =
      EnumSet.of(
          Predicate.NULL,
          Predicate.CONTAINS_NULL,
          Predicate.LOCALE,
          Predicate.NO_PARENT,
          Predicate.MISSING,
          Predicate.MALFORMED,
          Predicate.EXTREME);

  /** The words with which a member's name says that it is about a predicate. */
  private static final Map<Predicate, String> SUBJECTS =
      Map.of(
          Predicate.CONTAINS_NULL,
          "null",
          Predicate.EMPTY,
          "empty|blank",
          Predicate.NOT_FINITE,
          "finite|infinite|nan",
          Predicate.CONTAINS_DUPLICATES,
          "unique|distinct",
          Predicate.NEGATIVE,
          "unsigned|negative|positive|abs",
          Predicate.EXTREME,
          "checked|saturated|exact|safe",
          Predicate.LARGE,
          "checked|saturated|exact|safe",
          Predicate.MISSING,
          "exist");

  private Plausibility() {}

  /** No caveat may leave out the very case that the member is there for. */
  static Set<Predicate> allowed(double likeness, Examples examples) {
    if (examples.isCheck() && likeness < 1) {
      return EnumSet.of(Predicate.NULL, Predicate.FORMAT);
    }
    Set<Predicate> allowed =
        likeness >= 0.5 ? EnumSet.allOf(Predicate.class) : EnumSet.copyOf(ALWAYS_ALLOWED);
    if (likeness >= 0.3) {
      allowed.addAll(
          EnumSet.of(
              Predicate.NEGATIVE,
              Predicate.LARGE,
              Predicate.NON_ASCII,
              Predicate.FOLDER,
              Predicate.REJECTED));
    }
    allowed.removeIf(each -> each == Predicate.NON_ALPHANUMERIC && likeness < 0.9);
    List<String> words = Words.of(examples.signature.name());
    SUBJECTS.forEach(
        (predicate, word) ->
            allowed.removeIf(
                each -> each == predicate && words.stream().anyMatch(own -> own.matches(word))));
    return allowed;
  }

  /**
   * Whether it differs in the check, the silence, the order or the copying that the original's name
   * promises.
   */
  static boolean missesPurpose(Signature signature, Finding finding) {
    String name = signature.name().toLowerCase(Locale.ROOT);
    String reordered = new Condition.Test(Predicate.ORDER, Condition.NONE).toString();
    return name.matches(".*(check|exact).*")
            && finding.differences().stream()
                .anyMatch(
                    each ->
                        each.original().endsWith("ArithmeticException")
                            && each.replacement().isEmpty())
        || name.matches(".*(quiet|silent|unchecked).*")
            && finding.differences().stream().anyMatch(each -> each.original().isEmpty())
        || name.matches(".*(descending|reverse|sort|shuffle).*")
            && finding.caveats().stream().anyMatch(each -> each.when().equals(reordered))
        || name.matches(".*(clone|copy).*")
            && finding.differences().stream()
                .anyMatch(
                    each ->
                        each.replacement().equals("shared") || each.replacement().equals("view"));
  }

  /**
   * The order of {@code Set.of} and {@code Map.of} changes with each start of the JVM, and so would
   * the verdict.
   */
  static boolean readsUnorderedContainer(Expr expr) {
    return Exprs.nodes(expr).stream()
        .skip(1)
        .anyMatch(
            node ->
                node instanceof Expr.MethodCall call
                    && call.receiver() instanceof Expr.Name owner
                    && owner.name().matches("java\\.util\\.(Set|Map)")
                    && !call.name().equals("entry"));
  }

  /** No example shows that a file stays open. */
  static boolean leavesFileOpen(Bound code, Signature signature) {
    return code.members().stream().anyMatch(Effects::opensFile)
        && !AutoCloseable.class.isAssignableFrom(signature.mappedResult());
  }

  /** Whether a failure that the original's callers must handle would go unnoticed. */
  static boolean hidesFailure(Bound code, Finding finding) {
    return finding.differences().stream()
            .anyMatch(
                each ->
                    each.kind() == Difference.Kind.THROWS
                        && each.replacement().isEmpty()
                        && each.original().startsWith("java.io."))
        && code.members().stream()
            .noneMatch(
                each -> each instanceof Executable call && call.getExceptionTypes().length > 0);
  }

  /**
   * With no run to speak for it, a guess is one call that is named like the original and passes its
   * operands on.
   */
  static boolean isPlausible(Bound code, double likeness) {
    List<Expr> nodes = Exprs.nodes(code.expr());
    return likeness >= 0.9
        && code.members().size() == 1
        && !(code.expr() instanceof Expr.MethodCall call
            && call.receiver() instanceof Expr.Name
            && Types.isOfJdk(code.members().get(0).getDeclaringClass()))
        && (!nodes.contains(new Expr.This()) || nodes.get(1) instanceof Expr.This)
        && nodes.stream()
            .skip(1)
            .allMatch(node -> Exprs.slotOf(node) >= 0 || node instanceof Expr.Name);
  }

  /**
   * Whether an untested call takes each operand once, as it is or in a new object, and nothing
   * else. The documentation names a method, and seldom the values that it needs.
   */
  static boolean passesOperandsOn(Expr expr) {
    List<Expr> parts =
        Exprs.children(expr).stream()
            .filter(
                each ->
                    !(each instanceof Expr.Name
                        && expr instanceof Expr.MethodCall call
                        && call.receiver() == each))
            .map(Plausibility::unwrapped)
            .toList();
    return parts.stream().allMatch(each -> Exprs.slotOf(each) >= 0)
        && Set.copyOf(parts).size() == parts.size();
  }

  /** Only a run can tell two operands of one type apart. */
  static boolean swapsOperands(Expr expr, Signature signature) {
    List<Integer> slots =
        Exprs.nodes(expr).stream().map(Exprs::slotOf).filter(slot -> slot >= 0).toList();
    for (int i = 0; i < slots.size(); i++) {
      int slot = slots.get(i);
      if (slots.subList(0, i).stream()
          .anyMatch(earlier -> earlier > slot && signature.type(earlier) == signature.type(slot))) {
        return true;
      }
    }
    return false;
  }

  private static Expr unwrapped(Expr expr) {
    List<Expr> arguments =
        expr instanceof Expr.New made
            ? made.arguments()
            : expr instanceof Expr.MethodCall call
                    && call.receiver() instanceof Expr.Name
                    && call.name().startsWith("of")
                ? call.arguments()
                : List.of();
    return arguments.size() == 1 ? arguments.get(0) : expr;
  }
}
