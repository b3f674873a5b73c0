package classfinder.verify.trial;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A pair with arguments, in the original's order.
 *
 * @param time what the clock shows during the call, in milliseconds since 1970
 */
public record Call(MethodPair pair, List<Argument> arguments, Use use, long time) {
  /** What becomes of the result when the call is a step of a {@link State}. */
  public enum Use {
    DROP,
    /** The result takes the object's place. */
    FOLLOW,
    /** The result is overwritten or cleared, which tells a view of the object from a copy. */
    SPOIL
  }

  public Call using(Use other) {
    return new Call(pair, arguments, other, time);
  }

  public Call with(List<Argument> others) {
    return new Call(pair, others, use, time);
  }

  /** The arguments, and those nested in them. */
  public Stream<Argument> allArguments() {
    return arguments.stream().flatMap(Argument::withParts);
  }

  /** This call, and those that build its arguments. */
  public Stream<Call> withNested() {
    Stream<Call> nested =
        allArguments()
            .flatMap(each -> each instanceof State state ? state.calls() : Stream.empty());
    return Stream.concat(Stream.of(this), nested.flatMap(Call::withNested));
  }

  public boolean has(Predicate<Literal> test) {
    for (Argument argument : arguments) {
      if (argument instanceof Literal literal && test.test(literal)) {
        return true;
      }
    }
    return false;
  }

  List<Call> simpler() {
    return Lists.variants(arguments, Argument::simpler).stream().map(this::with).toList();
  }
}
