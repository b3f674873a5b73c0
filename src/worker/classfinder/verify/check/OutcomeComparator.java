package classfinder.verify.check;

import classfinder.expr.Types;
import classfinder.verify.generate.TrialGenerator;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.trial.Argument;
import classfinder.verify.trial.Call;
import classfinder.verify.trial.ClassUnderTest;
import classfinder.verify.trial.CollectionArgument;
import classfinder.verify.trial.Literal;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation.Role;
import classfinder.verify.trial.Outcome;
import classfinder.verify.trial.Trial;
import classfinder.verify.trial.Value;
import java.util.EmptyStackException;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * The test oracle. It decides whether two outcomes of one call are the same, and whether a
 * difference is only an edge case.
 */
final class OutcomeComparator {
  enum Finding {
    SAME,
    /** Both returned, but their results cannot be compared. */
    UNKNOWN,
    BOTH_THREW,
    /** They differ on input that callers are not expected to give. */
    EDGE,
    DIFFERENT
  }

  enum Strictness {
    /** There are no edge cases. */
    STRICT,
    NORMAL,
    /** Only the values count: whenever one side throws, it is an edge case. */
    RETURNS_ONLY
  }

  /**
   * What the language and the JDK throw for a bad index, an empty container, a null or a wrong
   * type.
   */
  private static final List<Class<?>> REJECTIONS =
      List.of(
          IndexOutOfBoundsException.class,
          NoSuchElementException.class,
          EmptyStackException.class,
          NegativeArraySizeException.class,
          NullPointerException.class,
          ClassCastException.class,
          ArrayStoreException.class,
          AssertionError.class);

  final ClassUnderTest original;
  final ClassUnderTest replacement;

  /** That of the original. */
  final ClassProfile profile;

  private final long seed;
  private final Strictness strictness;

  OutcomeComparator(
      ClassUnderTest original,
      ClassUnderTest replacement,
      ClassProfile profile,
      long seed,
      Strictness strictness) {
    this.original = original;
    this.replacement = replacement;
    this.profile = profile;
    this.seed = seed;
    this.strictness = strictness;
  }

  TrialGenerator generator(List<MethodPair> steps, String purpose) {
    return new TrialGenerator(original, steps, profile.hints(), seed, purpose);
  }

  /** False also for a trial that cannot be carried out. */
  boolean fails(Trial trial) {
    try {
      return compare(trial, original.run(trial), replacement.run(trial)) == Finding.DIFFERENT;
    } catch (TrialSkippedException e) {
      return false;
    }
  }

  Finding compare(Trial trial, Outcome expected, Outcome actual) {
    Call call = trial.call();
    boolean lenient = strictness != Strictness.STRICT;
    if (expected.returned() != actual.returned()) {
      boolean edge =
          strictness == Strictness.RETURNS_ONLY
              || call.has(Literal::isNull)
              || call.pair().is(Role.CREATOR)
              || (expected.returned()
                  ? excusesThrow(trial, expected, actual)
                  : excusesReturn(call, expected, actual));
      return edge && lenient ? Finding.EDGE : Finding.DIFFERENT;
    }
    if (!expected.returned()) {
      return Finding.BOTH_THREW;
    }
    Value.Match match = matchResults(call.pair(), expected, actual);
    if (match == Value.Match.DIFFERENT || expected.firstWrittenOtherwise(actual, 0) >= 0) {
      return call.has(Literal::isNull) && lenient ? Finding.EDGE : Finding.DIFFERENT;
    }
    return match == Value.Match.SAME ? Finding.SAME : Finding.UNKNOWN;
  }

  /** Whether both results are objects of the two classes, which only probes can compare. */
  boolean bothOwn(MethodPair pair, Outcome expected, Outcome actual) {
    return pair.original.givesOwn
        && original.type.isInstance(expected.object())
        && replacement.type.isInstance(actual.object());
  }

  private Value.Match matchResults(MethodPair pair, Outcome expected, Outcome actual) {
    if (pair.origin == MethodPair.Origin.SCAFFOLD || pair.original.isVoid()) {
      return Value.Match.SAME;
    }
    if (pair.replacement.result() == void.class) {
      // A caller can do without a result that it already has.
      return Value.Match.of(expected.source() != Outcome.Source.OTHER);
    }
    if (bothOwn(pair, expected, actual)) {
      boolean sharesInsteadOfCopying =
          expected.source() == Outcome.Source.OTHER && actual.source() == Outcome.Source.RECEIVER;
      return Value.Match.of(!sharesInsteadOfCopying || !profile.isMutable());
    }
    Class<?> declared = pair.original.expr.result();
    if (strictness != Strictness.RETURNS_ONLY
        && (declared == double.class || declared == float.class)
        && !Types.box(declared).isInstance(actual.object())) {
      return Value.Match
          .DIFFERENT; // Equal as it may be, the caller's arithmetic would round otherwise.
    }
    if (expected.object() instanceof Integer first
        && actual.object() instanceof Integer second
        && pair.original.expr.name().startsWith("compare")) {
      return Value.Match.of(Integer.signum(first) == Integer.signum(second));
    }
    return expected.value().match(actual.value());
  }

  /**
   * The original threw, so no working caller does this. It counts only where throwing is the
   * method's purpose.
   */
  private static boolean excusesReturn(Call call, Outcome expected, Outcome actual) {
    if (expected.thrown() instanceof ArithmeticException) {
      return false;
    }
    boolean saysNothing = actual.value() != Value.Word.VOID && actual.value().isBlank();
    return saysNothing
        || REJECTIONS.stream().anyMatch(type -> type.isInstance(expected.thrown()))
        || call.allArguments()
            .anyMatch(a -> isEmpty(a) || a instanceof Literal n && (n.isNegative() || n.isZero()));
  }

  /**
   * The replacement threw, which breaks a caller, unless the original only shrugged off bad input.
   */
  private boolean excusesThrow(Trial trial, Outcome expected, Outcome actual) {
    Call call = trial.call();
    if (call.arguments().stream().anyMatch(OutcomeComparator::isEmpty)) {
      return true;
    }
    boolean badInput =
        actual.thrown() instanceof IndexOutOfBoundsException
            || actual.thrown() instanceof ClassCastException
            || actual.thrown() instanceof IllegalArgumentException
                && expected.value() != Value.Word.VOID
            || call.allArguments()
                .anyMatch(a -> a instanceof Literal number && number.isNegative());
    return !call.arguments().isEmpty()
        && badInput
        && expected.value().isBlank()
        && !hasEffect(trial);
  }

  private boolean hasEffect(Trial trial) {
    if (trial.state() == null) {
      return false;
    }
    Value before = original.view(original.build(trial.state()).object());
    Value after = original.view(original.build(trial.stateAfter()).object());
    return before != null && before.match(after) == Value.Match.DIFFERENT;
  }

  private static boolean isEmpty(Argument argument) {
    return argument instanceof CollectionArgument group && group.items().isEmpty()
        || argument instanceof Literal literal && "".equals(literal.value());
  }
}
