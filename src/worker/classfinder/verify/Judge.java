package classfinder.verify;

import java.util.EmptyStackException;
import java.util.List;
import java.util.NoSuchElementException;

/** Decides whether two outcomes of one call are the same, and whether a difference is only an edge case. */
final class Judge {
  enum Finding {
    SAME,
    /** Both returned, but their results cannot be compared. */
    UNKNOWN,
    BOTH_THREW,
    /** They differ on input that callers are not expected to give. */
    EDGE,
    DIFFERENT
  }

  /** What the language and the JDK throw for a bad index, an empty container, a null or a wrong type. */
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

  final Side query;
  final Side candidate;
  private final boolean strict;

  /** With {@code strict}, there are no edge cases. */
  Judge(Side query, Side candidate, boolean strict) {
    this.query = query;
    this.candidate = candidate;
    this.strict = strict;
  }

  Outcome run(Side side, Trial trial) {
    return side.perform(side.build(trial.state()), trial.call());
  }

  /** False also for a trial that cannot be carried out. */
  boolean fails(Trial trial) {
    try {
      return compare(trial, run(query, trial), run(candidate, trial)) == Finding.DIFFERENT;
    } catch (Abandoned e) {
      return false;
    }
  }

  Finding compare(Trial trial, Outcome original, Outcome replacement) {
    Call call = trial.call();
    if (original.returned() != replacement.returned()) {
      boolean edge =
          call.has(Literal::isNull)
              || call.pairing().creates()
              || (original.returned()
                  ? excusesThrow(trial, original, replacement)
                  : excusesReturn(call, original, replacement));
      return edge && !strict ? Finding.EDGE : Finding.DIFFERENT;
    }
    if (!original.returned()) {
      return Finding.BOTH_THREW;
    }
    Value.Match match = matchResults(call.pairing(), original, replacement);
    if (match == Value.Match.DIFFERENT || original.differingArgument(replacement) >= 0) {
      return call.has(Literal::isNull) && !strict ? Finding.EDGE : Finding.DIFFERENT;
    }
    return match == Value.Match.SAME ? Finding.SAME : Finding.UNKNOWN;
  }

  /** Whether both results are objects of the two classes, which only their readers can compare. */
  boolean bothOwn(Pairing pairing, Outcome original, Outcome replacement) {
    return !pairing.query.isVoid()
        && query.type.isInstance(original.object())
        && candidate.type.isInstance(replacement.object());
  }

  /** The argument in which two outcomes differ, or -1 if their results show the difference. */
  static int telltaleArgument(Outcome original, Outcome replacement) {
    boolean byResult = original.value().match(replacement.value()) == Value.Match.DIFFERENT;
    return byResult ? -1 : original.differingArgument(replacement);
  }

  private Value.Match matchResults(Pairing pairing, Outcome original, Outcome replacement) {
    if (pairing.source == Pairing.Source.BRIDGE || bothOwn(pairing, original, replacement)) {
      return Value.Match.SAME;
    }
    if (List.of("compareTo", "compare").contains(pairing.query.name)
        && original.object() instanceof Integer first
        && replacement.object() instanceof Integer second) {
      return Value.Match.of(Integer.signum(first) == Integer.signum(second));
    }
    return original.value().match(replacement.value());
  }

  /** The original threw, so no working caller does this. It counts only where throwing is the method's purpose. */
  private static boolean excusesReturn(Call call, Outcome original, Outcome replacement) {
    if (original.thrown() instanceof ArithmeticException) {
      return false;
    }
    boolean saysNothing = replacement.value() != Value.VOID && replacement.value().isBlank();
    return saysNothing
        || REJECTIONS.stream().anyMatch(type -> type.isInstance(original.thrown()))
        || call.allArguments().anyMatch(a -> isEmpty(a) || a instanceof Literal n && (n.isNegative() || n.isZero()));
  }

  /** The replacement threw, which breaks a caller, unless the original only shrugged off bad input. */
  private boolean excusesThrow(Trial trial, Outcome original, Outcome replacement) {
    Call call = trial.call();
    if (call.arguments().stream().anyMatch(Judge::isEmpty)) {
      return true;
    }
    boolean badInput =
        replacement.thrown() instanceof IndexOutOfBoundsException
            || replacement.thrown() instanceof ClassCastException
            || replacement.thrown() instanceof IllegalArgumentException && original.value() != Value.VOID
            || call.allArguments().anyMatch(a -> a instanceof Literal number && number.isNegative());
    return !call.arguments().isEmpty() && badInput && original.value().isBlank() && !hasEffect(trial);
  }

  private boolean hasEffect(Trial trial) {
    if (trial.state() == null) {
      return false;
    }
    Value before = query.read(query.build(trial.state()));
    Value after = query.read(query.build(trial.state().then(trial.call())));
    return before != null && before.match(after) == Value.Match.DIFFERENT;
  }

  private static boolean isEmpty(Argument argument) {
    return argument instanceof Group group && group.items().isEmpty()
        || argument instanceof Literal literal && "".equals(literal.value());
  }
}
