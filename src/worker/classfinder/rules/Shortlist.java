package classfinder.rules;

import classfinder.expr.Binder;
import classfinder.expr.Bound;
import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.expr.LinkException;
import classfinder.expr.Operators;
import classfinder.expr.Overloads;
import classfinder.rule.Condition;
import classfinder.rule.Condition.Predicate;
import classfinder.rule.Rule.Caveat;
import classfinder.rule.Rule.Choice;
import classfinder.rule.Rule.Difference;
import classfinder.rule.Rule.FoundBy;
import classfinder.rule.Rule.Verdict;
import classfinder.rules.check.Checker;
import classfinder.rules.check.Checker.Finding;
import classfinder.rules.check.Signature;
import classfinder.rules.generate.Effects;
import classfinder.rules.search.Relevance;
import classfinder.rules.search.Target;
import classfinder.rules.search.Templates;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The candidates of one member that have passed their checks so far. Each has a score: what it
 * costs to read, and a penalty for each caveat and difference. The lowest is the rule.
 */
final class Shortlist {
  private record Entry(Choice choice, double cost, double score) {
    /** Whether it can be used wherever the other can, and is no longer. */
    boolean dominates(Entry other) {
      return cost <= other.cost + 0.3
          && other.choice.requires().entrySet().containsAll(choice.requires().entrySet())
          && limits(other.choice).containsAll(limits(choice));
    }
  }

  private static final int MOST_CHOICES = 4;
  private static final int MOST_CALLS = 5;
  private static final int MOST_NODES = 22;
  private static final int MOST_COMPILED = 14;
  private static final double MOST_COST = 15;

  private final Workbench bench;
  private final Target target;
  private final Relevance relevance;
  private final boolean keepsTypes;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<List<Object>> tried = new HashSet<>();
  private Choice refuted;
  private boolean sawTooLong;
  private int compiled;

  Shortlist(Workbench bench, Target target, Relevance relevance, boolean keepsTypes) {
    this.bench = bench;
    this.target = target;
    this.relevance = relevance;
    this.keepsTypes = keepsTypes;
  }

  /** Checks a candidate, and its guarded form if it needs one. Returns whether it was kept. */
  boolean offer(Expr expr, FoundBy source, Checker checker) {
    Signature signature = checker.examples().signature;
    Bound code = tried.add(List.of(expr, signature.narrowing)) ? bind(expr, signature) : null;
    if (code == null
        || !target.allows(code, signature.name())
        || Plausibility.leavesFileOpen(code, signature)
        || Plausibility.readsUnorderedContainer(expr)
        || compiled > MOST_COMPILED) {
      return false;
    }
    double cost =
        relevance.cost(code)
            + 0.4 * signature.requirements().size()
            + (Target.isDeprecated(code) ? 5 : 0);
    if (entries.stream()
        .anyMatch(
            each ->
                each.score + 0.01 < cost
                    && each.choice.requires().size() <= signature.requirements().size()
                    && limits(each.choice).isEmpty())) {
      return false;
    }
    boolean isHinted =
        code.members().stream()
            .anyMatch(each -> relevance.isHinted(each.getDeclaringClass(), each));
    FoundBy foundBy = source != FoundBy.BODY && isHinted ? FoundBy.DOCUMENTATION : source;
    boolean isGuess = foundBy == FoundBy.SEARCH || foundBy == FoundBy.MAP;
    if (isGuess && (relevance.dropsPromise(code) || relevance.isFarFetched(code))) {
      return false;
    }
    double likeness =
        source == FoundBy.BODY || foundBy == FoundBy.DOCUMENTATION ? 1 : relevance.likeness(code);
    boolean drops = !fitsResult(code, signature);
    if (drops && !checker.canDropResult(code)) {
      return false;
    }
    Set<Predicate> allowed = Plausibility.allowed(likeness, checker.examples());
    Finding finding = run(checker, code, allowed, drops, false);
    if (finding.verdict() == Verdict.DIFFERS
        && !drops
        && likeness > 0.3
        && checker.canDropResult(code)) {
      Finding effects = run(checker, code, allowed, true, false);
      drops = effects.verdict() == Verdict.AGREES;
      finding = drops ? effects : finding;
    }
    boolean isUntestable = !checker.examples().obstacle().isEmpty();
    if (isGuess
            && finding.verdict() == Verdict.UNTESTED
            && !((isUntestable || foundBy == FoundBy.MAP)
                && Plausibility.isPlausible(code, likeness))
        || isGuess && likeness < 0.9 && !checker.examples().variesEnough()
        // No input has shown what the original does to a text.
        || isGuess
            && Exprs.slotOf(expr) > 0
            && finding.caveats().isEmpty()
            && signature.member instanceof Executable call
            && call.getParameterTypes()[Exprs.slotOf(expr) - 1] == String.class
        || checker.examples().isCheck()
            && finding.caveats().stream().anyMatch(each -> each.when().equals("$0 is null"))
            && signature.type(1) != String.class
        || finding.verdict() == Verdict.UNTESTED && !canGoUntested(code, source, foundBy, signature)
        || Plausibility.missesPurpose(signature, finding)
        || isGuess
            && finding.differences().stream()
                .anyMatch(each -> each.replacement().equals(Checker.LOST_TEXT))
        || Plausibility.hidesFailure(code, finding)) {
      return false;
    } else if (finding.verdict() == Verdict.DIFFERS || isTooLong(code, cost)) {
      noteRefuted(code, foundBy, finding, signature);
      return false;
    }
    boolean kept = admit(code, foundBy, checker, cost, finding, allowed, drops);
    Expr guarded =
        kept && !drops && !checker.examples().isCheck()
            ? new Templates(checker, bench.loader.classLoader())
                .guarded(expr, entries.get(entries.size() - 1).choice.caveats())
            : null;
    if (guarded != null && !(expr instanceof Expr.Conditional)) {
      offer(guarded, foundBy, checker);
    }
    return kept;
  }

