package classfinder.verify;

import classfinder.verify.Roster.Role;
import java.util.ArrayList;
import java.util.List;

/** Makes a failing trial as small as it will go: fewer calls, fewer kinds of call, and simpler arguments. */
final class Shrinker {
  private static final int MOST_RUNS = 1500;
  private static final int DRAWS = 4;

  private final Judge judge;
  private final Roster roster;
  private final Generator generator;
  private int runs;

  Shrinker(Judge judge, Roster roster, long seed) {
    this.judge = judge;
    this.roster = roster;
    generator = new Generator(judge.query, roster, seed, "shrink");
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
      if (runs++ < MOST_RUNS && judge.fails(trial)) {
        return trial;
      }
    }
    return null;
  }

  /** The trial with a plainer constructor, or with a step in place of the only one of its kind. */
  private List<Trial> plainer(Trial trial) {
    State state = trial.state();
    List<State> states = new ArrayList<>();
    for (Pairing creator : roster.with(Role.CREATOR)) {
      if (weight(creator) < weight(state.creation().pairing())) {
        draws(creator).forEach(call -> states.add(new State(call, state.steps())));
      }
    }
    List<Pairing> kinds = state.steps().stream().map(Call::pairing).toList();
    for (int i = 0; i < kinds.size(); i++) {
      Pairing kind = kinds.get(i);
      if (kinds.indexOf(kind) == kinds.lastIndexOf(kind) && state.steps().get(i).use() != Call.Use.SPOIL) {
        for (Pairing other : kinds.stream().distinct().filter(k -> k != kind).toList()) {
          for (Call call : draws(other)) {
            states.add(state.withSteps(Lists.replace(state.steps(), i, call)));
          }
        }
      }
    }
    return states.stream().map(plainer -> new Trial(plainer, trial.call())).toList();
  }

  private static int weight(Pairing creator) {
    return creator.query.parameters.size() + (Inputs.takesOwn(creator) ? 100 : 0);
  }

  private List<Call> draws(Pairing pairing) {
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i < (pairing.query.parameters.isEmpty() ? 1 : DRAWS); i++) {
      Abandoned.attempt(() -> calls.add(generator.step(pairing)));
    }
    return calls;
  }
}
