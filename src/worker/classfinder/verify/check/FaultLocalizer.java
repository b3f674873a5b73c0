package classfinder.verify.check;

import classfinder.expr.Expr;
import classfinder.verify.trial.Call;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation.Role;
import classfinder.verify.trial.State;
import classfinder.verify.trial.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides which pair is at fault where a step and a probe cannot both be right.
 *
 * <p>A step counts against a probe only if the other probes prove it. So no number of wrong
 * mutators can discredit a right observer. Where both are proven, or neither, the more credible one
 * stays. If that one is a rename, it stays in doubt, and cannot agree.
 */
final class FaultLocalizer {
  private static final double SAME_CALL = 4;
  private static final double RENAME = 2;
  private static final int WELL_CONFIRMED = 4;
  private static final int ALIBI_TRIALS = 240;

  private final TrustedPairs pairs;
  private final OutcomeComparator comparator;

  FaultLocalizer(TrustedPairs pairs, OutcomeComparator comparator) {
    this.pairs = pairs;
    this.comparator = comparator;
  }

  /** How likely a pair is to be right before it is run, as a weight. */
  static double credibility(MethodPair pair) {
    boolean mapped = pair.origin == MethodPair.Origin.MAP;

    // All constructors have one name, so it says little.
    boolean constructor =
        pair.original.expr.name().equals(Expr.CONSTRUCTOR) && pair.original.arity() > 0;
    if (pair.keepsCall() && !constructor) {
      // Where a stack's own methods and those that it inherits from a list cannot both agree, it is
      // used as a stack.
      return pair.original.specializes() ? 16 * SAME_CALL : SAME_CALL;
    } else if (isPresumed(pair)) {
      return (mapped ? 1.5 : 1.25) * RENAME;
    }
    return pair.origin == MethodPair.Origin.ALTERNATIVE ? RENAME / 2 : RENAME;
  }

  /** Whether a pair is credible enough to build states before it is proven. */
  static boolean isPresumed(MethodPair pair) {
    return pair.keepsCall()
        || pair.is(Role.CREATOR)
            && (pair.replacement.keepsArguments() || pair.original.arity() == 0);
  }

  /**
   * Acts on a failure on trusted states. The last call is at fault, unless it is proven without one
   * of the steps. Then a probe has a dispute with that step, and any other pair outweighs it or
   * not.
   */
  void blame(Trial failure) {
    Trial trial = pairs.shrink(failure);
    MethodPair last = trial.spoiled() == null ? trial.call().pair() : trial.spoiled().pair();
    MethodPair lastStep =
        trial.state() == null || trial.state().steps().isEmpty()
            ? null
            : trial.state().steps().get(trial.state().steps().size() - 1).pair();
    if (lastStep != null
        && lastStep != last
        && pairs.contains(lastStep)
        && blameForState(lastStep, trial.state())) {
      return;
    }
    List<MethodPair> suspects =
        new ArrayList<>(trial.spoiled() == null ? trial.builders() : List.of());
    suspects.sort(Comparator.comparingDouble(FaultLocalizer::credibility));
    for (MethodPair step : suspects) {
      boolean disputable = last.is(Role.OBSERVER) && last.isProbe() && !step.is(Role.CREATOR);
      // Some factories give objects of a special kind, such as ones that cannot grow.
      boolean special =
          step.is(Role.CREATOR)
              && step.original.arity() > 0
              && credibility(step) == credibility(last);
      if (step != last
          && !last.original.mayDiffer()
          && (disputable || special || credibility(step) < credibility(last))
          && pairs.contains(step)
          && isProvenWithout(last, step)) {
        if (last.isProbe() && pairs.evidence(step) != null) {
          pairs.contradict(step, trial);
        } else {
          doubtIfRenamed(last, step);
          pairs.reject(Fault.shownBy(trial, step));
        }
        return;
      }
    }
    pairs.reject(Fault.shownBy(trial, last));
  }

