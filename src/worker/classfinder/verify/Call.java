package classfinder.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A pairing with arguments, in the query's order. */
record Call(Pairing pairing, List<Argument> arguments, Use use) {
  /** What becomes of the result when the call is a step of a {@link State}. */
  enum Use {
    DROP,
    /** The result takes the object's place. */
    FOLLOW,
    /** The result is overwritten or cleared, which tells a view of the object from a copy. */
    SPOIL
  }

  Call using(Use other) {
    return new Call(pairing, arguments, other);
  }

  /** The arguments as one side's member takes them. */
  List<Argument> argumentsOn(Side side) {
    if (side.isQuery) {
      return arguments;
    }
    List<Argument> ordered = new ArrayList<>();
    for (int place = 0; place < pairing.order.size(); place++) {
      int from = pairing.order.get(place);
      boolean spread = pairing.candidate.varargs && place == pairing.order.size() - 1;
      if (from >= 0) {
        boolean single = spread && !pairing.query.parameters.get(from).isArray();
        ordered.add(single ? Group.array(List.of(arguments.get(from))) : arguments.get(from));
      } else if (spread) {
        ordered.add(Group.array(List.of()));
      } else {
        throw new Abandoned("the replacement takes an argument that the original has not");
      }
    }
    return ordered;
  }

  /** The arguments, and those nested in them. */
  Stream<Argument> allArguments() {
    return arguments.stream().flatMap(Argument::withParts);
  }

  boolean has(Predicate<Literal> test) {
    for (Argument argument : arguments) {
      if (argument instanceof Literal literal && test.test(literal)) {
        return true;
      }
    }
    return false;
  }

  List<Call> simpler() {
    return Lists.variants(arguments, Argument::simpler).stream().map(a -> new Call(pairing, a, use)).toList();
  }
}
