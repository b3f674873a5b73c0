package classfinder.rules.check;

import classfinder.rule.Condition;
import classfinder.rule.Condition.Predicate;
import classfinder.rule.Condition.Test;
import classfinder.rule.Rule.Caveat;
import classfinder.rules.check.Checker.Match;
import classfinder.rules.check.Checker.Run;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Explains the runs that failed by a greedy set cover: it takes the condition under which the most
 * runs fail, until every failure meets one. A condition that explains only a stray failure is
 * chance, and the real cause is unknown; then the expression differs.
 */
final class Caveats {
  private static final int MOST_BESIDE_NULL = 3;
  private static final int FEWEST_FAILURES = 3;

  /** A stray failure seldom meets by chance a condition that only one in so many examples meets. */
  private static final int RARE = 25;

  private static final Test REJECTED = new Test(Predicate.REJECTED, Condition.NONE);
  private static final Test MALFORMED = new Test(Predicate.MALFORMED, Condition.NONE);
  private static final Comparator<Test> ORDER =
      Comparator.comparing(Test::predicate)
          .thenComparingInt(Test::subject)
          .thenComparingInt(Test::other);

  final boolean dropsResult;

  private final Signature signature;
  private final boolean isFinal;
  private final Set<Predicate> allowed;
  private final Map<Test, Run> chosen = new LinkedHashMap<>();

  /**
   * Unless {@code isFinal}, more examples will follow, and a stray failure gets the benefit of the
   * doubt.
   */
  Caveats(Signature signature, Set<Predicate> allowed, boolean dropsResult, boolean isFinal) {
    this.isFinal = isFinal;
    this.signature = signature;
    this.allowed = allowed;
    this.dropsResult = dropsResult;
  }

  /** Whether the run failed, and no caveat could say when. */
  boolean isInexcusable(Run run) {
    return fails(run) && excusesOf(run).isEmpty();
  }

  /** Chooses the caveats. Returns a failure that they leave unexplained, or null. */
  Run explain(List<Run> runs, Function<Run, Boolean> passesInEnglish) {
    List<Run> left = new ArrayList<>();
    for (Run run : runs) {
      if (fails(run)) {
        left.add(run);
      } else if (run.match().compareTo(Match.ORDER) >= 0) {
        chosen.merge(
            new Test(Predicate.valueOf(run.match().name()), Condition.NONE), run, Caveats::plainer);
      }
    }
    if (dropsResult && !runs.isEmpty()) {
      chosen.putIfAbsent(new Test(Predicate.RESULT, Condition.NONE), null);
    }
    List<Run> open = new ArrayList<>(runs);
    open.removeIf(run -> run.match() == Match.UNKNOWN || run.match() == Match.SKIPPED);
    int counted = 0;
    while (!left.isEmpty()) {
      Map<Test, List<Run>> explained = new TreeMap<>(ORDER);
      for (Run run : left) {
        for (Test test : excusesOf(run)) {
          if (test.predicate() != Predicate.LOCALE || passesInEnglish.apply(run)) {
            explained.computeIfAbsent(test, key -> new ArrayList<>()).add(run);
          }
        }
      }
      Test best = mostTelling(explained, open);
      counted += best == null || best.predicate() == Predicate.NULL ? 0 : 1;
      if (best == null || counted > MOST_BESIDE_NULL) {
        return left.stream().reduce(Caveats::plainer).orElseThrow();
      }
      chosen.put(best, explained.get(best).stream().reduce(Caveats::plainer).orElseThrow());
      left.removeAll(Set.copyOf(explained.get(best)));
      open.removeIf(this::covers);
    }
    return null;
  }

  private Test mostTelling(Map<Test, List<Run>> explained, List<Run> open) {
    Test best = null;
    double bestScore = 0;
    for (Map.Entry<Test, List<Run>> each : explained.entrySet()) {
      Test test = each.getKey();
      double failures = each.getValue().size();
      long meeting = open.stream().filter(run -> run.example().tests.contains(test)).count();
      // Text that cannot be parsed explains every exception, so it comes after all that is plainer.
      double score = test.equals(REJECTED) ? 0.45 : failures / (meeting + 2);
      boolean isRare =
          meeting * RARE <= open.size()
              || failures == meeting && test.predicate() == Predicate.NULL;
      if (score > bestScore
          && (failures >= FEWEST_FAILURES || isRare || test.equals(MALFORMED) || !isFinal)) {
        best = test;
        bestScore = score;
      }
    }
    return best;
  }

  private boolean fails(Run run) {
    return run.match().compareTo(dropsResult ? Match.THREW : Match.RESULT) >= 0;
  }

  private List<Test> excusesOf(Run run) {
    if (isMalformed(run)) {
      return allowed.contains(Predicate.MALFORMED) ? List.of(MALFORMED) : List.of();
    }
    List<Test> tests = new ArrayList<>(run.example().tests);
    if (run.match() == Match.THREW
        && Checker.parsesText(signature)
        && !(run.actual().thrown() instanceof NullPointerException)) {
      tests.add(REJECTED);
    }
    tests.removeIf(test -> !allowed.contains(test.predicate()));
    return tests;
  }

  private static boolean isMalformed(Run run) {
    return run.match() == Match.THREW && run.actual().thrown() instanceof CharacterCodingException;
  }

  private static Run plainer(Run one, Run other) {
    return other.example().oddness() < one.example().oddness() ? other : one;
  }

  boolean covers(Run run) {
    return run.example().tests.stream().anyMatch(chosen::containsKey)
        || chosen.containsKey(MALFORMED) && isMalformed(run)
        || chosen.containsKey(REJECTED) && run.match() == Match.THREW;
  }

  /** Null if there is none. */
  Run firstFailure() {
    return chosen.values().stream().filter(run -> run != null).findFirst().orElse(null);
  }

  List<Caveat> toList() {
    List<Caveat> caveats = new ArrayList<>();
    for (Test test : chosen.keySet().stream().sorted(ORDER).toList()) {
      Run run = chosen.get(test);
      caveats.add(
          new Caveat(
              test.toString(),
              run == null ? "" : run.example().counterexample(signature, run.actual())));
    }
    return caveats;
  }

  /**
   * Conditions of which each of the examples meets one; or one that is empty, if none are known.
   */
  static List<String> conditionsOf(List<Example> examples, List<Run> runs) {
    List<Example> left = new ArrayList<>(examples);
    List<String> conditions = new ArrayList<>();
    while (!left.isEmpty() && conditions.size() < MOST_BESIDE_NULL) {
      Map<Test, Integer> counts = new TreeMap<>(ORDER);
      left.forEach(each -> each.tests.forEach(test -> counts.merge(test, 1, Integer::sum)));
      counts
          .keySet()
          .removeIf(
              test ->
                  test.predicate() == Predicate.LOCALE
                      || test.predicate() == Predicate.NON_ALPHANUMERIC);
      Test best = null;
      double bestScore = 0.4;
      for (Map.Entry<Test, Integer> each : counts.entrySet()) {
        double score =
            each.getValue()
                / (2.0
                    + runs.stream()
                        .filter(run -> run.example().tests.contains(each.getKey()))
                        .count());
        if (score > bestScore) {
          best = each.getKey();
          bestScore = score;
        }
      }
      if (best == null) {
        break;
      }
      Test test = best;
      conditions.add(test.toString());
      left.removeIf(each -> each.tests.contains(test));
    }
    return left.isEmpty() ? conditions : List.of("");
  }
}
