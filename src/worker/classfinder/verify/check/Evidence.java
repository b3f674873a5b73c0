package classfinder.verify.check;

import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation;
import classfinder.verify.trial.Operation.Role;
import classfinder.verify.trial.Trial;
import classfinder.verify.trial.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What the trials of one pair showed, and whether they could have failed.
 *
 * <p>That no trial failed is not enough. A pair is <em>proven</em> only if its results varied or
 * its effect was seen, and if for each argument another value made a difference that was seen. For
 * {@code plusMillis(int)}, that takes an observer of the milliseconds which has a replacement that
 * agrees.
 */
final class Evidence {
  static final String UNSTABLE = "its results depend on chance or on object identity";

  private static final int MOST_RESULTS = 8;

  /**
   * How often a pair that changes the call must show each thing. Once is enough for one that keeps
   * it.
   */
  private static final int OFTEN = 3;

  final MethodPair subject;

  /** A trial in which the subject's own outcome differed, or null. */
  Trial failure;

  /**
   * For each probe that showed another state after the subject's call, the trial in which it did.
   */
  final Map<MethodPair, Trial> contradictions = new LinkedHashMap<>();

  /** Trials in which a probe failed that would have failed without the subject too. */
  final Map<MethodPair, Trial> unrelatedFailures = new LinkedHashMap<>();

  /** Calls that returned on both sides. */
  int calls;

  int incomparable;
  int bothThrew;
  boolean sawNull;

  /** Calls of a function that returned its first argument. */
  int echoes;

  /** Calls whose results were objects of the two classes. */
  int ownResults;

  /** Whether such a result was a new object of a mutable class. */
  boolean copies;

  /** Calls whose outcome would have been another on another object. */
  int stateEffects;

  /** Whether results of two different third classes were taken as equal by their text. */
  boolean comparedByText;

  boolean unstable;

  /** Words for an edge case in which the two differ, or null. */
  String edge;

  /** Whether in some edge case the original returned and the replacement threw. */
  boolean breaksCallers;

  /** Why the last trial that was skipped was so, or null. */
  String obstacle;

  /**
   * For each trial in which the call's effect was seen, the pairs that saw it. The subject sees its
   * own outcome.
   */
  final List<Set<MethodPair>> effects = new ArrayList<>();

  /** Likewise for each argument, where another value made a difference. */
  final List<List<Set<MethodPair>>> argumentEffects = new ArrayList<>();

  /**
   * For each trial in which only a method without a trusted replacement showed the effect, that
   * method.
   */
  final List<Operation> unseenEffects = new ArrayList<>();

  private final Map<String, Integer> results = new LinkedHashMap<>();
  private boolean meaningful;

  Evidence(MethodPair subject) {
    this.subject = subject;
    for (int i = 0; i < subject.original.arity(); i++) {
      argumentEffects.add(new ArrayList<>());
    }
  }

  void addResult(Value value) {
    meaningful |= !value.isBlank();
    sawNull |= value.equals(Value.Word.NULL);
    if (results.size() < MOST_RESULTS) {
      results.merge(value.toString(), 1, Integer::sum);
    }
  }

  boolean differs() {
    return failure != null || !contradictions.isEmpty();
  }

  /**
   * Whether the two returned results that can be compared. Otherwise the replacement may be the
   * obstacle.
   */
  boolean isComparable() {
    return calls > 0 && (subject.keepsCall() ? 2 * incomparable <= calls : incomparable == 0);
  }

  /**
   * Whether more trials may prove it. A test may be true only now and then, and a check shows
   * itself by throwing.
   */
  boolean isPromising() {
    return results.size() > 1
        || !effects.isEmpty()
        || !subject.needsReceiver()
        || subject.original.expr.result() == boolean.class;
  }

  /**
   * Whether states can be built with it, which takes results of the two classes if it changes no
   * object.
   */
  boolean buildsState() {
    return subject.isStep() && calls > 0 && (subject.is(Role.MUTATOR) || ownResults > 0);
  }

