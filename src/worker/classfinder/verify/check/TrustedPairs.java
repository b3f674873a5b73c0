package classfinder.verify.check;

import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation;
import classfinder.verify.trial.Operation.Role;
import classfinder.verify.trial.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The pairs that are still believed, each with its evidence. Trust grows outwards, as a fixed
 * point.
 *
 * <p>Creators come first, since their arguments and the observers' results need no map. A mutator
 * or producer is tested on states that proven pairs have built, and joins them once it is proven
 * itself. One that a probe contradicts waits until all undisputed pairs are in, and then goes to
 * the {@link FaultLocalizer}.
 */
final class TrustedPairs {
  /** A pair that changes the call faces this many times the trials of one that keeps it. */
  static final int RIGOUR = 3;

  /** The pairs that a test leans on. */
  private record Support(
      List<MethodPair> steps, List<MethodPair> presumed, List<MethodPair> probes) {}

  private record Tested(Evidence evidence, Support support, boolean thorough) {}

  private static final int QUICK_TRIALS = 24;

  private final OutcomeComparator comparator;
  private final CheckOptions options;
  private final FaultLocalizer localizer;

  /** A value is null until the pair has been tested. */
  private final Map<MethodPair, Tested> believed = new LinkedHashMap<>();

  private final Map<MethodPair, Fault> faults = new LinkedHashMap<>();
  private final Map<MethodPair, Set<MethodPair>> doubts = new HashMap<>();
  private final Map<MethodPair, MethodPair> accusers = new HashMap<>();
  private final Set<Operation> unrepairable = new HashSet<>();

  /** Null after any change. */
  private Support support;

  TrustedPairs(OutcomeComparator comparator, CheckOptions options) {
    this.comparator = comparator;
    this.options = options;
    localizer = new FaultLocalizer(this, comparator);
  }

  private static String conflictWith(MethodPair other) {
    return "it and " + other + " cannot both be right, and running does not show which is";
  }

  void add(MethodPair pair) {
    believed.put(pair, null);
    support = null;
  }

  /** Adds a pair with the evidence that {@link #tryOut} gave. */
  void add(Evidence evidence) {
    believed.put(evidence.subject, new Tested(evidence, support(), true));
    support = null;
  }

  /** Tests until nothing changes any more. A quick run only finds out what to lean on. */
  void settle(boolean thorough) {
    boolean changed = true;
    while (changed && options.hasTime()) {
      changed = false;
      for (MethodPair pair : inTestingOrder()) {
        if (contains(pair) && isStale(pair, thorough) && options.hasTime()) {
          test(pair, thorough);
          changed = true;
        }
      }
      changed = changed || localizer.settleDisputes();
    }
  }

  /** Makes the next thorough run test every pair again, with all that is trusted by now. */
  void forgetThoroughness() {
    believed.replaceAll(
        (pair, tested) ->
            tested == null ? null : new Tested(tested.evidence(), tested.support(), false));
  }

  /** A test of any pair on the trusted states. It changes nothing here. */
  DifferentialTest newTest(MethodPair pair) {
    return newTest(pair, steps());
  }

  /**
   * Runs a pair's trials. An observer that the trusted states cannot prove gets a second chance
   * with the presumed steps, since a lone setter and its getter can only prove each other. A
   * failure there counts for nothing.
   */
  Evidence tryOut(MethodPair pair, int trials, Predicate<Evidence> stop) {
    DifferentialTest test = newTest(pair);
    Evidence evidence = test.run(trials, stop);
    if (trials > QUICK_TRIALS
        && !evidence.differs()
        && (!passes(evidence) || RIGOUR * evidence.calls < trials)
        && evidence.isComparable()
        && evidence.isPromising()) {
      test.run(
          RIGOUR * trials,
          stop); // What has not been seen yet, or a call that returns, may be rare.
    }
    List<MethodPair> presumed = support().presumed();
    if (!pair.isStep()
        && pair.needsReceiver()
        && !presumed.isEmpty()
        && !evidence.differs()
        && !passes(evidence)) {
      Evidence second =
          newTest(pair, Stream.concat(steps().stream(), presumed.stream()).toList())
              .run(trials, Evidence::differs);
      return passes(second) ? second : evidence;
    }
    return evidence;
  }

  void reject(Fault fault) {
    MethodPair culprit = fault.culprit();
    believed.remove(culprit);
    faults.putIfAbsent(culprit, fault);
    allEvidence()
        .forEach(
            evidence ->
                evidence
                    .contradictions
                    .values()
                    .removeIf(
                        trial ->
                            trial.call().pair() == culprit || trial.builders().contains(culprit)));
    if (fault.isOfResult()) {
      acquitThoseConvictedBy(culprit);
    }
    support = null;
  }

