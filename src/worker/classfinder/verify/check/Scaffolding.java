package classfinder.verify.check;

import classfinder.expr.LinkedExpr;
import classfinder.expr.Members;
import classfinder.expr.Types;
import classfinder.verify.generate.FactoryFinder;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation;
import classfinder.verify.trial.Operation.Role;
import java.lang.reflect.Executable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Guesses ways to build objects and states where the map has none. Each guess must still earn trust
 * like any pair.
 */
final class Scaffolding {
  private static final int MOST_GUESSES = 6;
  private static final int TRIALS = 12;

  private final TrustedPairs pairs;
  private final OutcomeComparator comparator;

  Scaffolding(TrustedPairs pairs, OutcomeComparator comparator) {
    this.pairs = pairs;
    this.comparator = comparator;
  }

  /**
   * Unless objects can be built, pairs each creator with the alternative or factory that most
   * probes confirm.
   */
  void addCreators(Function<Operation, List<MethodPair>> alternatives) {
    if (pairs.steps().stream().anyMatch(step -> step.is(Role.CREATOR) && !step.takesOwn())) {
      return;
    }
    List<LinkedExpr> factories = FactoryFinder.of(comparator.replacement.type);
    for (MethodPair identity : comparator.profile.with(Role.CREATOR)) {
      Operation creator = identity.original;
      if (pairs.answerFor(creator) == null && !identity.takesOwn()) {
        Stream<MethodPair> scaffolds =
            factories.stream()
                .filter(factory -> fits(creator, factory))
                .map(factory -> scaffold(creator, factory));
        Stream.concat(
                alternatives.apply(creator).stream()
                    .filter(pair -> pair.replacement.keepsArguments()),
                scaffolds)
            .limit(MOST_GUESSES)
            .map(guess -> pairs.newTest(guess).run(TRIALS, found -> false))
            .filter(evidence -> evidence.failure == null && evidence.buildsState())
            .min(
                Comparator.comparingDouble(
                    evidence ->
                        evidence.contradictions.keySet().stream()
                            .mapToDouble(FaultLocalizer::credibility)
                            .sum()))
            .ifPresent(evidence -> pairs.add(evidence.subject));
      }
    }
  }

  /**
   * A mutator without an answer may have a counterpart with the right effect and another result.
   * Adds that, and returns it or null.
   *
   * @param mapped the map's answer, or null
   */
  MethodPair addMutator(Operation mutator, MethodPair mapped) {
    if (mutator.role != Role.MUTATOR
        || mutator.isVoid()
        || mutator.unstable
        || pairs.answerFor(mutator) != null) {
      return null;
    }
    LinkedExpr counterpart = null;
    if (mapped != null) {
      counterpart = pairs.fault(mapped).isOfResult() ? mapped.replacement : null;
    } else if (mutator.expr.member() != null) {
      Class<?> type = comparator.replacement.type;
      Executable member = Members.find(type, Members.refOf(mutator.expr.member()));
      counterpart =
          member != null && Members.needsReceiver(member) ? LinkedExpr.of(type, member) : null;
    }
    if (counterpart == null) {
      return null;
    }
    MethodPair pair = scaffold(mutator, counterpart);
    pairs.add(pair);
    return pair;
  }

  private MethodPair scaffold(Operation operation, LinkedExpr counterpart) {
    return new MethodPair(
        operation, counterpart, comparator.replacement.type, MethodPair.Origin.SCAFFOLD);
  }

  /** A constant stands only for one of its own name, or for a call without arguments. */
  private static boolean fits(Operation creator, LinkedExpr factory) {
    if (creator.expr.member() == null && factory.member() == null) {
      return creator.expr.name().equals(factory.name());
    }
    List<Class<?>> given = creator.expr.parameters();
    return given.size() == factory.parameters().size()
        && IntStream.range(0, given.size())
            .allMatch(
                i ->
                    Types.converts(given.get(i), factory.parameters().get(i))
                        || Types.converts(factory.parameters().get(i), given.get(i)));
  }
}
