package classfinder.verify.check;

import classfinder.verify.check.OutcomeComparator.Finding;
import classfinder.verify.generate.TrialGenerator;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.trial.Call;
import classfinder.verify.trial.ClassUnderTest;
import classfinder.verify.trial.CounterexamplePrinter;
import classfinder.verify.trial.Instance;
import classfinder.verify.trial.Lists;
import classfinder.verify.trial.Literal;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation.Role;
import classfinder.verify.trial.Outcome;
import classfinder.verify.trial.State;
import classfinder.verify.trial.Trial;
import classfinder.verify.trial.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs random trials of one pair, the subject, on both sides. Each compares the call itself, and
 * then what the probes show after it. It also runs the original without the call, and with other
 * arguments, to learn whether the probes would have noticed.
 */
final class DifferentialTest {
  private static final int HOPELESS = 20;

  /** After so many sightings of one effect, no more are sought. */
  private static final int ENOUGH = 10;

  private static final int MOST_PROBES = 64;

  /** A call that changes nothing on the original's side needs only a glance after it. */
  private static final int FEW_PROBES = 6;

  private static final int MOST_FULL_VIEWS = 40;

  final Evidence evidence;

  private final OutcomeComparator comparator;
  private final ClassUnderTest original;
  private final MethodPair subject;
  private final List<MethodPair> probes;
  private final List<MethodPair> otherCreators;
  private final TrialGenerator generator;
  private int completed;
  private int fullViews;

  /**
   * States are built from {@code steps} and the subject, and shown by {@code probes} and the
   * subject.
   */
  DifferentialTest(
      OutcomeComparator comparator,
      MethodPair subject,
      List<MethodPair> steps,
      List<MethodPair> probes) {
    this.comparator = comparator;
    this.subject = subject;
    this.probes =
        new ArrayList<>(
            subject.isProbe() && !probes.contains(subject)
                ? Lists.append(probes, subject)
                : probes);
    original = comparator.original;
    otherCreators =
        steps.stream().filter(step -> step.is(Role.CREATOR) && step != subject).toList();
    evidence = new Evidence(subject);
    generator =
        comparator.generator(
            subject.isStep() && !steps.contains(subject) ? Lists.append(steps, subject) : steps,
            subject.original.toString());
  }

  /**
   * Runs trials until there are so many in all, or the subject's own outcome differs, or {@code
   * stop} says so.
   */
  Evidence run(int trials, Predicate<Evidence> stop) {
    for (int attempt = 0;
        attempt < 4 * trials
            && completed < trials
            && evidence.failure == null
            && !stop.test(evidence);
        attempt++) {
      String obstacle = TrialSkippedException.attempt(() -> check(generator.trial(subject)));
      if (obstacle == null) {
        completed++;
      } else {
        evidence.obstacle = obstacle;
      }
      if (completed == 0 && attempt >= HOPELESS) {
        break;
      }
    }
    return evidence;
  }

  private void check(Trial trial) {
    Outcome expected = original.run(trial);
    Outcome actual = comparator.replacement.run(trial);
    Finding finding = comparator.compare(trial, expected, actual);
    if (finding == Finding.DIFFERENT) {
      evidence.unstable |= !original.repeats(trial);
      evidence.failure = evidence.unstable ? null : trial;
    } else if (finding == Finding.EDGE) {
      noteEdge(trial, expected, actual);
    } else if (finding == Finding.BOTH_THREW) {
      evidence.bothThrew++;
      if (subject.is(Role.FUNCTION) && expected.sharesMessage(actual)) {
        varyArguments(
            trial,
            (other, outcome) ->
                outcome.returned() || outcome.sharesMessage(expected) ? Set.of() : Set.of(subject));
      }
    } else {
      evidence.calls++;
      evidence.comparedByText |=
          expected.value() instanceof Value.Opaque mine
              && actual.value() instanceof Value.Opaque theirs
              && !mine.type().equals(theirs.type());
      evidence.incomparable += finding == Finding.UNKNOWN ? 1 : 0;
      // A null that both accepted may trip any later call, in ways that say nothing about this one.
      if (!trial.call().has(Literal::isNull)) {
        TrialSkippedException.attempt(() -> examine(trial, expected, actual));
      } else if (subject.is(Role.FUNCTION) && subject.showsValue()) {
        addResult(trial, expected);
      }
    }
  }