  /** Rejects a probe on the word of a step that is not proven yet. */
  void rejectPending(Fault fault, MethodPair step) {
    reject(fault);
    accusers.put(fault.culprit(), step);
  }

  /** Withdraws trust from a step, until its dispute with the trial's probe is settled. */
  void contradict(MethodPair step, Trial trial) {
    evidence(step).contradictions.put(trial.call().pair(), trial);
    support = null;
  }

  /** Notes that a pair has stayed at the cost of another, which may have been the right one. */
  void doubt(MethodPair winner, MethodPair loser) {
    doubts.computeIfAbsent(winner, key -> new LinkedHashSet<>()).add(loser);
  }

  /** A repair of this operation would only be made to fit a pair that is in doubt. */
  void forbidRepair(Operation operation) {
    unrepairable.add(operation);
  }

  boolean allowsRepair(Operation operation) {
    return !unrepairable.contains(operation)
        && accusers.entrySet().stream()
            .noneMatch(
                each ->
                    each.getKey().original == operation
                        && !isProven(each.getValue())
                        && (!each.getValue().keepsCall() || each.getValue().is(Role.CREATOR)));
  }

  /**
   * Why a pair is in doubt, or null. A doubt ends if another answer for the loser's method is
   * proven, or if the loser is wrong whatever the winner is.
   */
  String doubtOn(MethodPair pair) {
    for (MethodPair loser : doubts.getOrDefault(pair, Set.of())) {
      MethodPair answer = answerFor(loser.original);
      if ((answer == null || !isProven(answer)) && !failsWithout(loser, pair)) {
        return conflictWith(loser);
      }
    }
    return null;
  }

  /**
   * Why a rename is in doubt along with a step that keeps its name, or null. If that step adds at
   * the wrong end, then a rename that takes from the wrong end fits it.
   */
  String doubtThroughSteps(MethodPair rename) {
    for (MethodPair step : steps()) {
      if (step.keepsCall() && !step.is(Role.CREATOR) && doubtOn(step) != null) {
        List<MethodPair> others = steps().stream().filter(each -> each != step).toList();
        if (!passes(newTest(rename, others).run(RIGOUR * options.sequences(), Evidence::differs))) {
          return "it is proven only together with " + step + ", which is in doubt";
        }
      }
    }
    return null;
  }

  boolean contains(MethodPair pair) {
    return believed.containsKey(pair);
  }

  boolean isProven(MethodPair pair) {
    return evidence(pair) != null && passes(evidence(pair));
  }

  boolean passes(Evidence evidence) {
    return !evidence.differs() && evidence.gap(this::contains) == null;
  }

  boolean isThoroughlyTested(MethodPair pair) {
    return !isStale(pair, true) && !evidence(pair).differs();
  }

  /** Null unless the pair is believed and has been tested. */
  Evidence evidence(MethodPair pair) {
    Tested tested = believed.get(pair);
    return tested == null ? null : tested.evidence();
  }

  List<Evidence> allEvidence() {
    return believed.values().stream().filter(Objects::nonNull).map(Tested::evidence).toList();
  }

  /** Why a pair was rejected, or null. */
  Fault fault(MethodPair pair) {
    MethodPair accuser = accusers.get(pair);
    boolean pending = accuser != null && !isProven(accuser) && faults.get(pair).trial() != null;
    return pending ? Fault.setAside(pair, conflictWith(accuser)) : faults.get(pair);
  }

  /** The believed pair of an operation that is no scaffold, or null. */
  MethodPair answerFor(Operation operation) {
    return believed.keySet().stream()
        .filter(pair -> pair.original == operation && pair.origin != MethodPair.Origin.SCAFFOLD)
        .findFirst()
        .orElse(null);
  }

  /** The proven steps. If there is no creator among them, the presumed creators stand in. */
  List<MethodPair> steps() {
    return support().steps();
  }

  List<MethodPair> probes() {
    return support().probes();
  }

  Trial shrink(Trial failure) {
    return new Shrinker(comparator, steps()).shrink(failure);
  }

  /**
   * The steps that were rejected on the word of a probe get a new trial once that probe is shown
   * wrong.
   */
  private void acquitThoseConvictedBy(MethodPair probe) {
    for (Fault fault : List.copyOf(faults.values())) {
      MethodPair step = fault.culprit();
      if (step != probe
          && fault.trial() != null
          && fault.trial().call().pair() == probe
          && answerFor(step.original) == null) {
        faults.remove(step);
        add(step);
      }
    }
  }

