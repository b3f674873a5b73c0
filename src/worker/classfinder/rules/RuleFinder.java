package classfinder.rules;

import classfinder.expr.Binder;
import classfinder.expr.Bound;
import classfinder.expr.Expr;
import classfinder.expr.ExprPrinter;
import classfinder.expr.Exprs;
import classfinder.expr.LinkException;
import classfinder.expr.Types;
import classfinder.rule.Condition;
import classfinder.rule.Condition.Predicate;
import classfinder.rule.Rule.Caveat;
import classfinder.rule.Rule.Choice;
import classfinder.rule.Rule.FoundBy;
import classfinder.rules.check.Checker;
import classfinder.rules.check.Examples;
import classfinder.rules.check.Signature;
import classfinder.rules.check.Signature.Narrowing;
import classfinder.rules.search.Enumerator;
import classfinder.rules.search.Relevance;
import classfinder.rules.search.Target;
import classfinder.rules.search.Templates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/**
 * Finds the expressions for one member. The candidates that came with the request are tried first,
 * and then the search's, until none that is left could read better than the best.
 *
 * <p>The search runs on narrowed operands, such as a {@code String} for a {@code CharSequence},
 * since they allow more. What it finds is then tried on the declared types too.
 */
final class RuleFinder {
  record Candidate(Expr expression, FoundBy foundBy) {}

  private static final int MOST_COST = 11;
  private static final int MOST_COST_UNTESTED = 5;
  private static final int RUNS = 16_000;
  private static final Map<String, String> LIMITS =
      Map.of(
          "2147483647",
          "Integer.MAX_VALUE",
          "2147483647L",
          "Integer.MAX_VALUE",
          "-2147483648",
          "Integer.MIN_VALUE",
          "-2147483648L",
          "Integer.MIN_VALUE",
          "9223372036854775807L",
          "Long.MAX_VALUE",
          "-9223372036854775808L",
          "Long.MIN_VALUE");

  private final Workbench bench;
  private final Signature declared;
  private final Target target;
  private final Relevance relevance;
  private final Shortlist shortlist;
  private final Map<Narrowing, Checker> checkers = new EnumMap<>(Narrowing.class);
  private String reason = "";

  RuleFinder(
      Workbench bench,
      Signature declared,
      Target target,
      Relevance.Clues clues,
      boolean keepsTypes) {
    this.bench = bench;
    this.declared = declared;
    this.target = target;
    relevance = new Relevance(declared, clues, bench.vocabulary);
    shortlist = new Shortlist(bench, target, relevance, keepsTypes);
  }

  /** Why {@link #find} found nothing. */
  String reason() {
    return reason;
  }

  /** The best first. */
  List<Choice> find(List<Candidate> candidates) {
    List<Narrowing> forms = forms();
    if (forms.isEmpty()) {
      return List.of();
    }
    for (Candidate candidate : candidates) {
      Expr expr = asInSource(Exprs.asWritten(candidate.expression));
      if (candidate.foundBy == FoundBy.MAP && expr instanceof Expr.MethodCall call) {
        // The map may reorder arguments whose order does not matter.
        offer(
            new Expr.MethodCall(
                call.receiver(),
                call.name(),
                call.arguments().stream().sorted(Comparator.comparingInt(Exprs::slotOf)).toList()),
            FoundBy.MAP,
            forms);
      }
      offer(expr, candidate.foundBy, forms);
    }
    Narrowing main = forms.contains(Narrowing.USUAL) ? Narrowing.USUAL : forms.get(0);
    for (Narrowing form : forms) {
      new Templates(checker(form), bench.loader.classLoader())
          .checks()
          .forEach(expr -> shortlist.offer(expr, FoundBy.SEARCH, checker(form)));
    }
    search(main, forms, RUNS);
    if (main != Narrowing.TEXT && forms.contains(Narrowing.TEXT) && shortlist.bestScore() > 2) {
      search(Narrowing.TEXT, forms, RUNS / 8);
    }
    String obstacle = checker(main).examples().obstacle();
    if (!obstacle.isEmpty()) {
      reason = "nothing in the target is named like it, and " + obstacle;
    } else if (!target.allows(declared.mappedResult())) {
      reason = lacking(declared.mappedResult());
    } else {
      reason =
          shortlist.sawTooLong()
              ? "what does the same is longer than a person would write"
              : "no short expression in the target does the same";
    }
    return shortlist.choices();
  }

