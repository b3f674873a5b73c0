package classfinder.verify;

import classfinder.verify.Roster.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Runs one class against itself, to find what depends on the clock, on chance or on object identity. */
final class Stability {
  private static final int SAMPLES = 12;
  /** Long enough for a clock that counts milliseconds to move. */
  private static final long PAUSE_NANOS = 3_000_000;

  /** One call, made twice on one object with a pause between, and then twice on a second object. */
  private static final class Sample {
    final Trial trial;
    Object object;
    Outcome first;
    /** The two objects disagreed. */
    boolean varies;
    /** The two calls on the first object disagreed. */
    boolean moves;

    Sample(Trial trial) {
      this.trial = trial;
    }
  }

  private final Side side;

  Stability(Side side) {
    this.side = side;
  }

  /** Whether the trial's outcome changes from run to run. */
  boolean varies(Trial trial) {
    return measure(List.of(trial, trial)).stream().anyMatch(sample -> sample.varies);
  }

  /** The pairings whose results or effects change from run to run. */
  Set<Pairing> unstable(Roster roster, long seed) {
    Map<Pairing, List<Sample>> byPairing = new LinkedHashMap<>();
    for (Sample sample : measure(trials(roster, seed))) {
      byPairing.computeIfAbsent(sample.trial.call().pairing(), p -> new ArrayList<>()).add(sample);
    }
    Set<Pairing> unstable = new LinkedHashSet<>();
    byPairing.forEach(
        (pairing, samples) -> {
          boolean always = samples.stream().allMatch(s -> s.varies || !s.first.returned());
          boolean itself = always || !pairing.needsReceiver() || samples.stream().anyMatch(s -> s.moves);
          if (itself && samples.stream().anyMatch(s -> s.varies)) {
            unstable.add(pairing);
          }
        });
    // What is left are steady readers of an unsteady state.
    for (List<Sample> samples : byPairing.values()) {
      for (Sample sample : samples) {
        Trial trial = sample.trial;
        if (sample.varies
            && !unstable.contains(trial.call().pairing())
            && trial.state().calls().noneMatch(call -> unstable.contains(call.pairing()))) {
          unstable.add(source(trial));
        }
      }
    }
    return unstable;
  }

  /** The first call after which the trial's outcome varies. */
  Pairing source(Trial trial) {
    State state = trial.state();
    for (int steps = 0; state != null && steps <= state.steps().size(); steps++) {
      if (varies(new Trial(state.withSteps(state.steps().subList(0, steps)), trial.call()))) {
        return (steps == 0 ? state.creation() : state.steps().get(steps - 1)).pairing();
      }
    }
    return trial.call().pairing();
  }

  private List<Trial> trials(Roster roster, long seed) {
    // An argument of the class's own type could bring in the unsteadiness of another object.
    Roster plain = roster.only(pairing -> !Inputs.takesOwn(pairing));
    Generator generator = new Generator(side, plain, seed, "stability");
    List<State> states = new ArrayList<>();
    for (Pairing creator : plain.with(Role.CREATOR)) {
      Abandoned.attempt(() -> states.add(new State(generator.call(creator))));
    }
    for (int i = 0; i < SAMPLES; i++) {
      Abandoned.attempt(() -> states.add(generator.state()));
    }
    List<Trial> trials = new ArrayList<>();
    for (Pairing pairing : plain.all()) {
      for (int i = 0; i < (pairing.needsReceiver() ? states.size() : SAMPLES); i++) {
        State state = pairing.needsReceiver() ? states.get(i) : null;
        Abandoned.attempt(() -> trials.add(new Trial(state, generator.call(pairing))));
      }
    }
    return trials;
  }

  private List<Sample> measure(List<Trial> trials) {
    List<Sample> samples = new ArrayList<>();
    for (Trial trial : trials) {
      Abandoned.attempt(() -> samples.add(start(trial)));
    }
    for (long end = System.nanoTime() + PAUSE_NANOS; System.nanoTime() < end; ) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    samples.removeIf(sample -> Abandoned.attempt(() -> finish(sample)) != null);
    return samples;
  }

  private Sample start(Trial trial) {
    Sample sample = new Sample(trial);
    sample.object = side.build(trial.state());
    sample.first = side.perform(sample.object, trial.call());
    return sample;
  }

  private void finish(Sample sample) {
    Call call = sample.trial.call();
    Outcome second = side.perform(sample.object, call);
    Object twin = side.build(sample.trial.state());
    sample.varies = !sample.first.repeats(side.perform(twin, call)) || !second.repeats(side.perform(twin, call));
    sample.moves = !sample.first.repeats(second);
    sample.object = null;
  }
}
