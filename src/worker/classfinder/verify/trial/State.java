package classfinder.verify.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How to build an object on either side. As an argument, it is an object of the side's own class.
 */
public record State(Call creation, List<Call> steps) implements Argument {
  public State(Call creation) {
    this(creation, List.of());
  }

  public State then(Call step) {
    return new State(creation, Lists.append(steps, step));
  }

  public State withSteps(List<Call> others) {
    return new State(creation, others);
  }

  public State firstSteps(int count) {
    return withSteps(steps.subList(0, count));
  }

  public State thenAll(List<Call> more) {
    return withSteps(Stream.concat(steps.stream(), more.stream()).toList());
  }

  public Stream<Call> calls() {
    return Stream.concat(Stream.of(creation), steps.stream());
  }

  @Override
  public Object make(ClassUnderTest side, Class<?> target) {
    return side.build(this).object();
  }

  @Override
  public String source(CounterexamplePrinter printer, Class<?> target) {
    return printer.declare(this);
  }

  @Override
  public List<State> simpler() {
    List<State> simpler = new ArrayList<>();
    Lists.shorter(steps).forEach(s -> simpler.add(withSteps(s)));
    creation.simpler().forEach(c -> simpler.add(new State(c, steps)));
    Lists.variants(steps, Call::simpler).forEach(s -> simpler.add(withSteps(s)));
    return simpler;
  }
}
