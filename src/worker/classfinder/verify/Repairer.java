package classfinder.verify;

import classfinder.verify.Roster.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Seeks a replacement by running. Many methods have none, so only strong evidence is accepted. */
final class Repairer {
  /** A pairing that agrees, with its evidence. */
  record Find(Pairing pairing, Tally tally) {}

  private static final int FIRST_LOOK = 24;
  private static final int MOST_BRIDGES = 12;
  /** A repair faces this many times the trials of a mapped method, since it was picked for passing. */
  private static final int RIGOUR = 3;

  private final Judge judge;
  private final Roster roster;
  private final Alternatives alternatives;
  private final Plan plan;
  private final Set<String> refuted = new HashSet<>();

  Repairer(Judge judge, Roster roster, Alternatives alternatives, Plan plan) {
    this.judge = judge;
    this.roster = roster;
    this.alternatives = alternatives;
    this.plan = plan;
  }

  /** The likeliest member that agrees, with a preference for one that does so in edge cases too; or null. */
  Find replacement(Member wanted) {
    List<Find> finds = new ArrayList<>();
    for (Pairing pairing : alternatives.of(wanted, Pairing.Source.REPAIR)) {
      Tally tally = trial(pairing);
      if (tally != null && convinces(pairing, tally)) {
        finds.add(new Find(pairing, tally));
        if (tally.edge == null && !isPlainCreator(pairing)) {
          return finds.get(finds.size() - 1);
        }
      }
    }
    // A factory without parameters gives one state, which proves little unless no other factory gives it.
    boolean ambiguous = finds.size() > 1 && isPlainCreator(finds.get(0).pairing);
    return finds.isEmpty() || ambiguous
        ? null
        : finds.stream().filter(find -> !find.tally.breaksCallers).findFirst().orElse(finds.get(0));
  }

  /** A member with the same effect, whatever it returns; or null. */
  Find bridge(Member wanted) {
    if (!wanted.needsReceiver() || wanted.isVoid()) {
      return null;
    }
    List<Pairing> pairings = alternatives.of(wanted, Pairing.Source.BRIDGE);
    for (Pairing pairing : pairings.subList(0, Math.min(pairings.size(), MOST_BRIDGES))) {
      Experiment experiment = new Experiment(judge, roster, pairing, plan.seed);
      if (experiment.run(FIRST_LOOK) == null && experiment.tally.calls > 0) {
        if (experiment.tally.effects == 0) {
          return null; // The query's method changes nothing.
        }
        if (experiment.run(plan.sequences) == null && experiment.tally.isConvincing() && repeats(pairing)) {
          return new Find(pairing, experiment.tally);
        }
      }
    }
    return null;
  }

  /** Rules out a pairing for good. */
  void refute(Pairing pairing) {
    refuted.add(pairing.toString());
  }

  /** Null if the pairing differs, or shows nothing at first look. */
  private Tally trial(Pairing pairing) {
    if (refuted.contains(pairing.toString()) || pairing.needsReceiver() && roster.with(Role.CREATOR).isEmpty()) {
      return null;
    }
    Experiment experiment = new Experiment(judge, roster, pairing, plan.seed);
    Tally tally = experiment.tally;
    Trial failure = experiment.run(FIRST_LOOK);
    if (failure == null) {
      // A test may be true only now and then, and a check shows itself only by throwing.
      boolean slowToShow = !pairing.needsReceiver() || pairing.candidate.result == boolean.class;
      boolean promising = tally.isVaried() || tally.calls > 0 && slowToShow;
      if (!promising || tally.incomparable > 0) {
        return null;
      }
      failure = experiment.run(RIGOUR * plan.sequences);
    }
    if (failure != null) {
      refute(pairing);
    }
    return failure == null && (!tally.changesObject || repeats(pairing)) && isSteady(pairing) ? tally : null;
  }

  /** Whether a changer also agrees on states that it built itself: adding at either end is the same the first time. */
  private boolean repeats(Pairing changer) {
    roster.enrol(changer, true);
    roster.grant(changer, Role.GROWER);
    Trial failure = new Experiment(judge, roster, changer, plan.seed).run(plan.sequences);
    roster.remove(changer);
    return failure == null;
  }

  private boolean isSteady(Pairing pairing) {
    Generator generator = new Generator(judge.query, roster, plan.seed, pairing.toString());
    try {
      return !new Stability(judge.query).varies(generator.trial(pairing));
    } catch (Abandoned e) {
      return true;
    }
  }

  private static boolean convinces(Pairing pairing, Tally tally) {
    return tally.isConvincing()
        || pairing.isFunction() && tally.rejectsAlike()
        || isPlainCreator(pairing) && tally.probed > 0;
  }

  private static boolean isPlainCreator(Pairing pairing) {
    return pairing.creates() && pairing.query.parameters.isEmpty();
  }
}
