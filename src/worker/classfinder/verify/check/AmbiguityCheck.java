package classfinder.verify.check;

import classfinder.expr.LinkedExpr;
import classfinder.verify.trial.ClassUnderTest;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Finds out whether two expressions on one class behave alike, with all of that class's own
 * operations to build and show states. If they do not, yet the trials of a map cannot tell them
 * apart, then those trials are too weak to choose.
 */
final class AmbiguityCheck {
  private static final int TRIALS = 150;

  private final ClassUnderTest side;
  private final long seed;
  private final Supplier<ClassProfile> profiler;
  private final Map<List<Object>, Boolean> known = new HashMap<>();
  private OutcomeComparator comparator;

  /** The profile is made only when it is first needed. */
  AmbiguityCheck(ClassUnderTest side, long seed, Supplier<ClassProfile> profiler) {
    this.side = side;
    this.seed = seed;
    this.profiler = profiler;
  }

  /**
   * Whether they differ where both return.
   *
   * @param purpose the operation that they are to serve as; its result is of no account if it is
   *     void
   */
  boolean behaveDifferently(Operation purpose, LinkedExpr first, LinkedExpr second) {
    return known.computeIfAbsent(
        List.of(purpose, first.expr(), second.expr()), key -> compare(purpose, first, second));
  }

  private boolean compare(Operation purpose, LinkedExpr first, LinkedExpr second) {
    if (comparator == null) {
      comparator =
          new OutcomeComparator(
              side.asSide(true),
              side.asSide(false),
              profiler.get(),
              seed,
              OutcomeComparator.Strictness.RETURNS_ONLY);
    }
    Operation operation = new Operation(side.type, first);
    operation.role = purpose.role;
    operation.givesOwn = purpose.givesOwn;
    operation.takesSize = purpose.takesSize;
    boolean noResult = purpose.isVoid() || operation.isVoid() || second.result() == void.class;
    MethodPair pair =
        new MethodPair(
            operation,
            second,
            side.type,
            noResult ? MethodPair.Origin.SCAFFOLD : MethodPair.Origin.ALTERNATIVE);
    return new DifferentialTest(
            comparator, pair, comparator.profile.steps(), comparator.profile.probes())
        .run(TRIALS, Evidence::differs)
        .differs();
  }
}
