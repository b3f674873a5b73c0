package classfinder.verify.trial;

import classfinder.expr.Expr;
import classfinder.expr.LinkException;
import classfinder.expr.LinkedExpr;
import classfinder.expr.Types;
import classfinder.verify.guard.IsolatedLoader;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.guard.VirtualClock;
import classfinder.verify.guard.Watchdog;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.Flushable;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One of the two classes, which are also called the sides. Every call into it goes through here.
 */
public final class ClassUnderTest {
  private static final double EXTREME = 10_000;

  /** Whether it runs a pair's original, and not its replacement. */
  public final boolean isOriginal;

  public final Class<?> type;
  public final IsolatedLoader loader;

  private final Watchdog watchdog;

  /** For each expression, the site of its ordinary calls and that of those with extreme numbers. */
  private final Map<LinkedExpr, Watchdog.CallSite[]> sites = new HashMap<>();

  private final Map<List<Object>, Optional<LinkedExpr>> counterparts = new HashMap<>();
  private List<MethodPair> viewers = List.of();
  private boolean viewing;
  private long time;

  public ClassUnderTest(
      boolean isOriginal, Class<?> type, IsolatedLoader loader, Watchdog watchdog) {
    this.isOriginal = isOriginal;
    this.type = type;
    this.loader = loader;
    this.watchdog = watchdog;
  }

  /** The same class on either side of the pairs, to compare two of its own expressions. */
  public ClassUnderTest asSide(boolean original) {
    return new ClassUnderTest(original, type, loader, watchdog);
  }

  /** Sets the observers without parameters that show an object inside a result or an argument. */
  public void setViewers(List<MethodPair> observers) {
    viewers = observers;
  }

  /** Why the expression may no longer be run, or null. */
  public String whyBlocked(LinkedExpr expr) {
    return watchdog.whyBlocked(site(expr, false));
  }

  /** A new object. Throws {@link TrialSkippedException} if a step throws. */
  public Instance build(State state) {
    if (state == null) {
      return Instance.NONE;
    }
    Instance instance = advance(Instance.NONE, state.creation());
    for (Call step : state.steps()) {
      instance = advance(instance, step);
    }
    return instance;
  }

  /** Takes one step, and returns the object to go on with. */
  public Instance advance(Instance instance, Call step) {
    LinkedExpr expr = step.pair().on(this);
    Object[] made = makeFor(step);
    Object result = require(expr, isExtreme(made), () -> expr.evaluate(instance.object(), made));
    if (step.use() == Call.Use.SPOIL) {
      require(expr, false, () -> spoil(result));
    }
    if (instance.object() != null && step.use() != Call.Use.FOLLOW) {
      return instance;
    }
    if (!type.isInstance(result)) {
      throw new TrialSkippedException(expr + " gives no " + type.getSimpleName());
    }
    return new Instance(result, instance.object() == null ? sinksAmong(made) : instance.sinks());
  }

  public Outcome run(Trial trial) {
    return perform(build(trial.state()), trial.call());
  }

  /** Whether two runs of a trial do the same. */
  public boolean repeats(Trial trial) {
    return run(trial).repeats(run(trial));
  }

  public Outcome perform(Instance receiver, Call call) {
    LinkedExpr expr = call.pair().on(this);
    Object[] made = makeFor(call);
    boolean extreme = isExtreme(made);
    try {
      Watchdog.Action action =
          () -> outcome(receiver, call, made, expr.evaluate(receiver.object(), made));
      return (Outcome) watchdog.run(site(expr, extreme), extreme, action);
    } catch (Throwable thrown) {
      skipIfNotItsOwn(thrown);
      return Outcome.threw(thrown);
    }
  }

  /** The outcome of a call that did nothing, to tell whether a real one wrote to anything. */
  public Outcome withoutCall(Instance receiver, Call call) {
    Object[] made = makeFor(call);
    return (Outcome)
        require(call.pair().on(this), false, () -> outcome(receiver, call, made, null));
  }

