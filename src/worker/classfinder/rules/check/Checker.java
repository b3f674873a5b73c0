package classfinder.rules.check;

import classfinder.expr.Bound;
import classfinder.expr.ExprPrinter;
import classfinder.expr.Exprs;
import classfinder.rule.Condition;
import classfinder.rule.Condition.Predicate;
import classfinder.rule.Rule.Caveat;
import classfinder.rule.Rule.Difference;
import classfinder.rule.Rule.Verdict;
import classfinder.rules.value.Input;
import classfinder.rules.value.Snapshot;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.guard.Watchdog;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Differential testing of an expression against its member. Each example on which they part must
 * meet a condition that a call site can be tested for, which becomes a caveat. Otherwise the
 * expression differs.
 */
public final class Checker {
  /** What running an expression showed. {@code detail} says why it is untested, or what differs. */
  public record Finding(
      Verdict verdict,
      List<Caveat> caveats,
      List<Difference> differences,
      int calls,
      String detail,
      String counterexample) {
    public static Finding untested(String why) {
      return new Finding(Verdict.UNTESTED, List.of(), List.of(), 0, why, "");
    }

    public Finding with(List<Difference> more) {
      return new Finding(
          verdict,
          caveats,
          Stream.concat(differences.stream(), more.stream()).toList(),
          calls,
          detail,
          counterexample);
    }
  }

  /** How a run compares with the original's. The first three are no failure. */
  enum Match {
    SAME,
    /** The result cannot be compared, or the original threw. */
    UNKNOWN,
    SKIPPED,
    ORDER,
    MAGNITUDE,
    /** Only the result differs. */
    RESULT,
    THREW,
    DIFFERENT
  }

  record Run(Example example, Observation actual, Match match) {}

  /** The words for a message that lacks the text which the caller gave for it. */
  public static final String LOST_TEXT = "a message without the caller's text";

  private static final int FEWEST_CALLS = 8;
  private static final Pattern IDENTITY = Pattern.compile("@[0-9a-f]+");
  private static final Pattern PARSES =
      Pattern.compile("<init>|(parse|decode|valueOf|of|for|from|create|unescape)([A-Z].*)?");

  private final Examples examples;
  private final Signature signature;
  private final String obstacle;
  private final boolean isCheck;
  private final boolean writesFiles;
  private final Watchdog.CallSite[] searchSites = Examples.sitesOf("a candidate");

  /** The examples that refuted earlier expressions, which are likely to refute the next. */
  private final List<Example> refuting = new ArrayList<>();

  public Checker(Examples examples) {
    this.examples = examples;
    signature = examples.signature;
    obstacle = examples.obstacle();
    isCheck = examples.isCheck();
    writesFiles = examples.writesFiles();
  }

  public Examples examples() {
    return examples;
  }

  /** The search's quick test of one example. */
  public boolean fits(
      Example example, Bound.Evaluator code, boolean dropsResult, Watchdog.CallSite site) {
    examples.looksAtFiles = writesFiles;
    Run run = run(example, code, new Watchdog.CallSite[] {site, site});
    examples.looksAtFiles = true;
    Match match =
        run.actual.thrown() instanceof CharacterCodingException
                && example != examples.forSearch().get(0)
            ? Match.UNKNOWN
            : run.match;
    return match == Match.RESULT
        ? dropsResult
        : match != Match.SKIPPED && match.compareTo(Match.RESULT) < 0;
  }

  /** Whether the code is right on every example that meets one test and none of some others. */
  public boolean holdsWhere(Bound code, Condition.Test test, Collection<Condition.Test> others) {
    return examples.firstRound().stream()
        .filter(
            each -> each.tests.contains(test) && others.stream().noneMatch(each.tests::contains))
        .allMatch(
            each -> run(each, code.evaluator(), searchSites).match.compareTo(Match.SKIPPED) < 0);
  }

  /**
   * Runs an expression on the examples.
   *
   * @param allowed the predicates that a caveat may have
   * @param thorough whether to go on to the second round of examples, and to probe the results
   */
  public Finding check(Bound code, Set<Predicate> allowed, boolean dropsResult, boolean thorough) {
    Watchdog.CallSite[] sites = Examples.sitesOf(ExprPrinter.toJava(code.expr()));
    Caveats caveats = new Caveats(signature, allowed, dropsResult, thorough);
    for (Example example : refuting) {
      Run run = run(example, code.evaluator(), sites);
      if (caveats.isInexcusable(run)) {
        return differs(run);
      }
    }
    List<Run> runs = new ArrayList<>();
    for (Example example :
        thorough && obstacle.isEmpty() ? examples.bothRounds() : examples.firstRound()) {
      runs.add(run(example, code.evaluator(), sites));
      if (caveats.isInexcusable(runs.get(runs.size() - 1))) {
        refuting.add(0, example);
        return differs(runs.get(runs.size() - 1));
      }
    }
    Run unexplained = caveats.explain(runs, run -> passesInEnglish(run.example, code, sites));
    if (unexplained != null) {
      return differs(unexplained);
    } else if (!obstacle.isEmpty()) {
      return Finding.untested(obstacle);
    }
    return judge(code, runs, caveats, thorough);
  }