  private void examine(Trial drawn, Outcome expected, Outcome actual) {
    boolean own = comparator.bothOwn(subject, expected, actual);
    boolean follow =
        own && expected.source() != Outcome.Source.RECEIVER && !subject.is(Role.MUTATOR);
    Trial trial =
        new Trial(drawn.state(), drawn.call().using(follow ? Call.Use.FOLLOW : Call.Use.DROP));
    if (own) {
      evidence.ownResults++;
      evidence.copies |= follow && comparator.profile.isMutable();
    } else if (subject.showsValue() || subject.original.givesOwn) {
      addResult(trial, expected);
    }
    if (needsMore(evidence.effects) && writes(trial, expected)) {
      evidence.effects.add(Set.of(subject));
    }
    if (follow || trial.state() != null && (subject.is(Role.MUTATOR) || own)) {
      examineState(trial, expected);
    } else {
      varyArguments(
          trial, (other, outcome) -> tellsApart(expected, outcome) ? Set.of(subject) : Set.of());
    }
    if (subject.original.returnsNull && !evidence.sawNull) {
      TrialSkippedException.attempt(() -> seekNull(trial));
    }
    if (subject.original.readsState && evidence.stateEffects < ENOUGH) {
      evidence.stateEffects +=
          expected.repeats(original.run(new Trial(generator.otherState(), trial.call()))) ? 0 : 1;
    }
    if (trial.state() != null) {
      glanceAtOtherUses(
          trial,
          own,
          ClassUnderTest.canSpoil(expected.object()) && ClassUnderTest.canSpoil(actual.object()));
    }
  }

  /**
   * A function that hands back its first argument agrees with every other that does, so that is no
   * result.
   */
  private void addResult(Trial trial, Outcome expected) {
    if (trial.state() == null
        && trial.call().arguments().indexOf(new Literal(expected.object())) == 0) {
      evidence.echoes++;
    } else {
      evidence.addResult(expected.value());
    }
  }

  /**
   * States hold no nulls, so this makes the trial's object from nulls, and sees whether both sides
   * then return one.
   */
  private void seekNull(Trial trial) {
    Call creation = trial.state().creation();
    Call fromNulls = creation.with(Collections.nCopies(creation.arguments().size(), Literal.NULL));
    Trial other = new Trial(new State(fromNulls), trial.call());
    evidence.sawNull =
        Stream.of(original, comparator.replacement)
            .allMatch(side -> side.run(other).value().equals(Value.Word.NULL));
  }

  private boolean writes(Trial trial, Outcome expected) {
    return expected.written().stream().anyMatch(Objects::nonNull)
        && expected.firstWrittenOtherwise(
                original.withoutCall(original.build(trial.state()), trial.call()), 0)
            >= 0;
  }

  /**
   * Whether another argument changed the call's own outcome. That it was refused counts only for a
   * function.
   */
  private boolean tellsApart(Outcome expected, Outcome other) {
    if (!other.returned()) {
      return subject.is(Role.FUNCTION);
    }
    return subject.showsValue() && expected.value().match(other.value()) == Value.Match.DIFFERENT;
  }

  /**
   * Compares the state after the call, and sees whether it can be told from that before and from
   * its neighbours'.
   */
  private void examineState(Trial trial, Outcome expected) {
    if (trial.state() == null && TrialGenerator.isFlat(trial.call())) {
      return;
    }
    boolean creates = trial.state() == null;
    List<Call> later =
        generator.oneIn(creates ? 2 : 3)
            ? generator.continuation(trial.stateAfter(), creates ? 7 : 3)
            : List.of();
    State after = trial.stateAfter().thenAll(later);
    Map<Call, Outcome> readings = compareStates(after, generator.probes(probes, MOST_PROBES));
    if (evidence.ownResults > 0 && !subject.showsValue()) {
      evidence.addResult(
          new Value.Items(
              readings.entrySet().stream()
                  .filter(each -> each.getKey().arguments().isEmpty())
                  .map(each -> each.getValue().value())
                  .toList(),
              false));
    }
    if (creates) {
      evidence.effects.add(readings.keySet().stream().map(Call::pair).collect(Collectors.toSet()));
    } else if (needsMore(evidence.effects)) {
      TrialSkippedException.attempt(
          () -> noteEffect(trial.state().thenAll(later), after, readings));
    }
    varyArguments(
        trial,
        (other, outcome) -> {
          if (tellsApart(expected, outcome)) {
            return Set.of(subject);
          }
          return outcome.returned()
              ? witnesses(other.stateAfter().thenAll(later), readings)
              : Set.of();
        });
  }

  private void noteEffect(State before, State after, Map<Call, Outcome> readings) {
    Set<MethodPair> witnesses = witnesses(before, readings);
    if (!witnesses.isEmpty()) {
      evidence.effects.add(witnesses);
    } else if (fullViews++ < MOST_FULL_VIEWS) {
      Instance first = original.build(before);
      Instance second = original.build(after);
      for (MethodPair observer : comparator.profile.plainObservers()) {
        Call call = generator.call(observer);
        if (!original.perform(first, call).repeats(original.perform(second, call))) {
          evidence.unseenEffects.add(observer.original);
          return;
        }
      }
    }
  }

  /**
   * For each argument that needs it, runs the original with another value, and notes who sees a
   * difference.
   */
  private void varyArguments(Trial trial, BiFunction<Trial, Outcome, Set<MethodPair>> witnessesOf) {
    for (int i = 0; i < evidence.argumentEffects.size(); i++) {
      int position = i;
      List<Set<MethodPair>> sightings = evidence.argumentEffects.get(i);
      if (needsMore(sightings)) {
        TrialSkippedException.attempt(
            () -> {
              Trial other = new Trial(trial.state(), generator.neighbour(trial.call(), position));
              Outcome outcome = original.run(other);
              Set<MethodPair> witnesses =
                  writesOtherwise(trial, other, outcome, position)
                      ? Set.of(subject)
                      : witnessesOf.apply(other, outcome);
              if (!witnesses.isEmpty()) {
                sightings.add(witnesses);
              }
            });
      }
    }
  }