  /** The probes that saw the effect, and never contradicted it. */
  long confirmations() {
    return effects.stream()
        .flatMap(Set::stream)
        .distinct()
        .filter(probe -> !contradictions.containsKey(probe))
        .count();
  }

  /**
   * In how many trials something was seen by the subject itself, or by a reliable probe that never
   * contradicted it.
   */
  int seen(List<Set<MethodPair>> sightings, Predicate<MethodPair> reliable) {
    int count = 0;
    for (Set<MethodPair> witnesses : sightings) {
      for (MethodPair witness : witnesses) {
        if (witness == subject || reliable.test(witness) && !contradictions.containsKey(witness)) {
          count++;
          break;
        }
      }
    }
    return count;
  }

  /**
   * What could not be observed with the reliable probes, in words; or null if the pair is proven.
   */
  String gap(Predicate<MethodPair> reliable) {
    if (unstable) {
      return UNSTABLE;
    } else if (calls == 0) {
      String threw =
          edge != null ? "it never returned on both sides: " + edge : "it only ever threw";
      return bothThrew > 0 || edge != null || obstacle == null ? threw : obstacle;
    } else if (!isComparable()) {
      return "its results cannot be compared by value";
    }
    int needed = subject.keepsCall() ? 1 : OFTEN;
    String gap = gapInOutcome(seen(effects, reliable), needed);
    if (gap == null && subject.original.readsState && stateEffects < needed) {
      gap = "its result was the same in every state that could be built";
    }
    if (gap == null && subject.original.returnsNull && !sawNull && !subject.keepsCall()) {
      gap = "it can return null, but no state could be built in which it does";
    }
    for (int i = 0; gap == null && i < argumentEffects.size(); i++) {
      if (seen(argumentEffects.get(i), reliable) < needed) {
        gap = "no method that agrees shows what its argument " + (i + 1) + " does";
      }
    }
    return gap;
  }

  private String gapInOutcome(int effectsSeen, int needed) {
    if (subject.is(Role.CREATOR) && ownResults > 0) {
      return effectsSeen > 0
          ? null
          : "no method that agrees shows anything of the objects that the two make";
    }
    boolean mostlyUnseen =
        unseenEffects.size()
            > (subject.keepsCall() && effectsSeen > 0 ? Integer.MAX_VALUE : OFTEN * effectsSeen);
    // A clone may leave out spare capacity.
    if (mostlyUnseen && !(subject.keepsCall() && subject.original.expr.name().equals("clone"))) {
      return "its effect shows in "
          + unseenEffects.get(0)
          + ", which has no replacement that agrees";
    }
    if (effectsSeen >= needed) {
      return null;
    }
    if (subject.is(Role.MUTATOR) || subject.original.isVoid() && !subject.is(Role.FUNCTION)) {
      return "no method that agrees shows an effect of it";
    }
    if (ownResults > 0) {
      boolean copied = (subject.keepsCall() || copies) && hasVariedResults();
      return copied ? null : "no method that agrees tells its result from the object itself";
    }
    if (hasVariedResults()
        || subject.keepsCall() && (meaningful || results.size() > 1)
        || subject.is(Role.FUNCTION) && (rejectsAlike() || substitutesAlike())) {
      return null;
    }
    if (subject.original.isVoid()) {
      return "neither had an effect on its arguments";
    }
    String usual =
        results.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse("what they were given");
    return "both "
        + (results.size() > 1 ? "nearly always" : "only ever")
        + " returned "
        + usual
        + ", which is no evidence";
  }

  /** Three different results, or two that both came often. */
  private boolean hasVariedResults() {
    return results.size() > 2
        || results.size() == 2 && results.values().stream().allMatch(count -> count >= OFTEN);
  }

  /**
   * Whether the two hand back the same arguments, and put the same in the place of the others, as
   * for a default.
   */
  private boolean substitutesAlike() {
    return edge == null
        && echoes >= OFTEN
        && results.values().stream().anyMatch(count -> count >= OFTEN);
  }

  /**
   * Whether the two accept and reject the same arguments, which is all that a precondition check
   * does.
   */
  private boolean rejectsAlike() {
    return edge == null && bothThrew >= OFTEN && calls >= OFTEN;
  }
}