  private Finding judge(Bound code, List<Run> runs, Caveats caveats, boolean thorough) {
    List<Example> compared = new ArrayList<>();
    List<Example> passed = new ArrayList<>();
    for (Run run : runs) {
      if (run.match != Match.UNKNOWN && run.match != Match.SKIPPED) {
        compared.add(run.example);
        if (!caveats.covers(run)) {
          passed.add(run.example);
        }
      }
    }
    boolean hasOperands = signature.slots() > 1 || signature.type(0) != null;
    // Outside its caveats the expression must still be seen to do more than one thing.
    boolean isEnough =
        passed.size() >= (hasOperands ? Math.max(FEWEST_CALLS, compared.size() / 12) : 1)
            && compared.size() * 3L
                >= runs.stream()
                    .filter(run -> run.example.originalReturns() && run.match != Match.SKIPPED)
                    .count()
            && Examples.distinctOutcomes(passed, 2) == Examples.distinctOutcomes(compared, 2);
    if (!isEnough) {
      return caveats.firstFailure() == null
          ? Finding.untested("too few of its calls could be compared")
          : differs(caveats.firstFailure());
    }
    List<Difference> differences = exceptions(runs, caveats);
    if (thorough && !caveats.dropsResult) {
      differences.addAll(Traits.ofResults(examples, passed, code.evaluator()));
    }
    if (differences.stream().anyMatch(Traits::isLaterContent)) {
      return new Finding(
          Verdict.DIFFERS,
          List.of(),
          List.of(),
          passed.size(),
          "the results hold other elements after the same changes",
          "");
    }
    return new Finding(Verdict.AGREES, caveats.toList(), differences, passed.size(), "", "");
  }

  private boolean passesInEnglish(Example example, Bound code, Watchdog.CallSite[] sites) {
    Observation expected = example.expected;
    try {
      example.locale = Locale.US;
      example.expected = examples.run(example, true, signature.original(), sites);
      return run(example, code.evaluator(), sites).match == Match.SAME;
    } catch (TrialSkippedException e) {
      return false;
    } finally {
      example.locale = Example.FOREIGN;
      example.expected = expected;
    }
  }

  private Finding differs(Run run) {
    String detail =
        "it %s where the original %s"
            .formatted(
                run.actual.describe(run.example.expected),
                run.example.expected.describe(run.actual));
    return new Finding(
        Verdict.DIFFERS,
        List.of(),
        List.of(),
        0,
        detail,
        run.example.counterexample(signature, run.actual));
  }

  private Run run(Example example, Bound.Evaluator code, Watchdog.CallSite[] sites) {
    try {
      Observation actual = examples.run(example, false, code, sites);
      return new Run(example, actual, compare(example.expected, actual));
    } catch (TrialSkippedException e) {
      // The original got through, so hanging or running out of memory is a failure.
      Observation stuck = new Observation(new OutOfMemoryError(), Observation.NOTHING, List.of());
      boolean isOwnFault =
          example.originalReturns()
              && (e.getMessage().endsWith("hangs") || e.getMessage().endsWith("memory"));
      return new Run(example, stuck, isOwnFault ? Match.DIFFERENT : Match.SKIPPED);
    }
  }

  private Match compare(Observation expected, Observation actual) {
    if (!expected.returned()) {
      return !isCheck
          ? Match.UNKNOWN
          : throwsAlike(expected, actual) ? Match.SAME : Match.DIFFERENT;
    } else if (!actual.returned()) {
      return Match.THREW;
    }
    boolean reordered = !expected.effects().equals(actual.effects());
    for (int i = 0; reordered && i < expected.effects().size(); i++) {
      Object before = expected.effects().get(i);
      if (!before.equals(actual.effects().get(i))
          && Snapshot.isKnown(before)
          && (i == 0 || !isReordered(before, actual.effects().get(i)))) {
        return Match.DIFFERENT;
      } else if (!Snapshot.isKnown(before)) {
        return Match.UNKNOWN;
      }
    }
    Object result = expected.result();
    if (!Snapshot.isKnown(result)) {
      return Snapshot.isScalar(actual.result()) || Snapshot.NULL.equals(actual.result())
          ? Match.RESULT
          : Match.UNKNOWN;
    } else if (result.equals(actual.result())) {
      return reordered ? Match.ORDER : Match.SAME;
    } else if (result instanceof Integer first && actual.result() instanceof Integer second) {
      boolean sameSign =
          signature.name().startsWith("compare") && Integer.signum(first) == Integer.signum(second);
      return sameSign ? Match.MAGNITUDE : Match.RESULT;
    }
    return isReordered(result, actual.result()) ? Match.ORDER : Match.RESULT;
  }

