package classfinder.verify;

import classfinder.verify.Judge.Finding;
import classfinder.verify.Roster.Role;
import java.util.ArrayList;
import java.util.List;

/** Runs random trials of one pairing: compares the call itself, then what the readers show after it. */
final class Experiment {
  private static final int HOPELESS = 20;

  final Tally tally = new Tally();

  private final Judge judge;
  private final Roster roster;
  private final Pairing subject;
  private final Generator generator;
  private int completed;
  private Trial failure;

  Experiment(Judge judge, Roster roster, Pairing subject, long seed) {
    this.judge = judge;
    this.roster = roster;
    this.subject = subject;
    generator = new Generator(judge.query, roster, seed, subject.query.signature);
  }

  /** Runs more trials, and returns the first that fails, or null. Its call may be a reader's, after the subject's. */
  Trial run(int trials) {
    failure = null;
    int goal = completed + trials;
    for (int attempt = 0; attempt < 4 * trials && completed < goal && failure == null; attempt++) {
      String obstacle = Abandoned.attempt(() -> check(generator.trial(subject)));
      if (obstacle == null) {
        completed++;
      } else {
        tally.obstacle = obstacle;
      }
      if (completed == 0 && attempt >= HOPELESS) {
        break;
      }
    }
    return failure;
  }

  private void check(Trial trial) {
    Object first = judge.query.build(trial.state());
    Object second = judge.candidate.build(trial.state());
    Outcome original = judge.query.perform(first, trial.call());
    Outcome replacement = judge.candidate.perform(second, trial.call());
    Finding finding = judge.compare(trial, original, replacement);
    if (finding == Finding.DIFFERENT || !resultFits(original, replacement)) {
      failure = trial;
    } else if (finding == Finding.BOTH_THREW) {
      tally.bothThrew++;
    } else if (finding == Finding.EDGE) {
      noteEdge(trial, original, replacement);
    } else {
      tally.calls++;
      tally.incomparable += finding == Finding.UNKNOWN ? 1 : 0;
      // A null that both accepted may trip any later call, in ways that say nothing about this one.
      if (!trial.call().has(Literal::isNull)) {
        List<Call> probes = generator.probes();
        checkResult(trial, original, replacement, original.object() != first || first == null, probes);
        checkEffect(trial, original, first, second, probes);
        checkSharing(trial, original, replacement, probes);
      }
    }
  }

  /** A repair may have a generic result, so only its values tell whether callers can use it. */
  private boolean resultFits(Outcome original, Outcome replacement) {
    return subject.source != Pairing.Source.REPAIR
        || subject.query.isVoid()
        || original.object() == null
        || replacement.object() == null
        || judge.bothOwn(subject, original, replacement)
        || Types.converts(replacement.object().getClass(), subject.query.result);
  }

  private void checkResult(Trial trial, Outcome original, Outcome replacement, boolean isNew, List<Call> probes) {
    Call call = trial.call();
    if (!judge.bothOwn(subject, original, replacement)) {
      // A function that hands back its first argument agrees with every other that does.
      boolean echo = trial.state() == null && call.arguments().indexOf(new Literal(original.object())) == 0;
      if (subject.source != Pairing.Source.BRIDGE && !echo) {
        tally.result(original.value());
      }
    } else if (isNew) {
      State result = trial.state() == null ? new State(call) : trial.state().then(call.using(Call.Use.FOLLOW));
      Value view = judge.query.read(original.object());
      List<Outcome> readings = probe(result, original.object(), replacement.object(), probes);
      tally.probed += readings.isEmpty() ? 0 : 1;
      tally.result(view != null ? view : new Value.Items(readings.stream().map(Outcome::value).toList(), true));
    }
  }

  private void checkEffect(Trial trial, Outcome original, Object first, Object second, List<Call> probes) {
    boolean changed = false;
    if (trial.state() != null && failure == null) {
      List<Outcome> after = probe(trial.state().then(trial.call()), first, second, probes);
      if (!roster.has(subject, Role.READER)) {
        Object untouched = judge.query.build(trial.state());
        for (int i = 0; i < after.size(); i++) {
          changed |= !after.get(i).repeats(judge.query.perform(untouched, probes.get(i)));
        }
      }
    }
    tally.changesObject |= changed;
    if (!changed && original.arguments().stream().anyMatch(argument -> argument != null)) {
      changed = original.differingArgument(judge.query.untouched(first, trial.call())) >= 0;
    }
    tally.effects += changed ? 1 : 0;
  }

  /** Whether writing to the result reaches the object must be the same on both sides. */
  private void checkSharing(Trial trial, Outcome original, Outcome replacement, List<Call> probes) {
    boolean due = trial.state() != null && failure == null && tally.calls % 3 == 0;
    boolean writable = Side.canSpoil(original.object()) && Side.canSpoil(replacement.object());
    if (due && writable && !judge.bothOwn(subject, original, replacement)) {
      State spoiled = trial.state().then(trial.call().using(Call.Use.SPOIL));
      // A result that cannot be written to shares nothing.
      Abandoned.attempt(() -> probe(spoiled, judge.query.build(spoiled), judge.candidate.build(spoiled), probes));
    }
  }

  /** Returns the query's outcomes up to the first failure, and leaves in {@code probes} those that gave one. */
  private List<Outcome> probe(State state, Object first, Object second, List<Call> probes) {
    List<Outcome> readings = new ArrayList<>();
    List<Call> done = new ArrayList<>();
    for (Call probe : probes) {
      Trial trial = new Trial(state, probe);
      try {
        Outcome original = judge.query.perform(first, probe);
        Finding finding = judge.compare(trial, original, judge.candidate.perform(second, probe));
        // Run alone once more, since a probe before it may have changed the object after all.
        if (finding == Finding.DIFFERENT && judge.fails(trial)) {
          failure = trial;
          break;
        }
        readings.add(original);
        done.add(probe);
      } catch (Abandoned e) {
        // The reader's own experiment reports why it cannot be called.
      }
    }
    probes.retainAll(done);
    return readings;
  }

  /** Keeps the first edge case, unless a later one would break callers. */
  private void noteEdge(Trial trial, Outcome original, Outcome replacement) {
    boolean breaks = original.returned() && !replacement.returned();
    if (tally.edge == null || breaks && !tally.breaksCallers) {
      int argument = Judge.telltaleArgument(original, replacement);
      tally.edge =
          Script.call(trial, judge.query)
              + " " + original.describe(argument) + " where the replacement " + replacement.describe(argument);
    }
    tally.breaksCallers |= breaks;
  }
}
