package classfinder.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How to build an object on either side. As an argument, it is an object of the side's own class. */
record State(Call creation, List<Call> steps) implements Argument {
  State(Call creation) {
    this(creation, List.of());
  }

  State then(Call step) {
    return new State(creation, Lists.append(steps, step));
  }

  State withSteps(List<Call> others) {
    return new State(creation, others);
  }

  Stream<Call> calls() {
    return Stream.concat(Stream.of(creation), steps.stream());
  }

  @Override
  public Object make(Side side, Class<?> target) {
    return side.build(this);
  }

  @Override
  public String source(Script script, Class<?> target) {
    return script.declare(this);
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
