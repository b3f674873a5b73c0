package classfinder.verify;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One of the two classes. Every call into it goes through here. */
final class Side {
  private static final double EXTREME = 10_000;

  final boolean isQuery;
  final Class<?> type;
  /** Why nothing of the class can be called, or null. */
  final String obstacle;
  /** Readers without parameters, which show an object that sits inside a result or an argument. */
  List<Pairing> viewers = List.of();

  private final Guard guard;
  private final Loader loader;
  /** For each member, the accounts of its ordinary calls and of those with extreme numbers. */
  private final Map<Member, Guard.Account[]> accounts = new HashMap<>();
  private boolean reading;

  /** Throws {@link Abandoned} if the class cannot be loaded. */
  Side(boolean isQuery, Plan.Code code, Guard guard, Reply reply) {
    this.isQuery = isQuery;
    this.guard = guard;
    loader = new Loader(role(), code.classPath(), reply);
    type = loader.load(code.name());
    obstacle = loader.initialize(type, guard);
  }

  String role() {
    return isQuery ? "original" : "replacement";
  }

  /** This side's class of the same name, or else the fallback. */
  Class<?> counterpart(Class<?> other, Class<?> fallback) {
    return isQuery || Types.isOfJdk(other) ? other : loader.find(other.getName(), fallback);
  }

  /** Why the member may no longer be called, or null. */
  String ban(Member member) {
    return guard.ban(account(member, false));
  }

  /** A new object, or null for no state. Throws {@link Abandoned} if a step throws. */
  Object build(State state) {
    if (state == null) {
      return null;
    }
    Object object = advance(null, state.creation());
    for (Call step : state.steps()) {
      object = advance(object, step);
    }
    return object;
  }

  /** Takes one step, and returns the object to go on with. */
  Object advance(Object object, Call step) {
    Member member = step.pairing().on(this);
    Object result = produce(member, object, step.argumentsOn(this));
    if (step.use() == Call.Use.SPOIL) {
      require(member, false, () -> spoil(result));
    }
    if (object != null && step.use() != Call.Use.FOLLOW) {
      return object;
    }
    if (!type.isInstance(result)) {
      throw new Abandoned(member.signature + " gives no " + type.getSimpleName());
    }
    return result;
  }

  /** The result of a call that must not throw. */
  Object produce(Member member, Object receiver, List<Argument> arguments) {
    Object[] made = make(member, arguments);
    return require(member, isExtreme(made), () -> member.call(receiver, made));
  }

  Outcome perform(Object receiver, Call call) {
    Member member = call.pairing().on(this);
    Object[] made = make(member, call.argumentsOn(this));
    boolean extreme = isExtreme(made);
    try {
      return (Outcome)
          guard.run(account(member, extreme), extreme, () -> record(receiver, call, made, member.call(receiver, made)));
    } catch (Abandoned e) {
      throw e;
    } catch (LinkageError e) {
      throw new Abandoned(loader.explain(e));
    } catch (Throwable thrown) {
      return Outcome.threw(thrown);
    }
  }

  /** The outcome of a call that did nothing, to compare a real one's arguments with. */
  Outcome untouched(Object receiver, Call call) {
    Member member = call.pairing().on(this);
    Object[] made = make(member, call.argumentsOn(this));
    return (Outcome) require(member, false, () -> record(receiver, call, made, null));
  }

  /** What the viewers show of an object, or null if there are none. */
  Value read(Object object) {
    if (reading || viewers.isEmpty()) {
      return null;
    }
    reading = true;
    try {
      List<Value> values = new ArrayList<>();
      for (Pairing viewer : viewers) {
        Outcome outcome = perform(object, new Call(viewer, List.of(), Call.Use.DROP));
        // Whether a reader throws is judged when it is tested itself.
        values.add(outcome.returned() ? outcome.value() : new Value.Opaque("?", null));
      }
      return new Value.Items(values, true);
    } finally {
      reading = false;
    }
  }

  static boolean canSpoil(Object result) {
    return result instanceof Collection || result != null && result.getClass().isArray() && Array.getLength(result) > 0;
  }

  private static Object spoil(Object result) {
    if (result instanceof Collection<?> collection) {
      collection.clear();
    } else if (result.getClass().getComponentType().isArray()) {
      spoil(Array.get(result, 0));
    } else {
      Array.set(result, 0, Array.get(Array.newInstance(result.getClass().getComponentType(), 1), 0));
    }
    return null;
  }

  private Outcome record(Object receiver, Call call, Object[] made, Object result) {
    Pairing pairing = call.pairing();
    // A bridge's result stays untouched, since reading an iterator can change the object behind it.
    boolean used = pairing.source != Pairing.Source.BRIDGE && !pairing.query.isVoid() && !pairing.on(this).isVoid();
    Value value = used ? new Capture(this, receiver).ofResult(result) : Value.VOID;
    Value[] after = new Value[call.arguments().size()];
    for (int i = 0; i < made.length; i++) {
      int from = isQuery ? i : pairing.order.get(i);
      if (from >= 0 && canChange(call.arguments().get(from), made[i])) {
        after[from] = new Capture(this, receiver).ofArgument(made[i]);
      }
    }
    return new Outcome(null, result, value, Arrays.asList(after));
  }

  private static boolean canChange(Argument argument, Object made) {
    if (argument instanceof Group group) {
      return group.container() == null || made instanceof Collection || made instanceof Map;
    }
    return !(argument instanceof Literal) && !(argument instanceof Lambda && Lambda.received(made) == null);
  }

  private Object[] make(Member member, List<Argument> arguments) {
    Object[] made = new Object[arguments.size()];
    for (int i = 0; i < made.length; i++) {
      Class<?> target = member.parameters.get(i);
      made[i] = arguments.get(i).make(this, target);
      if (made[i] == null ? target.isPrimitive() : !Types.box(target).isInstance(made[i])) {
        throw Abandoned.cannotMake(target);
      }
    }
    return made;
  }

  /** A negative number counts, since it is a huge one to code that takes it as unsigned. */
  private static boolean isExtreme(Object[] arguments) {
    for (Object argument : arguments) {
      if (argument instanceof Number number && Types.isNumeric(number.getClass())) {
        if (number.doubleValue() < 0 || number.doubleValue() > EXTREME) {
          return true;
        }
      }
    }
    return false;
  }

  private Object require(Member member, boolean extreme, Guard.Action action) {
    try {
      return guard.run(account(member, extreme), extreme, action);
    } catch (Abandoned e) {
      throw e;
    } catch (LinkageError e) {
      throw new Abandoned(loader.explain(e));
    } catch (Throwable thrown) {
      throw new Abandoned("the " + role() + "'s " + member.signature + " threw " + thrown.getClass().getSimpleName());
    }
  }

  private Guard.Account account(Member member, boolean extreme) {
    return accounts.computeIfAbsent(member, this::openAccounts)[extreme ? 1 : 0];
  }

  private Guard.Account[] openAccounts(Member member) {
    String owner = member.owner == type ? "" : Types.name(member.owner) + ".";
    String key = "the " + role() + "'s " + owner + member.signature;
    return new Guard.Account[] {new Guard.Account(key), new Guard.Account(key + " with negative or huge numbers")};
  }
}