  /**
   * The cheap test comes first, so a candidate is compiled and run in full only if it may be
   * chosen.
   */
  private boolean admit(
      Bound code,
      FoundBy foundBy,
      Checker checker,
      double cost,
      Finding quick,
      Set<Predicate> allowed,
      boolean drops) {
    Signature signature = checker.examples().signature;
    Entry hoped = entry(code, foundBy, quick, signature, cost);
    if (entries.stream()
        .anyMatch(
            each ->
                each.score <= hoped.score && each.dominates(hoped)
                    || each.score + 4 < hoped.score
                        && each.cost < hoped.cost
                        && !limits(hoped.choice).isEmpty())) {
      return false;
    }
    Finding finding =
        run(checker, code, allowed, drops, true).with(newCheckedExceptions(code, signature));
    if (finding.verdict() == Verdict.DIFFERS) {
      noteRefuted(code, foundBy, finding, signature);
      return false;
    }
    compiled++;
    return !Plausibility.missesPurpose(signature, finding)
        && bench.javac.errorOf(signature, code.expr(), drops).isEmpty()
        && entries.add(entry(code, foundBy, finding, signature, cost));
  }

  /** Those that the original's callers need not handle. */
  private static List<Difference> newCheckedExceptions(Bound code, Signature signature) {
    List<Class<?>> handled = new ArrayList<>(List.of(RuntimeException.class, Error.class));
    handled.addAll(
        signature.member instanceof Executable original
            ? List.of(original.getExceptionTypes())
            : List.of());
    return code.members().stream()
        .filter(Executable.class::isInstance)
        .flatMap(each -> Stream.of(((Executable) each).getExceptionTypes()))
        .filter(
            thrown ->
                thrown != Throwable.class
                    && handled.stream().noneMatch(each -> each.isAssignableFrom(thrown)))
        .distinct()
        .map(thrown -> new Difference(Difference.Kind.THROWS, "", "", thrown.getName()))
        .toList();
  }

  /** What may act on the whole JVM is never run. */
  static Finding run(
      Checker checker, Bound code, Set<Predicate> allowed, boolean drops, boolean thorough) {
    if (code.members().stream()
        .anyMatch(
            each ->
                Effects.isUnsafe(each)
                    || Effects.touchesFiles(each) && !checker.examples().touchesFiles)) {
      return Finding.untested("it may act on more than its operands, so it is not run");
    }
    return checker.check(code, allowed, drops, thorough);
  }

  /** A body that only gives a constant is there for subclasses to override. */
  private boolean canGoUntested(Bound code, FoundBy source, FoundBy foundBy, Signature signature) {
    if ((source == FoundBy.SEARCH || source == FoundBy.MAP)
        && Plausibility.swapsOperands(code.expr(), signature)) {
      return false;
    }
    boolean isNamedOnly = foundBy == FoundBy.DOCUMENTATION && source != foundBy;
    return isNamedOnly
        ? relevance.clues.recommends() && Plausibility.passesOperandsOn(code.expr())
        : !code.members().isEmpty();
  }

  private Bound bind(Expr expr, Signature signature) {
    try {
      return Binder.bind(
          expr, bench.loader.classLoader(), signature.mappedTypes(), signature.mappedResult());
    } catch (LinkException | LinkageError | TypeNotPresentException e) {
      return null;
    }
  }

  /** A result of another primitive type would change the caller's arithmetic. */
  static boolean fitsResult(Bound code, Signature signature) {
    Class<?> wanted = signature.mappedResult();
    if (wanted == void.class || code.type() == void.class) {
      return wanted == void.class && Exprs.isStatement(code.expr());
    }
    return code.open()
        || (wanted.isPrimitive()
            ? Operators.unbox(code.type()) == wanted
            : !code.type().isPrimitive() && Overloads.isAssignable(code.type(), wanted));
  }

