package classfinder.verify.check;

import classfinder.expr.Expr;
import classfinder.expr.LinkedExpr;
import classfinder.expr.Members;
import classfinder.expr.Types;
import classfinder.verify.generate.FactoryFinder;
import classfinder.verify.generate.InputHints;
import classfinder.verify.generate.TrialGenerator;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.trial.Call;
import classfinder.verify.trial.ClassUnderTest;
import classfinder.verify.trial.Instance;
import classfinder.verify.trial.Lists;
import classfinder.verify.trial.Literal;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation;
import classfinder.verify.trial.Operation.Role;
import classfinder.verify.trial.Outcome;
import classfinder.verify.trial.State;
import classfinder.verify.trial.Trial;
import classfinder.verify.trial.Value;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What running one class alone shows of its operations: which change an object, which depend on
 * chance or identity, and which take a size. It needs no map, so no mistake in a map can spoil it.
 */
final class ClassProfile {
  private static final int CLASSIFYING_ROUNDS = 14;
  private static final int FRESH_ROUNDS = 2;
  private static final int SAMPLES = 4;

  private static final int MOST_PROBES = 12;
  private static final int MOST_PRINTED = 12;
  private static final int BULKY = 600;
  private static final List<Class<?>> LISTINGS =
      List.of(Iterable.class, Iterator.class, Map.class, CharSequence.class);

  /**
   * How often a call gave the same on two objects that were built alike. Blank results say nothing.
   */
  private static final class Repeats {
    int steady;
    final List<Trial> varied = new ArrayList<>();
  }

  private final ClassUnderTest side;
  private final long seed;
  private final List<MethodPair> pairs = new ArrayList<>();
  private final List<String> printed = new ArrayList<>();
  private InputHints hints = new InputHints(printed, false);
  private boolean mutable;

  /**
   * Sets the operations' fields. If none of them gives an object, the class's other factories are
   * added.
   */
  ClassProfile(ClassUnderTest side, List<Operation> operations, long seed) {
    this.side = side;
    this.seed = seed;
    operations.forEach(this::add);
    if (with(Role.CREATOR).stream().noneMatch(this::works)) {
      Set<Expr> known =
          operations.stream().map(each -> each.expr.expr()).collect(Collectors.toSet());
      FactoryFinder.of(side.type).stream()
          .filter(each -> !known.contains(each.expr()))
          .forEach(each -> add(new Operation(side.type, each)));
    }

    findUnstableCreators();
    classify();
    findUnstableOthers();
    findSizes();
    findStateReaders();
    findNullResults();
  }

  /** The profile of all that a class declares or inherits. */
  static ClassProfile ofWholeClass(ClassUnderTest side, long seed) {
    List<Operation> operations = new ArrayList<>();
    for (Executable member : Members.of(side.type)) {
      operations.add(new Operation(side.type, LinkedExpr.of(side.type, member)));
    }
    return new ClassProfile(side, operations, seed);
  }

  InputHints hints() {
    return hints;
  }

  /** Whether some operation was seen to change an object. */
  boolean isMutable() {
    return mutable;
  }

  /** The stable operations that can build states, each paired with itself. */
  List<MethodPair> steps() {
    return stable().filter(MethodPair::isStep).toList();
  }

  /** Likewise those that can show states. */
  List<MethodPair> probes() {
    List<MethodPair> all = stable().filter(MethodPair::isProbe).toList();
    List<MethodPair> plain = all.stream().filter(pair -> !givesThirdClass(pair.original)).toList();
    return plain.size() < MOST_PROBES ? all : plain;
  }

  /** Likewise the observers without parameters. */
  List<MethodPair> plainObservers() {
    return probes().stream()
        .filter(pair -> pair.is(Role.OBSERVER) && pair.original.arity() == 0)
        .toList();
  }

  List<MethodPair> with(Role role) {
    return stable().filter(pair -> pair.is(role)).toList();
  }

  /**
   * Such a result shows only as its text, which is slow to get, and needless where there are many
   * others.
   */
  private static boolean givesThirdClass(Operation operation) {
    Class<?> result = operation.expr.result();
    boolean lists =
        result.isArray() || LISTINGS.stream().anyMatch(type -> type.isAssignableFrom(result));
    return !result.isPrimitive() && !result.isEnum() && !lists && !Types.isOfJdk(result);
  }

  private Stream<MethodPair> stable() {
    return pairs.stream().filter(pair -> !pair.original.unstable);
  }

  private void add(Operation operation) {
    operation.takesSize = true; // Until it is known to be safe.
    pairs.add(MethodPair.identity(operation));
  }

  private TrialGenerator generator(String purpose) {
    return new TrialGenerator(side, steps(), hints, seed, purpose);
  }

