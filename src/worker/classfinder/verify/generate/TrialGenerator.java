package classfinder.verify.generate;

import classfinder.expr.Types;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.trial.Argument;
import classfinder.verify.trial.Call;
import classfinder.verify.trial.ClassUnderTest;
import classfinder.verify.trial.CollectionArgument;
import classfinder.verify.trial.Instance;
import classfinder.verify.trial.Lists;
import classfinder.verify.trial.Literal;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Operation;
import classfinder.verify.trial.Operation.Role;
import classfinder.verify.trial.State;
import classfinder.verify.trial.Trial;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Draws states and calls. It tries them on the original as it goes, and so keeps to what that
 * accepts.
 */
public final class TrialGenerator {
  private static final int ATTEMPTS = 8;
  private static final long YEAR_MILLIS = 31_557_600_000L;

  private final ClassUnderTest original;
  private final InputHints hints;
  private final Random random;
  private final Map<Type, Type> bindings;
  private final List<MethodPair> creators;
  private final List<MethodPair> changers;
  private final List<MethodPair> growers;

  private Scalars scalars;
  private ArgumentGenerator arguments;
  private long time;

  /** The receiver of the call being drawn, and its live object on the original's side. */
  private State current;

  private Instance live;
  private int nesting;

  /**
   * Each purpose has its own random numbers, so that one method's verdict does not shift the inputs
   * of the next.
   *
   * @param steps the pairs that states are built from
   */
  public TrialGenerator(
      ClassUnderTest original,
      List<MethodPair> steps,
      InputHints hints,
      long seed,
      String purpose) {
    this.original = original;
    this.hints = hints;
    random = new Random(new Random(seed).nextLong() + 0x9E3779B97F4A7C15L * purpose.hashCode());
    bindings = Types.bindings(original.type);
    creators = steps.stream().filter(step -> step.is(Role.CREATOR)).toList();
    changers = steps.stream().filter(step -> !step.is(Role.CREATOR)).toList();
    growers = changers.stream().filter(step -> step.original.grows).toList();
    begin();
  }

  /**
   * One trial in four takes its arguments as they come, nulls too; the others seek ones that the
   * original accepts.
   */
  public Trial trial(MethodPair subject) {
    begin();
    State state = subject.needsReceiver() ? build(random.nextInt(12) == 0 ? 24 : 7) : null;
    Trial trial = trialOn(state, subject, random.nextInt(4) == 0);
    boolean takesMany =
        trial.call().arguments().stream()
            .anyMatch(each -> each instanceof CollectionArgument || each instanceof State);
    return state != null && takesMany && !growers.isEmpty() && oneIn(4)
        ? trialWithDuplicate(state, subject)
        : trial;
  }

  /** A trial on an object that is just created. */
  public Trial freshTrial(MethodPair subject) {
    begin();
    return trialOn(subject.needsReceiver() ? build(0) : null, subject, false);
  }

  /** Another state, in keeping with the last trial. */
  public State otherState() {
    return build(7);
  }

  /**
   * A call with ordinary arguments, in keeping with the last trial. It is a step if the pair can be
   * one.
   */
  public Call call(MethodPair pair) {
    return draw(pair, false);
  }

  /** The call with another value for one argument. It may turn out to be the same. */
  public Call neighbour(Call call, int argument) {
    Argument other = call.arguments().get(argument);
    for (int attempt = 0;
        attempt < ATTEMPTS && other.equals(call.arguments().get(argument));
        attempt++) {
      scalars.beginCall(!call.pair().original.takesSize, false);
      other = arguments.draw(call.pair(), argument);
    }
    return call.with(Lists.replace(call.arguments(), argument, other));
  }

  /**
   * Up to {@code most} steps that the original accepts after a state. They bring out effects that
   * show only later.
   */
  public List<Call> continuation(State state, int most) {
    current = state;
    live = original.build(state);
    addSteps(most);
    return current.steps().subList(state.steps().size(), current.steps().size());
  }

  /** Calls of up to {@code most} of the pairs, to show a state. Only the last may change it. */
  public List<Call> probes(List<MethodPair> pairs, int most) {
    List<MethodPair> chosen = new ArrayList<>();
    List<MethodPair> mutators = new ArrayList<>();
    for (MethodPair pair : pairs) {
      (pair.is(Role.MUTATOR) ? mutators : chosen).add(pair);
    }
    Collections.shuffle(chosen, random);
    chosen.subList(Math.min(chosen.size(), most), chosen.size()).clear();
    if (!mutators.isEmpty()) {
      chosen.add(pick(mutators));
    }
    List<Call> probes = new ArrayList<>();
    for (MethodPair pair : chosen) {
      TrialSkippedException.attempt(() -> probes.add(call(pair)));
    }
    return probes;
  }