  private boolean isTooLong(Bound code, double cost) {
    boolean tooLong =
        code.members().stream().filter(each -> !(each instanceof Field)).count() > MOST_CALLS
            || Exprs.nodes(code.expr()).size() > MOST_NODES
            || cost > MOST_COST;
    sawTooLong |= tooLong;
    return tooLong;
  }

  /** What the documentation recommends is worth showing even if it differs. */
  private void noteRefuted(Bound code, FoundBy foundBy, Finding finding, Signature signature) {
    if (refuted == null
        && finding.verdict() == Verdict.DIFFERS
        && foundBy == FoundBy.DOCUMENTATION
        && fitsResult(code, signature)
        && bench.javac.errorOf(signature, code.expr(), false).isEmpty()) {
      refuted = entry(code, foundBy, finding, signature, 0).choice;
    }
  }

  private Entry entry(
      Bound code, FoundBy foundBy, Finding finding, Signature signature, double cost) {
    Choice choice = choiceOf(code.expr(), foundBy, finding, signature.requirements(), keepsTypes);
    double score =
        cost
            + (finding.verdict() == Verdict.UNTESTED ? 20 : 0)
            - (foundBy == FoundBy.DOCUMENTATION ? 1 : 0);
    for (Caveat caveat : finding.caveats()) {
      Predicate predicate = Condition.parse(caveat.when()).orElseThrow().tests().get(0).predicate();
      score +=
          predicate == Predicate.EXTREME
              ? 1.5
              : predicate == Predicate.NULL || predicate == Predicate.LARGE
                  ? 3
                  : predicate == Predicate.NON_ALPHANUMERIC ? 7 : 4;
    }
    double thrown = 0;
    for (Difference each : finding.differences()) {
      switch (each.kind()) {
        case THROWS ->
            thrown =
                Math.max(
                    thrown,
                    !each.replacement().isEmpty() ? 0.5 : each.when().endsWith("null") ? 1 : 2);
        case MESSAGE ->
            score +=
                each.replacement().equals(Checker.LOST_TEXT)
                    ? 6
                    : each.when().isEmpty() ? 1.5 : 0.3;
        case MUTABILITY -> score += each.original().equals("mutable") ? 6 : 3;
        case NULLS -> score += 0.5;
        default -> score += 2;
      }
    }
    return new Entry(choice, cost, score + thrown);
  }

  static Choice choiceOf(
      Expr expr,
      FoundBy foundBy,
      Finding finding,
      Map<String, String> requires,
      boolean keepsTypes) {
    return new Choice(
        expr,
        foundBy,
        finding.verdict(),
        finding.caveats(),
        finding.differences(),
        requires,
        keepsTypes,
        finding.calls(),
        finding.detail(),
        finding.counterexample());
  }

  /** What keeps a choice from some call sites. */
  private static Set<String> limits(Choice choice) {
    Set<String> limits = new HashSet<>();
    choice.caveats().forEach(each -> limits.add(each.when()));
    for (Difference each : choice.differences()) {
      if (each.kind() != Difference.Kind.THROWS
          || each.replacement().isEmpty() && !each.when().endsWith("null")) {
        limits.add(each.kind() + each.when());
      }
    }
    if (choice.verdict() != Verdict.AGREES) {
      limits.add(choice.verdict().name());
    }
    return limits;
  }

  /** The score of the best so far, or infinity. */
  double bestScore() {
    return entries.stream().mapToDouble(Entry::score).min().orElse(Double.POSITIVE_INFINITY);
  }

  boolean hasExact() {
    return entries.stream().anyMatch(each -> limits(each.choice).isEmpty());
  }

  boolean sawTooLong() {
    return sawTooLong;
  }

  /** The best, and then those that serve where it does not, or are shorter. */
  List<Choice> choices() {
    List<Entry> sorted = new ArrayList<>(entries);
    sorted.sort(Comparator.comparingDouble(Entry::score));
    List<Entry> kept = new ArrayList<>();
    for (Entry each : sorted) {
      boolean isUntested = each.choice.verdict() == Verdict.UNTESTED;
      // A much longer one earns its place only by having no caveat, where none before it is free of
      // them.
      boolean isWorthwhile =
          kept.isEmpty()
              || each.cost <= kept.get(0).cost + 1.5
              || each.choice.caveats().isEmpty()
                  && kept.stream()
                      .noneMatch(
                          earlier ->
                              earlier.choice.caveats().isEmpty()
                                  && earlier.choice.requires().size()
                                      <= each.choice.requires().size());
      if (isWorthwhile
          && kept.size() < MOST_CHOICES
          && kept.stream()
              .noneMatch(
                  earlier ->
                      earlier.dominates(each)
                          || isUntested && earlier.choice.verdict() == Verdict.AGREES)) {
        kept.add(each);
      }
    }
    return kept.isEmpty() && refuted != null
        ? List.of(refuted)
        : kept.stream().map(Entry::choice).toList();
  }
}