  /** Rejects at least one pair if any step is contradicted, and returns whether one was. */
  boolean settleDisputes() {
    List<Evidence> disputed =
        pairs.allEvidence().stream().filter(each -> !each.contradictions.isEmpty()).toList();
    if (!disputed.isEmpty()
        && !setAsideProbesWithoutContract(disputed)
        && !rejectOutvotedProbes(disputed)
        && !rejectProbesWithoutAlibi(disputed)
        && !setAsideWeakerProbes(disputed)) {
      disputed.forEach(this::rejectStep);
    }
    return !disputed.isEmpty();
  }

  /**
   * A state that most proven observers read differently is wrong itself, as after an overflow. Its
   * last step is then.
   */
  private boolean blameForState(MethodPair step, State state) {
    List<Trial> readings =
        pairs.probes().stream()
            .filter(
                probe ->
                    probe.is(Role.OBSERVER) && probe.original.arity() == 0 && pairs.isProven(probe))
            .map(
                probe ->
                    new Trial(
                        state, new Call(probe, List.of(), Call.Use.DROP, state.creation().time())))
            .toList();
    List<Trial> failing = readings.stream().filter(comparator::fails).toList();
    boolean wrong = failing.size() > 2 && 2 * failing.size() > readings.size();
    if (wrong) {
      pairs.reject(Fault.shownBy(failing.get(0), step));
    }
    return wrong;
  }

  private boolean isProvenWithout(MethodPair pair, MethodPair step) {
    // Every trial has a creator, so one is suspect only if the failure comes again with it. A rare
    // one would not.
    return pairs.passes(alibi(pair, step))
        && (!step.is(Role.CREATOR) || alibi(pair, null).differs());
  }

  /** A long test of a pair on states that a step, unless it is null, has no part in. */
  private Evidence alibi(MethodPair pair, MethodPair step) {
    List<MethodPair> others = pairs.steps().stream().filter(each -> each != step).toList();
    return new DifferentialTest(comparator, pair, others, pairs.probes())
        .run(ALIBI_TRIALS, Evidence::differs);
  }

  /** A {@code toString} or {@code hashCode} may confirm a step, but is free to differ. */
  private boolean setAsideProbesWithoutContract(List<Evidence> disputed) {
    List<Fault> faults =
        disputed.stream()
            .flatMap(step -> step.contradictions.values().stream())
            .filter(trial -> trial.call().pair().original.mayDiffer())
            .map(trial -> Fault.shownBy(trial, trial.call().pair()))
            .toList();
    faults.forEach(pairs::reject);
    return !faults.isEmpty();
  }

