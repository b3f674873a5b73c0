package classfinder.verify;

import classfinder.verify.Roster.Role;
import java.util.ArrayList;
import java.util.List;

/** Learns from the query alone which of its methods change an object and which only read it. */
final class Screening {
  private static final int ROUNDS = 14;
  private static final int MOST_PRINTED = 12;

  private final Side query;
  private final Roster roster;
  private final long seed;

  Screening(Side query, Roster roster, long seed) {
    this.query = query;
    this.roster = roster;
    this.seed = seed;
  }

  /** Every method with a result starts as a reader, and stays one until a call of it changes what the others show. */
  void run() {
    for (int round = 0; round < ROUNDS; round++) {
      Generator generator = new Generator(query, roster, seed, "screening " + round);
      boolean fresh = round < 3;
      for (Pairing pairing : roster.all()) {
        boolean open = !roster.has(pairing, fresh ? Role.GROWER : Role.CHANGER);
        if (pairing.needsReceiver() && open) {
          Abandoned.attempt(() -> examine(pairing, generator, fresh));
        }
      }
    }
    for (Pairing pairing : roster.all()) {
      if (pairing.source == Pairing.Source.BRIDGE && !roster.with(Role.CREATOR, Role.CHANGER).contains(pairing)) {
        roster.remove(pairing);
      }
    }
  }

  private void examine(Pairing pairing, Generator generator, boolean fresh) {
    Trial trial = generator.trial(pairing);
    State state = fresh ? new State(trial.state().creation()) : trial.state();
    if (trial.call().has(Literal::isNull)) {
      return;
    }
    Object before = query.build(state);
    Object after = query.build(state.then(trial.call()));
    // The method is its own last witness, for a class that has no other.
    List<Call> probes = new ArrayList<>(generator.probes());
    probes.add(trial.call());
    for (Call probe : probes) {
      Outcome expected = query.perform(before, probe);
      if (!expected.repeats(query.perform(after, probe))) {
        roster.enrol(pairing, true);
        if (fresh) {
          roster.grant(pairing, Role.GROWER);
        }
        return;
      }
      keepText(expected.value());
    }
  }

  private void keepText(Value value) {
    if (value instanceof Value.Text text
        && text.text().length() > 3
        && text.size() < 50
        && roster.printed.size() < MOST_PRINTED
        && !roster.printed.contains(text.text())) {
      roster.printed.add(text.text());
    }
  }
}
