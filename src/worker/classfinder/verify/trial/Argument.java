package classfinder.verify.trial;

import classfinder.verify.guard.TrialSkippedException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Describes an argument, so that each side can make its own, afresh and of the type that its
 * parameter has.
 */
public interface Argument {
  /** Throws {@link TrialSkippedException} if it cannot be made as that type. */
  Object make(ClassUnderTest side, Class<?> target);

  /** A Java expression for what {@link #make} gives. */
  String source(CounterexamplePrinter printer, Class<?> target);

  /** Candidates for shrinking, the simplest first. */
  default List<? extends Argument> simpler() {
    return List.of();
  }

  default Stream<Argument> withParts() {
    return Stream.of(this);
  }
}
