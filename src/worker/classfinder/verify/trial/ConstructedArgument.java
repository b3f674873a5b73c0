package classfinder.verify.trial;

import classfinder.expr.LinkedExpr;
import java.util.List;
import java.util.stream.Stream;

/**
 * An object of a third class, from a constructor, factory or constant. Enum values are made so too.
 */
public record ConstructedArgument(LinkedExpr factory, List<Argument> arguments)
    implements Argument {
  @Override
  public Object make(ClassUnderTest side, Class<?> target) {
    return side.produce(side.counterpart(factory, target), null, arguments);
  }

  @Override
  public String source(CounterexamplePrinter printer, Class<?> target) {
    return printer.expression(printer.side.counterpart(factory, target), null, arguments);
  }

  @Override
  public List<ConstructedArgument> simpler() {
    return Lists.variants(arguments, Argument::simpler).stream()
        .map(each -> new ConstructedArgument(factory, each))
        .toList();
  }

  @Override
  public Stream<Argument> withParts() {
    return Stream.concat(Stream.of(this), arguments.stream().flatMap(Argument::withParts));
  }
}
