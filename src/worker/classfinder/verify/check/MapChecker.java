package classfinder.verify.check;

import classfinder.expr.Expr;
import classfinder.expr.Types;
import classfinder.verify.check.MethodResult.Verdict;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.trial.CounterexamplePrinter;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation;
import classfinder.verify.trial.Operation.Role;
import classfinder.verify.trial.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Checks one map by differential testing.
 *
 * <ol>
 *   <li>{@link TrustedPairs} finds the pairs of the map that hold together, with {@link
 *       Scaffolding} where needed.
 *   <li>{@link Repairer} tries the alternatives of each method without an answer. A repair may
 *       prove further pairs.
 *   <li>All pairs are tested again, thoroughly.
 *   <li>A proven pair agrees unless it is in doubt, or the trials cannot tell it from one that
 *       behaves differently.
 * </ol>
 */
final class MapChecker {
  private static final int REPAIR_ROUNDS = 4;

  /** One method of the original. */
  private static final class Entry {
    Operation operation;

    /** The map's answer, or null. */
    MethodPair mapped;

    /** Why the map's answer cannot be run, or null. */
    String obstacle;

    MethodPair scaffold;
    final List<MethodPair> alternatives = new ArrayList<>();
  }

  private final ClassPair classes;
  private final CheckOptions options;
  private final TrustedPairs pairs;
  private final Repairer repairer;
  private final List<Entry> entries = new ArrayList<>();

  /** The proven pairs that cannot agree for all that, with the reason. */
  private final Map<MethodPair, String> unconvincing = new HashMap<>();

  MapChecker(ClassPair classes, List<Expr> map) {
    this.classes = classes;
    options = classes.options;
    pairs = new TrustedPairs(classes.comparator, options);
    repairer = new Repairer(pairs, classes.amongReplacements, options);
    for (int i = 0; i < map.size(); i++) {
      entries.add(entry(i, map.get(i)));
    }
  }

  List<MethodResult> run() {
    entries.stream()
        .filter(entry -> entry.mapped != null)
        .forEach(entry -> pairs.add(entry.mapped));
    pairs.settle(false);
    Scaffolding scaffolding = new Scaffolding(pairs, classes.comparator);
    scaffolding.addCreators(
        operation ->
            entries.stream()
                .filter(entry -> entry.operation == operation)
                .flatMap(entry -> entry.alternatives.stream())
                .toList());
    pairs.settle(false);
    entries.stream()
        .filter(entry -> entry.operation != null)
        .forEach(entry -> entry.scaffold = scaffolding.addMutator(entry.operation, entry.mapped));
    pairs.settle(false);
    repairAll(false);

    pairs.forgetThoroughness();
    long answers = entries.stream().filter(entry -> answer(entry) != null).count();
    pairs.settle(true);
    if (entries.stream().filter(entry -> answer(entry) != null).count() < answers) {
      repairAll(true);
    }
    for (Entry entry : entries) {
      if (answer(entry) != null && pairs.isProven(answer(entry))) {
        unconvincing.compute(answer(entry), (answer, none) -> objection(entry, answer));
      }
    }
    return IntStream.range(0, entries.size()).mapToObj(this::result).toList();
  }

  private Entry entry(int method, Expr answer) {
    Entry entry = new Entry();
    entry.operation = classes.operation(method);
    if (entry.operation != null && entry.operation.unstable) {
      entry.obstacle = answer == null ? null : Evidence.UNSTABLE;
      return entry;
    }
    if (answer != null) {
      entry.obstacle =
          TrialSkippedException.attempt(
              () -> entry.mapped = classes.pair(method, answer, MethodPair.Origin.MAP));
    }
    for (Expr other : classes.alternatives(method)) {
      if (!other.equals(answer)) {
        TrialSkippedException.attempt(
            () ->
                entry.alternatives.add(classes.pair(method, other, MethodPair.Origin.ALTERNATIVE)));
      }
    }
    return entry;
  }

  private MethodPair answer(Entry entry) {
    return pairs.answerFor(entry.operation);
  }

  /**
   * Creators come first, so that observers face all kinds of object; then observers, which prove
   * the others.
   */
  private void repairAll(boolean thorough) {
    List<Entry> ordered =
        entries.stream()
            .filter(entry -> !entry.alternatives.isEmpty())
            .sorted(
                Comparator.comparing((Entry entry) -> entry.operation.role != Role.CREATOR)
                    .thenComparing(entry -> entry.operation.role != Role.OBSERVER))
            .toList();
    boolean gained = options.repair();
    for (int round = 0; round < REPAIR_ROUNDS && gained; round++) {
      gained = false;
      for (Entry entry : ordered) {
        gained |= options.hasTime() && repair(entry);
      }
      pairs.settle(thorough);
    }
  }

  /**
   * Returns whether it found a new way to build or show states. Only that can let a further repair
   * through.
   */
  private boolean repair(Entry entry) {
    MethodPair answer = answer(entry);
    if (!pairs.allowsRepair(entry.operation)
        || entry.operation.mayDiffer() && entry.mapped != null) {
      return false;
    }
    Evidence found =
        answer == null ? repairer.find(entry.alternatives) : improvement(entry, answer);
    if (found == null) {
      return false;
    }
    if (answer != null) {
      pairs.reject(
          Fault.setAside(
              answer,
              "it was given up for "
                  + found.subject.replacement
                  + ", which could not be proven in the end"));
    }
    pairs.add(found);
    return found.subject.isStep() || found.subject.isProbe();
  }

