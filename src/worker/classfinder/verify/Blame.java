package classfinder.verify;

import classfinder.verify.Roster.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Finds the method at fault in a shrunk failure: the call that showed the difference, or one that built the state.
 *
 * <p>One fault is likelier than several. So a writer that many readers contradict is guilty, and so is a reader that
 * contradicts many writers. Each one's guilt is the share of its witnesses that speak against it.
 */
final class Blame {
  enum Fault {
    RESULT,
    EFFECT,
    /** An effect that only the trial's reader contradicts, while others confirm it. */
    DISPUTED_EFFECT
  }

  record Charge(Pairing culprit, Fault fault, Trial evidence) {
    boolean byEffect() {
      return fault != Fault.RESULT;
    }

    Pairing witness() {
      return evidence.call().pairing();
    }
  }

  /** Ordered by weight. */
  private enum Testimony {
    SAW_NOTHING,
    CONFIRMS,
    CONTRADICTS
  }

  private static final int DRAWS = 6;
  private static final int ALIBI_TRIALS = 60;
  private static final double GUESS = 3;
  private static final double RENAME = 1.2;

  private final Judge judge;
  private final Roster roster;
  private final Set<Pairing> trusted;
  private final long seed;
  private final Generator generator;

  /** A pairing in {@code trusted} is never blamed while another in the trial is not. */
  Blame(Judge judge, Roster roster, Set<Pairing> trusted, long seed) {
    this.judge = judge;
    this.roster = roster;
    this.trusted = trusted;
    this.seed = seed;
    generator = new Generator(judge.query, roster, seed, "blame");
  }

  Charge charge(Trial failure) {
    Trial trial = new Shrinker(judge, roster, seed).shrink(failure);
    Trial inner = failureWithinArguments(trial);
    if (inner != null) {
      return charge(inner);
    }
    Pairing reader = trial.call().pairing();
    if (trial.state() == null) {
      return new Charge(reader, Fault.RESULT, trial);
    }
    if (trial.spoiled() != null) {
      return new Charge(trial.spoiled().pairing(), Fault.EFFECT, trial);
    }
    Pairing writer = suspect(trial);
    List<Testimony> onWriter = writer == reader ? List.of() : readersOf(trial, without(writer, trial.state()));
    if (writer == reader || !isGuiltier(writer, onWriter, trial)) {
      return new Charge(reader, Fault.RESULT, trial);
    }
    boolean disputed =
        !trusted.contains(reader) && onWriter.contains(Testimony.CONFIRMS) && !onWriter.contains(Testimony.CONTRADICTS);
    return new Charge(writer, disputed ? Fault.DISPUTED_EFFECT : Fault.EFFECT, trial);
  }

  /** An object that is only an argument may have been built wrongly too. */
  private Trial failureWithinArguments(Trial trial) {
    for (Argument argument : trial.calls().flatMap(Call::allArguments).toList()) {
      for (int draw = 0; draw < DRAWS && argument instanceof State; draw++) {
        for (Call probe : generator.probes()) {
          Trial inner = new Trial((State) argument, probe);
          if (judge.fails(inner)) {
            return inner;
          }
        }
      }
    }
    return null;
  }

  /** Of the calls that built the state, the last that cannot show that it works without the others. */
  private Pairing suspect(Trial trial) {
    Pairing creator = trial.state().creation().pairing();
    List<Pairing> steps = new ArrayList<>();
    trial.state().steps().forEach(step -> steps.add(0, step.pairing()));
    if (!trusted.containsAll(steps)) {
      steps.removeAll(trusted);
    }
    List<Pairing> kinds = steps.stream().distinct().toList();
    // The shrinker has already tried the plainer constructors.
    boolean creatorMatters = !creator.query.parameters.isEmpty() && roster.with(Role.CREATOR).size() > 1;
    for (Pairing kind : kinds) {
      Roster others = roster.only(p -> p == kind || !kinds.contains(p) && !(creatorMatters && p == creator));
      if (kinds.size() == 1 && !creatorMatters || !hasAlibi(kind, others, Tally::isConvincing)) {
        return kind;
      }
    }
    if (kinds.isEmpty() || creatorMatters && creator.source != Pairing.Source.MAPPED) {
      return creator;
    }
    // Adding is part of nearly every state, so its presence says the least.
    return kinds.stream().filter(kind -> !roster.has(kind, Role.GROWER)).findFirst().orElse(kinds.get(0));
  }

  private boolean hasAlibi(Pairing suspect, Roster others, Predicate<Tally> enough) {
    Experiment experiment = new Experiment(judge, others, suspect, seed);
    return experiment.run(ALIBI_TRIALS) == null && enough.test(experiment.tally);
  }