  /** What the viewers show of an object, or null if there are none. */
  public Value view(Object object) {
    if (viewing || viewers.isEmpty()) {
      return null;
    }
    viewing = true;
    try {
      List<Value> values = new ArrayList<>();
      for (MethodPair viewer : viewers) {
        Outcome outcome =
            perform(
                new Instance(object, List.of()), new Call(viewer, List.of(), Call.Use.DROP, time));
        // Whether an observer throws is judged when it is tested itself.
        values.add(outcome.returned() ? outcome.value() : new Value.Opaque("?", null));
      }
      return new Value.Items(values, true);
    } finally {
      viewing = false;
    }
  }

  public static boolean canSpoil(Object result) {
    return result instanceof Collection
        || result != null && result.getClass().isArray() && Array.getLength(result) > 0;
  }

  /** This side's class of the same name, or else the fallback. */
  Class<?> counterpart(Class<?> other, Class<?> fallback) {
    return other.isPrimitive() || Types.isOfJdk(other)
        ? other
        : loader.find(other.getName(), fallback);
  }

  /**
   * This side's form of a factory. Where the sides take different classes, the member of the same
   * signature serves.
   */
  LinkedExpr counterpart(LinkedExpr factory, Class<?> target) {
    return counterparts
        .computeIfAbsent(List.of(factory, target), key -> relink(factory, target))
        .orElseThrow(() -> TrialSkippedException.cannotMake(target));
  }

  /** The result of a call that must not throw. */
  Object produce(LinkedExpr expr, Object receiver, List<Argument> arguments) {
    Object[] made = make(expr, arguments);
    return require(expr, isExtreme(made), () -> expr.evaluate(receiver, made));
  }

  private Optional<LinkedExpr> relink(LinkedExpr factory, Class<?> target) {
    Expr expr = factory.expr();
    if (!Types.converts(factory.result(), target)) {
      if (expr instanceof Expr.Invocation call) {
        expr =
            new Expr.Invocation(
                Types.name(target), call.method(), call.receiver(), call.arguments());
      } else {
        expr = new Expr.StaticField(Types.name(target), factory.name());
      }
    }
    try {
      return Optional.of(loader.link(expr, factory.parameters()));
    } catch (TrialSkippedException e) {
      return Optional.empty();
    }
  }

  private static Object spoil(Object result) {
    if (result instanceof Collection<?> collection) {
      collection.clear();
    } else if (result.getClass().getComponentType().isArray()) {
      spoil(Array.get(result, 0));
    } else {
      Array.set(
          result, 0, Array.get(Array.newInstance(result.getClass().getComponentType(), 1), 0));
    }
    return null;
  }

  private static List<Object> sinksAmong(Object[] arguments) {
    List<Object> sinks = new ArrayList<>();
    for (Object each : arguments) {
      if (each instanceof ByteArrayOutputStream
          || each instanceof Appendable
          || each instanceof File
          || each instanceof Path) {
        sinks.add(each);
      }
    }
    return sinks;
  }

  private Outcome outcome(Instance receiver, Call call, Object[] made, Object result) {
    MethodPair pair = call.pair();
    // A result that is not compared stays untouched, since reading an iterator can change the
    // object behind it.
    boolean used =
        pair.origin != MethodPair.Origin.SCAFFOLD
            && !pair.original.isVoid()
            && pair.on(this).result() != void.class;
    Value value =
        used
            ? new Snapshotter(this, receiver.object()).ofResult(result, pair.original.givesOwn)
            : Value.Word.VOID;
    Outcome.Source source =
        result != null && result == receiver.object()
            ? Outcome.Source.RECEIVER
            : Outcome.Source.OTHER;
    Value[] written = new Value[made.length + receiver.sinks().size()];
    for (int i = 0; i < made.length; i++) {
      source =
          source == Outcome.Source.OTHER && isArgument(result, made[i])
              ? Outcome.Source.ARGUMENT
              : source;
      // A new object may hold on to its argument, and read or write it later.
      if (canChange(call.arguments().get(i), made[i])
          && !(pair.is(Operation.Role.CREATOR) && made[i] instanceof AutoCloseable)) {
        written[i] =
            new Snapshotter(this, receiver.object())
                .ofArgument(
                    made[i], call.arguments().get(i).withParts().anyMatch(State.class::isInstance));
      }
    }
    for (int i = made.length; i < written.length; i++) {
      flush(receiver.object());
      written[i] =
          new Snapshotter(this, null).ofArgument(receiver.sinks().get(i - made.length), false);
    }
    return new Outcome(null, result, value, source, Arrays.asList(written));
  }