  /**
   * A better answer than a rename of the map, or null. One of the same name is better if it is
   * proven. So is any that is proven where the rename cannot be compared, or throws where the
   * original returns.
   */
  private Evidence improvement(Entry entry, MethodPair answer) {
    Evidence renamed = pairs.evidence(answer);
    if (answer != entry.mapped || answer.keepsCall() || renamed == null) {
      return null;
    }
    if (renamed.isComparable() && !renamed.breaksCallers) {
      return repairer.find(entry.alternatives.stream().filter(MethodPair::keepsCall).toList());
    }
    Evidence found = repairer.find(entry.alternatives);
    return found == null
            || found.subject.keepsCall()
            || !found.breaksCallers
            || !renamed.isComparable()
        ? found
        : null;
  }

  /** Why a proven pair has not been shown right, or null. */
  private String objection(Entry entry, MethodPair answer) {
    if (!options.hasTime()) {
      return ClassPair.LATE;
    }
    String doubt = pairs.doubtOn(answer);
    doubt = doubt != null || answer.keepsCall() ? doubt : pairs.doubtThroughSteps(answer);
    if (doubt != null) {
      return doubt;
    }
    MethodPair rival = repairer.rivalOf(answer, entry.alternatives);
    if (rival != null) {
      return "the trials cannot tell it from " + rival.replacement + ", which behaves differently";
    }
    for (Entry other : answer.keepsCall() ? List.<Entry>of() : entries) {
      MethodPair twin = answer(other);
      if (other != entry
          && twin != null
          && twin.replacement.expr().equals(answer.replacement.expr())
          && twin.original.expr.parameters().equals(entry.operation.expr.parameters())
          && classes.amongOriginals.behaveDifferently(
              entry.operation, entry.operation.expr, other.operation.expr)) {
        return "the trials cannot tell it from the original's "
            + other.operation
            + ", which behaves differently";
      }
    }
    return null;
  }

  /**
   * Why a believed pair does not agree, or null. Only probes that agree themselves count as its
   * witnesses.
   */
  private String gap(MethodPair pair) {
    if (!options.hasTime() && !pairs.isThoroughlyTested(pair) || pairs.evidence(pair) == null) {
      return ClassPair.LATE;
    }
    String gap =
        pairs
            .evidence(pair)
            .gap(probe -> pairs.isProven(probe) && !unconvincing.containsKey(probe));
    return gap != null ? gap : unconvincing.get(pair);
  }

  private MethodResult result(int method) {
    Entry entry = entries.get(method);
    MethodPair answer = answer(entry);
    boolean repaired =
        answer != null && answer != entry.mapped && options.repair() && gap(answer) == null;
    MethodResult own = entry.mapped == null ? withoutAnswer(entry, repaired) : mapped(entry.mapped);
    if (!repaired) {
      return own;
    }
    int index = classes.alternatives(method).indexOf(answer.replacement.expr());
    return new MethodResult(
        Verdict.AGREES, pairs.evidence(answer).calls, remark(answer), own.counterexample(), index);
  }

  private MethodResult mapped(MethodPair pair) {
    Fault fault = pairs.fault(pair);
    if (fault != null) {
      String counterexample = counterexample(fault);
      if (counterexample == null) {
        return MethodResult.untested(
            fault.trial() == null
                ? fault.reason()
                : "it differed once, but not when that was repeated");
      }
      return MethodResult.of(Verdict.DIFFERS, fault.reason(), counterexample);
    }
    String gap = gap(pair);
    return gap != null
        ? MethodResult.untested(gap)
        : new MethodResult(Verdict.AGREES, pairs.evidence(pair).calls, remark(pair), "", -1);
  }

  private MethodResult withoutAnswer(Entry entry, boolean repaired) {
    if (entry.obstacle != null) {
      return MethodResult.untested(entry.obstacle);
    }
    if (entry.scaffold != null && pairs.isProven(entry.scaffold)) {
      return MethodResult.of(
          Verdict.UNMAPPED,
          "the replacement's "
              + entry.scaffold.replacement.name()
              + " has the same effect, but not the same result",
          "");
    }
    Fault fault =
        entry.alternatives.stream()
            .filter(MethodPair::keepsCall)
            .map(repairer::fault)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    String counterexample = fault == null || repaired ? null : counterexample(fault);
    if (counterexample == null) {
      return MethodResult.of(Verdict.UNMAPPED, "", "");
    }
    return MethodResult.of(
        Verdict.UNMAPPED,
        "the method of the same name will not do: " + fault.reason(),
        counterexample);
  }

  /** Null unless the fault's trial still fails. */
  private String counterexample(Fault fault) {
    OutcomeComparator comparator = classes.comparator;
    if (fault.trial() == null) {
      return null;
    }
    Trial trial =
        new Shrinker(comparator, pairs.steps()).shrinkAround(fault.trial(), fault.culprit());
    try {
      return comparator.fails(trial)
          ? CounterexamplePrinter.print(trial, comparator.original, comparator.replacement)
          : null;
    } catch (TrialSkippedException e) {
      return null;
    }
  }

  private String remark(MethodPair pair) {
    List<String> remarks = new ArrayList<>();
    if (!pair.original.isVoid() && pair.replacement.result() == void.class) {
      remarks.add(
          "the result is lost: the original returns "
              + (pair.original.givesOwn ? "the object itself" : "its argument")
              + ", the replacement nothing");
    }
    if (pairs.evidence(pair).comparedByText) {
      remarks.add(
          "its result is a "
              + Types.name(pair.replacement.result())
              + ", which only prints as the original's does");
    }
    if (pairs.evidence(pair).edge != null) {
      remarks.add("edge case: " + pairs.evidence(pair).edge);
    }
    return String.join("; ", remarks);
  }
}
