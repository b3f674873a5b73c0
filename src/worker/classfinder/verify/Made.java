package classfinder.verify;

import java.util.List;
import java.util.stream.Stream;

/** An object of a third class, from one of its constructors, factories or constants. Enum values are made so too. */
record Made(Member maker, List<Argument> arguments) implements Argument {
  @Override
  public Object make(Side side, Class<?> target) {
    return side.produce(makerOn(side, target), null, arguments);
  }

  @Override
  public String source(Script script, Class<?> target) {
    return script.expression(makerOn(script.side, target), null, arguments);
  }

  @Override
  public List<Made> simpler() {
    return Lists.variants(arguments, Argument::simpler).stream().map(a -> new Made(maker, a)).toList();
  }

  @Override
  public Stream<Argument> withParts() {
    return Stream.concat(Stream.of(this), arguments.stream().flatMap(Argument::withParts));
  }

  /** Where the two sides take different classes, a member with the same signature makes the counterpart. */
  private Member makerOn(Side side, Class<?> target) {
    Class<?> owner = Types.converts(maker.result, target) ? side.counterpart(maker.owner, target) : target;
    Member found = Members.of(owner).get(maker.signature);
    if (found == null || found.needsReceiver()) {
      throw Abandoned.cannotMake(target);
    }
    return found;
  }
}