  private static boolean isArgument(Object result, Object argument) {
    return result == argument
        || (result instanceof Number || result instanceof Character || result instanceof Boolean)
            && result.equals(argument);
  }

  /** How much an object buffers is its own affair. Returns false if it is closed. */
  private static boolean flush(Object object) {
    try {
      if (object instanceof Flushable flushable) {
        flushable.flush();
      }
      return true;
    } catch (IOException | IllegalStateException e) {
      return false;
    }
  }

  private static boolean canChange(Argument argument, Object made) {
    if (argument instanceof CollectionArgument collection) {
      return collection.container() == null || made instanceof Collection || made instanceof Map;
    }
    return !(argument instanceof Literal)
        && !(argument instanceof Lambda && Lambda.received(made) == null);
  }

  /** Makes the arguments, and then sets the clock, which building them may have moved. */
  private Object[] makeFor(Call call) {
    VirtualClock.set(call.time());
    Object[] made = make(call.pair().on(this), call.arguments());
    time = call.time();
    VirtualClock.set(time);
    return made;
  }

  private Object[] make(LinkedExpr expr, List<Argument> arguments) {
    Object[] made = new Object[arguments.size()];
    for (int i = 0; i < made.length; i++) {
      Class<?> target = expr.parameters().get(i);
      made[i] = arguments.get(i).make(this, target);
      if (made[i] == null ? target.isPrimitive() : !Types.box(target).isInstance(made[i])) {
        throw TrialSkippedException.cannotMake(target);
      }
    }
    return made;
  }

  /** A negative number counts, since it is a huge one to code that takes it as unsigned. */
  private static boolean isExtreme(Object[] arguments) {
    for (Object argument : arguments) {
      if (argument instanceof Number number
          && (number.doubleValue() < 0 || number.doubleValue() > EXTREME)
          && Types.isNumeric(number.getClass())) {
        return true;
      }
    }
    return false;
  }

  private Object require(LinkedExpr expr, boolean extreme, Watchdog.Action action) {
    try {
      return watchdog.run(site(expr, extreme), extreme, action);
    } catch (Throwable thrown) {
      skipIfNotItsOwn(thrown);
      throw new TrialSkippedException(
          site(expr, false).key() + " threw " + thrown.getClass().getSimpleName());
    }
  }

  /** What linking or the watchdog throws is no behaviour of the class. */
  private void skipIfNotItsOwn(Throwable thrown) {
    if (thrown instanceof TrialSkippedException skipped) {
      throw skipped;
    } else if (thrown instanceof LinkException) {
      throw new TrialSkippedException(thrown.getMessage());
    } else if (thrown instanceof LinkageError) {
      throw new TrialSkippedException(loader.explain(thrown));
    }
  }

  private Watchdog.CallSite site(LinkedExpr expr, boolean extreme) {
    return sites.computeIfAbsent(expr, this::openSites)[extreme ? 1 : 0];
  }

  private Watchdog.CallSite[] openSites(LinkedExpr expr) {
    String owner =
        expr.owner() == type || expr.owner() == null ? "" : Types.name(expr.owner()) + ".";
    String key = "the " + loader.role + "'s " + owner + expr;
    return new Watchdog.CallSite[] {
      new Watchdog.CallSite(key), new Watchdog.CallSite(key + " with negative or huge numbers")
    };
  }
}