  /** A probe that is wrong only in rare states may have passed so far by luck. */
  private boolean rejectProbesWithoutAlibi(List<Evidence> disputed) {
    for (Evidence step : disputed) {
      if (step.contradictions.size() <= 2
          && (step.gap(pairs::contains) == null || step.subject.keepsCall())) {
        for (MethodPair probe : step.contradictions.keySet()) {
          Trial failure = alibi(probe, step.subject).failure;
          if (failure != null) {
            blame(failure);
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean rejectOutvotedProbes(List<Evidence> disputed) {
    Map<MethodPair, List<Evidence>> accusers = new LinkedHashMap<>();
    for (Evidence step : disputed) {
      if (step.gap(pairs::contains) == null || isPlainCreator(step.subject)) {
        step.contradictions
            .keySet()
            .forEach(probe -> accusers.computeIfAbsent(probe, key -> new ArrayList<>()).add(step));
      }
    }
    List<Fault> faults = new ArrayList<>();
    accusers.forEach(
        (probe, steps) -> {
          if (steps.stream().mapToDouble(step -> weightAgainst(probe, step)).sum()
              > defence(probe)) {
            faults.add(Fault.shownBy(steps.get(0).contradictions.get(probe), probe));
            MethodPair first = steps.get(0).subject;
            boolean tie =
                steps.size() == 1
                    && !first.is(Role.CREATOR)
                    && credibility(first) == credibility(probe);
            if (tie
                || credibility(probe) >= RENAME
                    && steps.stream().noneMatch(step -> isPresumedAgainstProbes(step.subject))) {
              steps.forEach(step -> pairs.doubt(step.subject, probe));
              pairs.forbidRepair(probe.original);
            }
            steps.stream()
                .filter(
                    step ->
                        isPlainCreator(step.subject)
                            && step.contradictions.size() > step.confirmations())
                .forEach(step -> pairs.doubt(step.subject, probe));
          }
        });
    faults.forEach(pairs::reject);
    return !faults.isEmpty();
  }

  /** A renamed probe that has confirmed several steps has earned as much faith as a name gives. */
  private double defence(MethodPair probe) {
    if (!pairs.isProven(probe)) {
      return credibility(probe) / 2;
    }
    long confirmed =
        pairs.steps().stream()
            .filter(
                step ->
                    pairs.evidence(step).effects.stream().anyMatch(seen -> seen.contains(probe)))
            .count();
    return Math.max(credibility(probe), confirmed >= WELL_CONFIRMED ? SAME_CALL : 0);
  }

  /**
   * A constructor or factory without parameters that keeps its name has nothing to get wrong but a
   * default.
   */
  private static boolean isPlainCreator(MethodPair step) {
    return step.is(Role.CREATOR) && step.original.arity() == 0 && step.keepsCall();
  }

  /**
   * A creator that is proven has each argument confirmed by another probe. A guess has only been
   * chosen to fit.
   */
  private static boolean isPresumedAgainstProbes(MethodPair step) {
    return step.keepsCall()
        || step.is(Role.CREATOR)
            && (step.original.arity() > 0 || step.origin != MethodPair.Origin.MAP);
  }

  /** A step's word weighs less the more other probes contradict it. */
  private double weightAgainst(MethodPair probe, Evidence step) {
    double weight = credibility(step.subject);
    if (isPlainCreator(step.subject) && !pairs.isProven(probe)) {
      return weight;
    } else if (step.subject.is(Role.CREATOR)) {
      // Every wrong observer contradicts a right creator, so what counts is how many confirm it.
      double share =
          2.0 * step.confirmations() / (step.confirmations() + step.contradictions.size());
      return weight * (pairs.isProven(probe) ? Math.min(share, 1) : share);
    }
    return weight
        / (1
            + step.contradictions.keySet().stream()
                .filter(other -> other != probe && credibility(other) >= weight)
                .count());
  }

  /**
   * Where nothing proves either a step or the probes that contradict it, weaker probes make way.
   * They are shown wrong only if the step is proven later.
   */
  private boolean setAsideWeakerProbes(List<Evidence> disputed) {
    for (Evidence evidence : disputed) {
      MethodPair step = evidence.subject;
      List<MethodPair> probes = List.copyOf(evidence.contradictions.keySet());
      if (isPresumed(step)
          && probes.stream()
              .allMatch(
                  probe -> !pairs.isProven(probe) && credibility(probe) < credibility(step))) {
        for (MethodPair probe : probes) {
          pairs.rejectPending(Fault.shownBy(evidence.contradictions.get(probe), probe), step);
        }
        return true;
      }
    }
    return false;
  }

  private void rejectStep(Evidence evidence) {
    MethodPair step = evidence.subject;
    Optional<MethodPair> strongest =
        evidence.contradictions.keySet().stream()
            .max(
                Comparator.comparing(pairs::isProven)
                    .thenComparingDouble(FaultLocalizer::credibility));
    strongest.ifPresent(
        witness -> {
          boolean strong =
              evidence.gap(pairs::contains) == null || credibility(step) > credibility(witness);
          if (strong
              && evidence.contradictions.keySet().stream().noneMatch(MethodPair::keepsCall)) {
            evidence.contradictions.keySet().forEach(probe -> doubtIfRenamed(probe, step));
          }
          pairs.reject(Fault.shownBy(evidence.contradictions.get(witness), step));
        });
  }

  private void doubtIfRenamed(MethodPair winner, MethodPair loser) {
    if (!winner.keepsCall() && loser.origin != MethodPair.Origin.SCAFFOLD) {
      pairs.doubt(winner, loser);
    }
  }
}
