package classfinder.verify.check;

import classfinder.verify.generate.TrialGenerator;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.trial.Call;
import classfinder.verify.trial.Lists;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation.Role;
import classfinder.verify.trial.State;
import classfinder.verify.trial.Trial;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a failing trial as small as it will go: fewer calls, fewer kinds of call, and simpler
 * arguments.
 */
final class Shrinker {
  private static final int MOST_RUNS = 1500;
  private static final int DRAWS = 4;

  private final OutcomeComparator comparator;
  private final List<MethodPair> steps;
  private final TrialGenerator generator;
  private int runs;
  private MethodPair kept;

  Shrinker(OutcomeComparator comparator, List<MethodPair> steps) {
    this.comparator = comparator;
    this.steps = steps;
    generator = comparator.generator(steps, "shrink");
  }

  /** Shrinks a trial that must go on calling a pair. */
  Trial shrinkAround(Trial failure, MethodPair culprit) {
    kept = culprit;
    return shrink(failure);
  }

  Trial shrink(Trial failure) {
    Trial best = failure;
    for (Trial next = failure; next != null; next = smaller(best)) {
      best = next;
    }
    return best;
  }

  private Trial smaller(Trial trial) {
    Trial smaller = firstFailing(trial.simpler());
    return smaller != null || trial.state() == null ? smaller : firstFailing(plainer(trial));
  }

  private Trial firstFailing(List<Trial> trials) {
    for (Trial trial : trials) {
      boolean keeps =
          kept == null || trial.call().pair() == kept || trial.builders().contains(kept);
      if (keeps && runs++ < MOST_RUNS && comparator.fails(trial)) {
        return trial;
      }
    }
    return null;
  }

  /** The trial with a plainer constructor, or with a step in place of the only one of its kind. */
  private List<Trial> plainer(Trial trial) {
    State state = trial.state();
    List<State> states = new ArrayList<>();
    for (MethodPair creator : steps.stream().filter(step -> step.is(Role.CREATOR)).toList()) {
      if (weight(creator) < weight(state.creation().pair())) {
        draws(creator).forEach(call -> states.add(new State(call, state.steps())));
      }
    }
    List<MethodPair> kinds = state.steps().stream().map(Call::pair).toList();
    for (int i = 0; i < kinds.size(); i++) {
      MethodPair kind = kinds.get(i);
      if (kinds.indexOf(kind) == kinds.lastIndexOf(kind)
          && state.steps().get(i).use() != Call.Use.SPOIL) {
        for (MethodPair other : kinds.stream().distinct().filter(k -> k != kind).toList()) {
          for (Call call : draws(other)) {
            states.add(state.withSteps(Lists.replace(state.steps(), i, call)));
          }
        }
      }
    }
    return states.stream().map(plainer -> new Trial(plainer, trial.call())).toList();
  }

  private static int weight(MethodPair creator) {
    return creator.original.arity() + (creator.takesOwn() ? 100 : 0);
  }

  private List<Call> draws(MethodPair pair) {
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i < (pair.original.arity() == 0 ? 1 : DRAWS); i++) {
      TrialSkippedException.attempt(() -> calls.add(generator.call(pair)));
    }
    return calls;
  }
}