  private boolean works(MethodPair creator) {
    TrialGenerator generator = generator("works");
    return IntStream.range(0, SAMPLES)
        .anyMatch(
            i ->
                TrialSkippedException.attempt(
                        () -> side.build(new State(generator.freshTrial(creator).call())))
                    == null);
  }

  /**
   * If an observer is steady on one creator's objects and varies on another's, that creator is the
   * cause.
   */
  private void findUnstableCreators() {
    List<MethodPair> probes = probes();
    Map<MethodPair, Map<MethodPair, Repeats>> byCreator = new LinkedHashMap<>();
    for (MethodPair creator : with(Role.CREATOR)) {
      Map<MethodPair, Repeats> repeats = new LinkedHashMap<>();
      byCreator.put(creator, repeats);
      // An argument of the class's own type could bring in the instability of another creator.
      TrialGenerator generator =
          new TrialGenerator(side, List.of(), hints, seed, creator.toString());
      for (int i = 0; i < SAMPLES; i++) {
        TrialSkippedException.attempt(
            () ->
                sample(
                    new State(generator.freshTrial(creator).call()),
                    generator.probes(probes, probes.size()),
                    repeats));
      }
    }
    for (MethodPair probe : probes) {
      boolean steady =
          byCreator.values().stream()
              .map(each -> each.get(probe))
              .anyMatch(each -> each != null && each.steady > 0 && each.varied.isEmpty());
      byCreator.forEach(
          (creator, repeats) -> {
            if (repeats.containsKey(probe) && !repeats.get(probe).varied.isEmpty()) {
              (steady ? creator : probe).original.unstable = true;
            }
          });
    }
  }

  /**
   * A call that varies on most states is unstable itself. Otherwise the step after which it starts
   * to vary is.
   */
  private void findUnstableOthers() {
    TrialGenerator generator = generator("stability");
    List<MethodPair> probes = probes();
    Map<MethodPair, Repeats> repeats = new LinkedHashMap<>();
    for (MethodPair pair : stable().toList()) {
      for (int i = 0; i < SAMPLES; i++) {
        TrialSkippedException.attempt(
            () -> {
              Trial trial = generator.trial(pair);
              sample(trial.state(), List.of(trial.call()), repeats);
              if (pair.isStep()) {
                sample(trial.stateAfter(), generator.probes(probes, MOST_PROBES), repeats);
              }
            });
      }
    }
    repeats.forEach((pair, found) -> pair.original.unstable |= found.varied.size() > found.steady);
    for (Repeats found : repeats.values()) {
      for (Trial trial : found.varied) {
        if (trial
            .calls()
            .flatMap(Call::withNested)
            .noneMatch(call -> call.pair().original.unstable)) {
          TrialSkippedException.attempt(() -> firstToVary(trial).original.unstable = true);
        }
      }
    }
  }

  private MethodPair firstToVary(Trial trial) {
    State state = trial.state();
    for (int steps = 1; state != null && steps <= state.steps().size(); steps++) {
      Trial shorter = new Trial(state.firstSteps(steps), trial.call());
      if (IntStream.range(0, SAMPLES).anyMatch(i -> !side.repeats(shorter))) {
        return state.steps().get(steps - 1).pair();
      }
    }
    return trial.call().pair();
  }

  private void sample(State state, List<Call> calls, Map<MethodPair, Repeats> repeats) {
    if (state != null && TrialGenerator.isFlat(state.creation())) {
      return;
    }
    Instance first = side.build(state);
    Instance second = side.build(state);
    for (Call call : calls) {
      TrialSkippedException.attempt(
          () -> {
            Outcome outcome = side.perform(first, call);
            Repeats found = repeats.computeIfAbsent(call.pair(), pair -> new Repeats());
            if (!outcome.repeats(side.perform(second, call))) {
              found.varied.add(new Trial(state, call));
            } else if (!outcome.value().isBlank()) {
              found.steady++;
              keepText(call, outcome.value());
            }
          });
    }
  }

  private void keepText(Call call, Value value) {
    if (value instanceof Value.Text text
        && call.pair().needsReceiver()
        && text.text().length() > 3
        && text.size() < 50
        && printed.size() < MOST_PRINTED
        && !printed.contains(text.text())) {
      printed.add(text.text());
    }
  }

  /** An operation is a mutator once a call of it changes what the others show. */
  private void classify() {
    Set<MethodPair> changing = new HashSet<>();
    for (int round = 0; round < CLASSIFYING_ROUNDS; round++) {
      TrialGenerator generator = generator("classify " + round);
      List<MethodPair> probes = probes();
      boolean fresh = round < FRESH_ROUNDS;
      // A class with many producers that has shown no change by now is most likely immutable.
      if (round > FRESH_ROUNDS && !mutable && with(Role.PRODUCER).size() > MOST_PROBES) {
        return;
      }
      for (MethodPair pair :
          stable()
              .filter(
                  each ->
                      each.needsReceiver()
                          && (fresh ? !each.original.grows : !changing.contains(each)))
              .toList()) {
        TrialSkippedException.attempt(
            () -> {
              Trial trial = fresh ? generator.freshTrial(pair) : generator.trial(pair);
              if (!trial.call().has(Literal::isNull)
                  && changes(trial, generator.probes(probes, MOST_PROBES))) {
                pair.original.role = Role.MUTATOR;
                pair.original.grows |= fresh;
                changing.add(pair);
                mutable = true;
              }
            });
      }
    }
  }