  /** Only a set or a map, and what is read from one, may have another order. */
  private boolean isReordered(Object expected, Object actual) {
    boolean isSet = expected instanceof Snapshot.Items group && group.shape() == Snapshot.Shape.SET;
    boolean ofSet =
        signature.type(0) != null
            && (Set.class.isAssignableFrom(signature.owner)
                || Map.class.isAssignableFrom(signature.owner));
    return (isSet || ofSet)
        && Snapshot.sorted(expected, ofSet).equals(Snapshot.sorted(actual, ofSet));
  }

  /**
   * A handler of the one exception would catch the other, or its counterpart in another library.
   */
  private static boolean throwsAlike(Observation expected, Observation actual) {
    Class<?> type =
        expected.thrown() instanceof AssertionError
            ? AssertionError.class
            : expected.thrown().getClass();
    return !actual.returned()
        && (type.isInstance(actual.thrown())
            || type.getSimpleName().equals(actual.thrown().getClass().getSimpleName()));
  }

  /** Where the original throws, and the expression does something else. */
  private List<Difference> exceptions(List<Run> runs, Caveats caveats) {
    Map<Difference, List<Example>> groups = new LinkedHashMap<>();
    for (Run run : runs) {
      Throwable thrown = run.example.expected.thrown();
      Throwable actual = run.actual.thrown();
      if (thrown == null || run.match == Match.SKIPPED || caveats.covers(run)) {
        continue;
      }
      String name = thrown.getClass().getName();
      if (!throwsAlike(run.example.expected, run.actual)) {
        Difference difference =
            new Difference(
                Difference.Kind.THROWS,
                "",
                name,
                actual == null ? "" : actual.getClass().getName());
        groups.computeIfAbsent(difference, key -> new ArrayList<>()).add(run.example);
      } else if (isCheck && !messageOf(thrown).equals(messageOf(actual))) {
        String how = losesText(run, thrown, actual) ? LOST_TEXT : "another message";
        groups
            .computeIfAbsent(
                new Difference(Difference.Kind.MESSAGE, "", name, how), key -> new ArrayList<>())
            .add(run.example);
      }
    }
    List<Difference> differences = new ArrayList<>();
    groups.forEach(
        (each, where) ->
            Caveats.conditionsOf(
                    where,
                    each.kind() == Difference.Kind.MESSAGE
                        ? runs.stream().filter(run -> !run.example.originalReturns()).toList()
                        : runs)
                .forEach(
                    when ->
                        differences.add(
                            new Difference(
                                each.kind(), when, each.original(), each.replacement()))));
    return differences;
  }

  /** Without the identities of arrays, which differ from run to run. */
  private static String messageOf(Throwable thrown) {
    return IDENTITY.matcher(String.valueOf(thrown.getMessage())).replaceAll("@");
  }

  /** Whether the message starts with an argument in the original alone. */
  private static boolean losesText(Run run, Throwable thrown, Throwable actual) {
    return run.example.inputs.stream()
        .anyMatch(
            input ->
                input instanceof Input.Constant constant
                    && constant.value() instanceof String text
                    && text.length() > 3
                    && !text.contains("%")
                    && String.valueOf(thrown.getMessage()).startsWith(text)
                    && !String.valueOf(actual.getMessage()).contains(text));
  }

  /** Whether text that the original takes may be more than the replacement can parse. */
  static boolean parsesText(Signature signature) {
    return PARSES.matcher(signature.name()).matches()
        && signature.slots() > 1
        && (CharSequence.class.isAssignableFrom(signature.type(1))
            || signature.type(1) == byte[].class);
  }

  /** Whether an expression can stand for the member where nobody reads the result. */
  public boolean canDropResult(Bound code) {
    return signature.result() != void.class
        && Exprs.isStatement(code.expr())
        && (isCheck || examples.hasEffects());
  }
}
