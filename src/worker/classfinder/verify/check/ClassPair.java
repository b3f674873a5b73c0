package classfinder.verify.check;

import classfinder.expr.Expr;
import classfinder.expr.LinkedExpr;
import classfinder.expr.Members;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.trial.ClassUnderTest;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Two classes and their methods, with all that does not depend on the map. It can check any number
 * of maps.
 */
public final class ClassPair {
  /**
   * A method of the original, and every expression that type-checks in its place, the likeliest
   * first.
   */
  public record MethodSpec(Expr.MethodRef method, List<Expr> alternatives) {}

  static final String LATE = "the time limit was reached first; raise it with --time-limit";

  final CheckOptions options;
  final OutcomeComparator comparator;
  final AmbiguityCheck amongOriginals;
  final AmbiguityCheck amongReplacements;

  private final List<MethodSpec> methods;

  /** For each method; null if the class that was loaded lacks it. */
  private final List<Operation> operations = new ArrayList<>();

  private final Map<List<Object>, LinkedExpr> linked = new HashMap<>();

  /** Runs the original, to profile it. */
  public ClassPair(
      ClassUnderTest original,
      ClassUnderTest replacement,
      List<MethodSpec> methods,
      CheckOptions options) {
    this.options = options;
    this.methods = methods;
    for (MethodSpec spec : methods) {
      Executable member = Members.find(original.type, spec.method());
      operations.add(
          member == null
              ? null
              : new Operation(original.type, LinkedExpr.of(original.type, member)));
    }
    long seed = options.seed();
    ClassProfile profile =
        new ClassProfile(
            original.asSide(true), operations.stream().filter(Objects::nonNull).toList(), seed);
    comparator =
        new OutcomeComparator(
            original,
            replacement,
            profile,
            seed,
            options.strict()
                ? OutcomeComparator.Strictness.STRICT
                : OutcomeComparator.Strictness.NORMAL);
    amongOriginals = new AmbiguityCheck(original, seed, () -> profile);
    amongReplacements =
        new AmbiguityCheck(
            replacement, seed, () -> ClassProfile.ofWholeClass(replacement.asSide(true), seed));
  }

  /** The verdict on each method. {@code map} has each one's replacement, or null. */
  public List<MethodResult> check(List<Expr> map) {
    return new MapChecker(this, map).run();
  }

  Operation operation(int method) {
    return operations.get(method);
  }

  List<Expr> alternatives(int method) {
    return methods.get(method).alternatives();
  }

  /** Throws {@link TrialSkippedException} if either side lacks a member. */
  MethodPair pair(int method, Expr expr, MethodPair.Origin origin) {
    Operation operation = operations.get(method);
    if (operation == null) {
      throw new TrialSkippedException("the class that was loaded does not implement it");
    }
    ClassUnderTest side = comparator.replacement;
    List<Class<?>> given = operation.expr.parameters();
    return new MethodPair(
        operation,
        linked.computeIfAbsent(List.of(expr, given), key -> side.loader.link(expr, given)),
        side.type,
        origin);
  }
}