  private boolean failsWithout(MethodPair pair, MethodPair absent) {
    List<MethodPair> steps = steps().stream().filter(step -> step != absent).toList();
    List<MethodPair> probes = probes().stream().filter(probe -> probe != absent).toList();
    return new DifferentialTest(comparator, pair, steps, probes)
        .run(options.sequences(), Evidence::differs)
        .differs();
  }

  private DifferentialTest newTest(MethodPair pair, List<MethodPair> steps) {
    List<MethodPair> viewers =
        probes().stream()
            .filter(
                probe ->
                    probe.is(Role.OBSERVER)
                        && probe.original.arity() == 0
                        && !probe.original.mayDiffer()
                        && isProven(probe))
            .toList();
    comparator.original.setViewers(viewers);
    comparator.replacement.setViewers(viewers);
    return new DifferentialTest(comparator, pair, steps, probes());
  }

  private void test(MethodPair pair, boolean thorough) {
    int trials = thorough ? options.sequences() * (pair.keepsCall() ? 1 : RIGOUR) : QUICK_TRIALS;
    Evidence earlier = evidence(pair);
    Evidence evidence = tryOut(pair, trials, found -> !pair.isStep() && found.differs());
    if (earlier != null) {
      earlier.contradictions.forEach(
          evidence.contradictions::putIfAbsent); // A rare one may not come again.
    }
    believed.put(pair, new Tested(evidence, support(), thorough));
    support = null;
    String blocked =
        Stream.of(comparator.original, comparator.replacement)
            .map(side -> side.whyBlocked(pair.on(side)))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (blocked != null) {
      reject(Fault.setAside(pair, blocked));
    } else if (evidence.failure != null) {
      localizer.blame(evidence.failure);
      believed.replace(pair, null);
    } else if (!pair.isStep() && evidence.differs()) {
      reject(Fault.shownBy(evidence.contradictions.values().iterator().next(), pair));
    }
    for (Trial failure : evidence.unrelatedFailures.values()) {
      if (contains(failure.call().pair()) && failure.builders().stream().allMatch(this::contains)) {
        localizer.blame(failure);
      }
    }
    support = null;
  }

  /**
   * A proof stands until a step that it used is rejected. Any other result stands until the support
   * changes.
   */
  private boolean isStale(MethodPair pair, boolean thorough) {
    Tested tested = believed.get(pair);
    if (tested == null || thorough && !tested.thorough()) {
      return true;
    }
    if (passes(tested.evidence())) {
      return !tested.support().steps().stream().allMatch(this::contains);
    }
    // A step that proven probes contradict, and no others confirm, will not recover.
    boolean lost =
        tested.evidence().contradictions.keySet().stream().filter(this::isProven).count() > 2;
    return !lost
        && !(tested.support().steps().containsAll(steps())
            && tested.support().probes().containsAll(probes())
            && (pair.isStep() || tested.support().presumed().containsAll(support().presumed()))
            && tested.support().steps().stream().allMatch(this::contains));
  }

  private List<MethodPair> inTestingOrder() {
    return believed.keySet().stream()
        .sorted(
            Comparator.comparingInt(
                    (MethodPair pair) ->
                        pair.takesOwn() ? 3 : pair.is(Role.CREATOR) ? 0 : pair.isStep() ? 2 : 1)
                .thenComparing(pair -> !pair.original.grows)
                .thenComparingDouble(pair -> -FaultLocalizer.credibility(pair)))
        .toList();
  }

  private Support support() {
    if (support == null) {
      List<MethodPair> steps = new ArrayList<>();
      List<MethodPair> presumed = new ArrayList<>();
      for (Evidence evidence : allEvidence()) {
        if (evidence.buildsState() && passes(evidence)) {
          steps.add(evidence.subject);
        } else if (evidence.buildsState()
            && !evidence.differs()
            && !evidence.unstable
            && FaultLocalizer.isPresumed(evidence.subject)) {
          presumed.add(evidence.subject);
        }
      }
      if (steps.stream().noneMatch(step -> step.is(Role.CREATOR) && !step.takesOwn())) {
        presumed.stream().filter(step -> step.is(Role.CREATOR)).forEach(steps::add);
        presumed.removeAll(steps);
      }
      support =
          new Support(
              steps, presumed, believed.keySet().stream().filter(MethodPair::isProbe).toList());
    }
    return support;
  }
}