  /** Whether the other argument changed what is written elsewhere, or is written to itself. */
  private boolean writesOtherwise(Trial trial, Trial other, Outcome outcome, int position) {
    if (outcome.written().stream().allMatch(Objects::isNull)) {
      return false;
    }
    Outcome untouched = original.withoutCall(original.build(other.state()), other.call());
    Outcome expected = original.run(trial);
    return IntStream.range(0, Math.min(outcome.written().size(), expected.written().size()))
        .anyMatch(i -> outcome.wroteOtherwise(i == position ? untouched : expected, i));
  }

  private boolean needsMore(List<Set<MethodPair>> sightings) {
    return evidence.seen(sightings, probe -> true) < ENOUGH;
  }

  /** The probes that read otherwise on another state of the original. */
  private Set<MethodPair> witnesses(State other, Map<Call, Outcome> readings) {
    Instance object = original.build(other);
    Set<MethodPair> witnesses = new HashSet<>();
    readings.forEach(
        (probe, reading) -> {
          if (!reading.repeats(original.perform(object, probe))) {
            witnesses.add(probe.pair());
          }
        });
    return witnesses;
  }

  /**
   * What the call leaves alone on one side, it must on the other: the receiver, or the object
   * behind a result.
   */
  private void glanceAtOtherUses(Trial trial, boolean own, boolean writable) {
    Call.Use use = own && trial.call().use() == Call.Use.DROP ? Call.Use.FOLLOW : Call.Use.DROP;
    if (writable && !own && generator.oneIn(3)) {
      use = Call.Use.SPOIL;
    } else if (subject.is(Role.MUTATOR) && !own || !generator.oneIn(2)) {
      return;
    }
    compareStates(
        trial.state().then(trial.call().using(use)), generator.probes(probes, FEW_PROBES));
  }

  /** Returns the original's readings on which the two sides agree. */
  private Map<Call, Outcome> compareStates(State state, List<Call> calls) {
    Map<Call, Outcome> readings = new LinkedHashMap<>();
    Instance first = original.build(state);
    Instance second = comparator.replacement.build(state);
    for (Call probe : calls) {
      Trial trial = new Trial(state, probe);
      try {
        Outcome expected = original.perform(first, probe);
        Finding finding =
            comparator.compare(trial, expected, comparator.replacement.perform(second, probe));
        if (finding == Finding.SAME || finding == Finding.BOTH_THREW) {
          readings.put(probe, expected);
        } else if (finding == Finding.DIFFERENT) {
          // It runs alone once more, since a wrong probe before it may have changed the
          // replacement's object.
          if (comparator.fails(trial) && original.repeats(trial)) {
            noteContradiction(trial);
          }
          second = comparator.replacement.build(state);
        }
      } catch (TrialSkippedException e) {
        // The probe's own test reports why it cannot be called.
      }
    }
    return readings;
  }

  private void noteContradiction(Trial trial) {
    MethodPair probe = trial.call().pair();
    Trial without = probe == subject ? null : failureWithoutSubject(trial);
    probes.remove(probe);
    if (without != null) {
      evidence.unrelatedFailures.put(probe, without);
    } else if (probe == subject || trial.spoiled() != null) {
      evidence.failure = trial;
    } else {
      evidence.contradictions.put(probe, trial);
    }
  }

  /**
   * The trial less the subject's calls, or from another creator if the subject is its own; null
   * unless that fails.
   */
  private Trial failureWithoutSubject(Trial trial) {
    State state = trial.state();
    List<Call> rest = state.steps().stream().filter(step -> step.pair() != subject).toList();
    List<Call> creations = new ArrayList<>(List.of(state.creation()));
    if (state.creation().pair() == subject && !rest.isEmpty()) {
      otherCreators.forEach(
          creator -> TrialSkippedException.attempt(() -> creations.add(generator.call(creator))));
    }
    return creations.stream()
        .map(creation -> new Trial(new State(creation, rest), trial.call()))
        .filter(other -> !other.builders().contains(subject) && comparator.fails(other))
        .findFirst()
        .orElse(null);
  }

  /** Keeps the first edge case, unless a later one would break callers. */
  private void noteEdge(Trial trial, Outcome expected, Outcome actual) {
    boolean breaks = expected.returned() && !actual.returned();
    if ((evidence.edge == null || breaks && !evidence.breaksCallers)
        && original.repeats(trial)
        && comparator.replacement.repeats(trial)) {
      Call call = trial.call();
      evidence.edge =
          CounterexamplePrinter.brief(call, original)
              + " "
              + expected.describe(call, actual)
              + " where the replacement "
              + actual.describe(call, expected);
    }
    evidence.breaksCallers |= breaks;
  }
}