  private boolean changes(Trial trial, List<Call> probes) {
    Call call = trial.call().using(Call.Use.DROP);
    Operation operation = call.pair().original;
    Instance before = side.build(trial.state());
    Instance after = side.build(trial.state());
    Outcome outcome = side.perform(after, call);
    if (!outcome.returned()) {
      return false;
    }
    // Its type may hide it, as that of clone() or of Writer.append does.
    boolean copy =
        operation.expr.result() == Object.class && side.type.isInstance(outcome.object());
    if (!operation.givesOwn && (copy || outcome.source() == Outcome.Source.RECEIVER)) {
      operation.givesOwn = true;
      operation.role = operation.role == Role.OBSERVER ? Role.PRODUCER : operation.role;
    }
    if (outcome.firstWrittenOtherwise(side.withoutCall(before, call), call.arguments().size())
        >= 0) {
      return true;
    }
    // The operation is its own last witness, for a class that has no other.
    for (Call probe : Lists.append(probes, call)) {
      if (!side.perform(before, probe).repeats(side.perform(after, probe))) {
        return side.repeats(new Trial(trial.state(), probe));
      }
    }
    return false;
  }

  private void findStateReaders() {
    TrialGenerator generator = generator("readers");
    for (MethodPair observer : with(Role.OBSERVER)) {
      for (int i = 0; i < CLASSIFYING_ROUNDS && !observer.original.readsState; i++) {
        TrialSkippedException.attempt(
            () -> {
              Trial trial = generator.trial(observer);
              observer.original.readsState =
                  !side.run(trial)
                      .repeats(side.run(new Trial(generator.otherState(), trial.call())));
            });
      }
    }
  }

  /**
   * The observers that list or print an object. They are quick on any state, as those that compute
   * may not be.
   */
  private Stream<MethodPair> dumps() {

    return plainObservers().stream()
        .filter(
            pair -> {
              Class<?> result = pair.original.expr.result();
              return result.isArray()
                  || LISTINGS.stream().anyMatch(type -> type.isAssignableFrom(result));
            });
  }

  private Value contents(State state) {
    Instance object = side.build(state);
    List<Value> values = new ArrayList<>();
    for (MethodPair dump : dumps().toList()) {
      Call call = new Call(dump, List.of(), Call.Use.DROP, state.creation().time());
      TrialSkippedException.attempt(() -> values.add(side.perform(object, call).value()));
    }
    return new Value.Items(values, true);
  }

  private void findNullResults() {
    TrialGenerator generator = generator("nulls");
    for (MethodPair observer : plainObservers()) {
      Operation operation = observer.original;
      for (int i = 0;
          i < 2 * CLASSIFYING_ROUNDS
              && !operation.expr.result().isPrimitive()
              && !operation.returnsNull;
          i++) {
        TrialSkippedException.attempt(
            () ->
                operation.returnsNull =
                    side.run(generator.trial(observer)).value().equals(Value.Word.NULL));
      }
    }
  }

  private void findSizes() {
    List<MethodPair> sized = new ArrayList<>();
    for (MethodPair pair : steps()) {
      TrialGenerator generator = new TrialGenerator(side, with(Role.CREATOR), hints, seed, "sizes");
      if (pair.original.expr.parameters().stream().anyMatch(Types::isNumeric)
          && growsBulky(pair, generator)) {
        sized.add(pair);
      }
    }
    pairs.forEach(pair -> pair.original.takesSize = sized.contains(pair));
    hints = new InputHints(List.copyOf(printed), sized.isEmpty());
  }

  /** Tries a number of 2,000 in each position. */
  private boolean growsBulky(MethodPair step, TrialGenerator generator) {
    for (int draw = 0; draw < SAMPLES * step.original.arity(); draw++) {
      int position = draw % step.original.arity();
      Class<?> type = step.original.expr.parameters().get(position);
      try {
        Trial trial = generator.freshTrial(step);
        if (Types.isNumeric(type)) {
          Call call =
              trial
                  .call()
                  .with(
                      Lists.replace(
                          trial.call().arguments(),
                          position,
                          new Literal(Literal.convert(2000, type))));
          if (contents(new Trial(trial.state(), call).stateAfter()).size() > BULKY) {
            return true;
          }
        }
      } catch (TrialSkippedException e) {
        // It refuses so large a number here.
      }
    }
    return false;
  }
}