  private boolean isGuiltier(Pairing writer, List<Testimony> onWriter, Trial trial) {
    Pairing reader = trial.call().pairing();
    if (trusted.contains(writer) != trusted.contains(reader) && !writer.creates()) {
      return trusted.contains(reader);
    }
    List<Testimony> onReader = writersOf(trial, writer, without(writer, trial.state()));
    double excess = doubt(writer) * guilt(onWriter) - doubt(reader) * guilt(onReader);
    if (!writer.creates()) {
      return excess >= 0 || isRightWithout(reader, writer, onReader);
    }
    // Without its constructor little else can be tested, so one witness is not enough, nor is an object of size 0.
    boolean plausible = !writer.query.parameters.isEmpty() || onReader.contains(Testimony.CONFIRMS);
    return plausible && excess > 0 && onWriter.contains(Testimony.CONTRADICTS) && bothReturn(trial)
        || !writer.query.parameters.isEmpty()
            && !trial.state().creation().has(Literal::isZero)
            && isRightWithout(reader, writer, onReader);
  }

  /** A writer may forget one field, which only one reader shows; a reader is rarely wrong after one writer only. */
  private boolean isRightWithout(Pairing reader, Pairing writer, List<Testimony> onReader) {
    return !onReader.contains(Testimony.CONTRADICTS)
        && doubt(reader) < GUESS
        && hasAlibi(reader, roster.only(p -> p != writer), t -> t.hasVariedResults() || t.changesObject);
  }

  private boolean bothReturn(Trial trial) {
    return judge.run(judge.query, trial).returned() && judge.run(judge.candidate, trial).returned();
  }

  /** What the other readers say of the state, before and after the writer's call. */
  private List<Testimony> readersOf(Trial trial, State before) {
    List<Testimony> all = new ArrayList<>();
    for (Pairing reader : roster.with(Role.READER, Role.TAKER)) {
      if (reader != trial.call().pairing()) {
        all.add(strongest(() -> hear(before, trial.state(), generator.call(reader))));
      }
    }
    return all;
  }

  /** What the trial's reader says of the other writers. */
  private List<Testimony> writersOf(Trial trial, Pairing writer, State before) {
    Generator others = new Generator(judge.query, roster.only(p -> p != writer || p.creates()), seed, "writers");
    Pairing reader = trial.call().pairing();
    List<Testimony> all = new ArrayList<>();
    for (Pairing other : roster.with(Role.CREATOR, Role.CHANGER, Role.DERIVER)) {
      if (other == writer) {
        continue;
      }
      if (other.creates()) {
        all.add(strongest(() -> hear(null, new State(others.call(other)), others.call(reader))));
        continue;
      }
      Testimony anywhere = strongest(() -> hearStep(others.state(), others.step(other), others.call(reader)));
      Testimony here =
          before == null ? anywhere : strongest(() -> hearStep(before, others.step(other), trial.call()));
      all.add(max(anywhere, here));
    }
    return all;
  }

  private Testimony hearStep(State before, Call step, Call reading) {
    return hear(before, before.then(step), reading);
  }

  /** {@code before} is null where the writer is the constructor. */
  private Testimony hear(State before, State after, Call reading) {
    if (before != null && judge.fails(new Trial(before, reading))) {
      return Testimony.SAW_NOTHING;
    }
    Trial trial = new Trial(after, reading);
    Outcome original = judge.run(judge.query, trial);
    Judge.Finding finding = judge.compare(trial, original, judge.run(judge.candidate, trial));
    if (finding == Judge.Finding.DIFFERENT) {
      return Testimony.CONTRADICTS;
    }
    boolean changed =
        before == null
            ? !original.value().isBlank()
            : !original.repeats(judge.run(judge.query, new Trial(before, reading)));
    return finding == Judge.Finding.SAME && changed ? Testimony.CONFIRMS : Testimony.SAW_NOTHING;
  }

  private static Testimony strongest(Supplier<Testimony> hearing) {
    Testimony strongest = Testimony.SAW_NOTHING;
    for (int draw = 0; draw < DRAWS && strongest != Testimony.CONTRADICTS; draw++) {
      try {
        strongest = max(strongest, hearing.get());
      } catch (Abandoned e) {
        // Another draw may suit the state.
      }
    }
    return strongest;
  }

  private static Testimony max(Testimony a, Testimony b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  /** The trial itself is one witness against; one more for keeps a lone witness from deciding. */
  private static double guilt(List<Testimony> witnesses) {
    long against = 1 + witnesses.stream().filter(t -> t == Testimony.CONTRADICTS).count();
    long inFavour = 1 + witnesses.stream().filter(t -> t == Testimony.CONFIRMS).count();
    return (double) against / (against + inFavour);
  }

  /** A guess deserves less faith than a method of the map, and a rename less than the same name. */
  private static double doubt(Pairing pairing) {
    if (pairing.query.mayDiffer() || pairing.source != Pairing.Source.MAPPED && !pairing.creates()) {
      return GUESS;
    }
    return pairing.keepsName() ? 1 : RENAME;
  }

  /** The state less the writer's last call, or null if that is its creation. */
  private static State without(Pairing writer, State state) {
    int last = state.steps().stream().map(Call::pairing).toList().lastIndexOf(writer);
    return last < 0 ? null : state.withSteps(Lists.without(state.steps(), last, last + 1));
  }
}