  /** The narrowings that differ from the one before, and whose operands the target has. */
  private List<Narrowing> forms() {
    List<Narrowing> forms = new ArrayList<>();
    Map<String, String> before = null;
    for (Narrowing form : Narrowing.values()) {
      Signature signature = declared.narrowed(form);
      Class<?> lacking =
          signature.mappedTypes().stream()
              .filter(type -> type != null && !target.allows(type))
              .findFirst()
              .orElse(null);
      if (lacking != null) {
        reason = lacking(lacking);
      } else if (!signature.requirements().equals(before)
          && !(form == Narrowing.TEXT && declared.name().equals("equals"))) {
        forms.add(form);
        before = signature.requirements();
      }
    }
    return forms;
  }

  private static String lacking(Class<?> type) {
    return "no class of the target stands for " + Types.name(type);
  }

  private void search(Narrowing form, List<Narrowing> forms, int runs) {
    Checker checker = checker(form);
    boolean isTested = checker.examples().obstacle().isEmpty();
    if (shortlist.hasExact() && shortlist.bestScore() < 1.6
        || isTested
            && !target.allows(declared.mappedResult())
            && !checker.examples().hasEffects()) {
      return;
    }
    Enumerator enumerator = new Enumerator(checker, relevance, bench.vocabulary, target, runs);
    List<Narrowing> wider = forms.subList(0, forms.indexOf(form) + 1);
    for (int cost = 0;
        cost <= (isTested ? MOST_COST : MOST_COST_UNTESTED) && !enumerator.isExhausted();
        cost++) {
      // An expression of this cost reads no better than that, whatever it is made of.
      double least = 0.7 + cost / 2.0;
      if (shortlist.bestScore() - (isTested ? 0 : 20) < least) {
        return;
      }
      enumerator.enumerate(cost, expr -> offer(expr, FoundBy.SEARCH, wider));
    }
  }

  private void offer(Expr expr, FoundBy source, List<Narrowing> forms) {
    for (Narrowing form : forms) {
      if (shortlist.offer(expr, source, checker(form)) && shortlist.hasExact()) {
        return;
      }
    }
  }

  private Checker checker(Narrowing form) {
    return checkers.computeIfAbsent(
        form, key -> new Checker(new Examples(declared.narrowed(form), bench.environment())));
  }

  /** A class file has lost the diamonds of a body, and the names of its constants. */
  private Expr asInSource(Expr expr) {
    if (LIMITS.containsKey(ExprPrinter.toJava(expr))) {
      return new Expr.Name("java.lang." + LIMITS.get(ExprPrinter.toJava(expr)));
    }
    Expr changed = Exprs.mapChildren(expr, this::asInSource);
    if (changed instanceof Expr.New made) {
      Class<?> type = bench.vocabulary.find(made.type());
      return new Expr.New(
          made.type(), type != null && type.getTypeParameters().length > 0, made.arguments());
    }
    return changed;
  }

  /**
   * Type-checks and runs what a user wrote. Its own caveats stay, beside those that running finds.
   * Throws {@link LinkException} if it does not compile.
   */
  Choice checkGiven(Choice given) {
    Narrowing form = Narrowing.NONE;
    while (!declared
        .narrowed(form)
        .requirements()
        .entrySet()
        .containsAll(given.requires().entrySet())) {
      if (form == Narrowing.TEXT) {
        throw new LinkException(
            "its `requires` can narrow only to these types: "
                + declared.narrowed(form).requirements());
      }
      form = form == Narrowing.NONE ? Narrowing.USUAL : Narrowing.TEXT;
    }
    Signature signature = declared.narrowed(form);
    Expr expr = given.expression();
    Bound code =
        Binder.bind(
            expr, bench.loader.classLoader(), signature.mappedTypes(), signature.mappedResult());
    String error = bench.javac.errorOf(signature, expr, false);
    String unused = new Condition.Test(Predicate.RESULT, Condition.NONE).toString();
    boolean drops =
        given.caveats().stream().anyMatch(each -> each.when().equals(unused))
            || code.type() == void.class && signature.result() != void.class;
    error = drops ? bench.javac.errorOf(signature, expr, true) : error;
    if (!error.isEmpty()) {
      throw new LinkException(error);
    }
    Checker.Finding found =
        Shortlist.run(checker(form), code, EnumSet.allOf(Predicate.class), drops, true);
    List<Caveat> caveats = new ArrayList<>(found.caveats());
    given.caveats().stream()
        .filter(own -> caveats.stream().noneMatch(each -> each.when().equals(own.when())))
        .toList()
        .forEach(caveats::add);
    return new Choice(
        expr,
        FoundBy.USER,
        found.verdict(),
        caveats,
        found.differences(),
        signature.requirements(),
        given.keepsTypes(),
        found.calls(),
        found.detail(),
        found.counterexample());
  }
}