  /** True once in so many times. */
  public boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }

  private Trial trialOn(State state, MethodPair subject, boolean wild) {
    Call call = draw(subject, wild);
    for (int attempt = 1;
        !wild && attempt < ATTEMPTS && subject.original.arity() > 0 && !accepts(call);
        attempt++) {
      call = draw(subject, false);
    }
    return new Trial(state, call);
  }

  /**
   * A trial whose receiver got the same value twice, and whose arguments hold that value too. Only
   * that tells removing one occurrence from removing all, and it seldom comes by chance.
   */
  private Trial trialWithDuplicate(State state, MethodPair subject) {
    current = state;
    live = original.build(state);
    Call step = call(pick(growers));
    extend(step);
    State once = current;
    extend(step);
    Call call = trialOn(current, subject, false).call();
    List<Argument> sharing =
        call.arguments().stream()
            .map(each -> each instanceof State ? once : withValueOf(step, each))
            .toList();
    return new Trial(current, call.with(sharing));
  }

  /** If the argument is a collection, a value of the step takes the place of its first item. */
  private Argument withValueOf(Call step, Argument argument) {
    if (!(argument instanceof CollectionArgument group)
        || group.items().isEmpty()
        || !(group.items().get(0) instanceof Literal first)) {
      return argument;
    }
    List<Argument> values =
        step.allArguments()
            .filter(each -> each instanceof Literal literal && !group.items().contains(literal))
            .filter(each -> first.value().getClass().isInstance(((Literal) each).value()))
            .toList();
    return values.isEmpty()
        ? argument
        : new CollectionArgument(
            group.container(), group.element(), Lists.replace(group.items(), 0, pick(values)));
  }

  private void begin() {
    scalars = new Scalars(random, hints);
    arguments = new ArgumentGenerator(random, scalars, this::ownArgument, bindings);
    time = 25 * YEAR_MILLIS + random.nextLong(40 * YEAR_MILLIS);
    live = Instance.NONE;
    current = null;
  }

  private State build(int mostSteps) {
    String obstacle =
        "no objects can be built, since no constructor or factory has a counterpart that agrees";
    current = null;
    live = Instance.NONE;
    for (int attempt = 0;
        attempt < 4 * ATTEMPTS && current == null && !creators.isEmpty();
        attempt++) {
      String failure = TrialSkippedException.attempt(() -> extend(call(pick(creators))));
      obstacle = failure == null ? obstacle : "no objects can be built: " + failure;
    }
    if (current == null) {
      throw new TrialSkippedException(obstacle);
    }
    addSteps(mostSteps);
    return current;
  }

  private void addSteps(int most) {
    if (changers.isEmpty()) {
      return;
    }
    // A few kinds of step at a time reach states that an even mix would not, such as long lists.
    List<MethodPair> kinds = new ArrayList<>(List.of(pick(growers.isEmpty() ? changers : growers)));
    for (int more = random.nextInt(3); more > 0; more--) {
      kinds.add(pick(changers));
    }
    for (int left = random.nextInt(most + 1); left > 0; left--) {
      MethodPair kind = random.nextBoolean() ? kinds.get(0) : pick(kinds);
      // Objects within objects within objects cost much, and show nothing new.
      int attempts = nesting > 0 && kind.takesOwn() ? 0 : 3;
      for (int attempt = 0;
          attempt < attempts && TrialSkippedException.attempt(() -> extend(call(kind))) != null;
          attempt++) {
        live =
            kind.is(Role.MUTATOR)
                ? original.build(current)
                : live; // The failed call may have done half of its work.
      }
    }
  }

  private void extend(Call step) {
    if (current == null && isFlat(step)) {
      throw new TrialSkippedException("a dimension is 0");
    }
    live = original.advance(live, step);
    current = current == null ? new State(step) : current.then(step);
  }

  /**
   * A matrix or an image without rows is an edge case that libraries treat each in their own way,
   * or hang on.
   */
  public static boolean isFlat(Call creation) {
    Operation creator = creation.pair().original;
    return creator.takesSize
        && creator.expr.parameters().stream().filter(int.class::equals).count() == 2
        && creation.arguments().contains(new Literal(0));
  }

  /**
   * Another object for an argument: at times the receiver's equal, or one step from it, which are
   * cases of their own.
   */
  private State ownArgument() {
    if (nesting > 1) {
      throw TrialSkippedException.cannotMake(original.type);
    }
    State receiver = current;
    Instance receiverLive = live;
    nesting++;
    try {
      if (receiver == null
          || random.nextInt(5) > 1
          || receiver.calls().anyMatch(call -> call.pair().takesOwn())) {
        return build(nesting == 1 ? 4 : 0);
      }
      continuation(receiver, nesting == 1 ? 1 : 0);
      return current;
    } finally {
      nesting--;
      current = receiver;
      live = receiverLive;
    }
  }

  private Call draw(MethodPair pair, boolean wild) {
    // Extreme numbers test overflow, but as sizes they would exhaust time and memory.
    scalars.beginCall(!pair.original.takesSize, wild && pair.is(Role.FUNCTION));
    List<Argument> drawn = new ArrayList<>();
    for (int i = 0; i < pair.original.arity(); i++) {
      boolean nullable =
          !pair.original.expr.parameters().get(i).isPrimitive()
              && !pair.replacement.parameters().get(i).isPrimitive();
      Argument argument = arguments.draw(pair, i);
      drawn.add(wild && nullable && random.nextInt(4) == 0 ? Literal.NULL : argument);
    }
    time += 1 + random.nextInt(1500);
    return new Call(pair, drawn, pair.is(Role.PRODUCER) ? Call.Use.FOLLOW : Call.Use.DROP, time);
  }

  private boolean accepts(Call call) {
    return TrialSkippedException.attempt(() -> original.advance(live, call.using(Call.Use.DROP)))
        == null;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
