package classfinder.rules.generate;

import classfinder.expr.Expr;
import classfinder.expr.LinkedExpr;
import classfinder.expr.Members;
import classfinder.expr.Types;
import classfinder.rules.value.Input;
import classfinder.rules.value.Side;
import classfinder.rules.value.Snapshot;
import classfinder.rules.value.Twin;
import classfinder.verify.generate.FactoryFinder;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.guard.VirtualClock;
import classfinder.verify.guard.Watchdog;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Recipes for the objects of classes that {@link JdkValues} does not know, by feedback-directed
 * random testing: a constructor or factory and then a few calls, kept if all of them return.
 */
public final class ObjectPools {
  /** By depth. The objects of a pool take their arguments from the pools one deeper. */
  private static final int[] SIZES = {48, 8, 3};

  private static final Pattern STEP =
      Pattern.compile("(add|put|push|append|offer|insert|set|with|plus)([A-Z].*)?");
  private static final Pattern GROWS = Pattern.compile("add|put|push|append|offer");
  private static final Pattern PRINTS =
      Pattern.compile("(encode|print|format|escape|to.*String).*");
  private static final int MOST_PRINTED = 24;

  private record Key(Class<?> type, boolean text, int depth, Class<?> twin) {}

  private final long seed;
  private final Supplier<Watchdog> watchdog;
  private final Map<Key, List<Input>> pools = new HashMap<>();
  private final Map<Class<?>, ClassHints> hints = new HashMap<>();

  public ObjectPools(long seed, Supplier<Watchdog> watchdog) {
    this.seed = seed;
    this.watchdog = watchdog;
  }

  /** Random numbers that depend only on the seed and the purpose. */
  public Random random(String purpose) {
    return new Random(new Random(seed).nextLong() + 0x9E3779B97F4A7C15L * purpose.hashCode());
  }

  /** The setting for values that need no twins. */
  public InputGenerator.Setting plainSetting(Class<?> owner, int depth) {
    return new InputGenerator.Setting(
        this, List.of(), Types.bindings(owner), ClassHints.NONE, false, false, depth);
  }

  /** What the code returns, or null if it throws. */
  public Object attempt(String what, Watchdog.Action code) {
    try {
      VirtualClock.set(1_234_567_890_123L);
      return watchdog.get().run(new Watchdog.CallSite(what), true, code);
    } catch (Throwable e) {
      return null;
    }
  }

  /** Some recipes for a class of any kind; none if it cannot be made. */
  public List<Input> sample(Class<?> type, int count) {
    Random random = random("sample " + type.getName());
    List<Input> sample = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      InputGenerator generator =
          new InputGenerator(plainSetting(type, 0), random, i % 2 == 0, i % 3 == 0, false);
      TrialSkippedException.attempt(() -> sample.add(generator.draw(type, type, false)));
    }
    sample.removeIf(
        each -> attempt("making a " + Types.name(type), () -> each.make(Side.ORIGINAL)) == null);
    return sample;
  }

  public ClassHints hintsOf(Class<?> type) {
    if (!hints.containsKey(type)) {
      hints.put(type, ClassHints.of(type, printedBy(type)));
    }
    return hints.get(type);
  }

  /** With a twin, only the objects whose twins can be made, and show the same. */
  List<Input> of(Class<?> type, boolean text, int depth, Twin twin) {
    Key key = new Key(type, text, depth, twin == null ? null : twin.to());
    if (!pools.containsKey(key)) {
      pools.put(
          key,
          twin == null
              ? build(type, text, depth)
              : of(type, text, depth, null).stream()
                  .filter(each -> isFaithful(each, twin))
                  .toList());
    }
    return pools.get(key);
  }

  private boolean isFaithful(Input input, Twin twin) {
    Watchdog.Action compare = () -> twin.agreeOn(input.make(Side.ORIGINAL), twin.make(input));
    return Boolean.TRUE.equals(attempt("making a " + Types.name(twin.to()), compare));
  }

  private List<Input> build(Class<?> type, boolean text, int depth) {
    if (depth >= SIZES.length || Types.isOfJdk(type) && !FactoryFinder.isValue(type)) {
      return List.of();
    }
    List<LinkedExpr> creators = new ArrayList<>(FactoryFinder.of(type));
    creators.removeIf(each -> each.member() != null && Effects.mayReachOutside(each.member()));
    List<Executable> steps = steps(type, STEP);
    List<Executable> growers = steps(type, GROWS);
    Random random = random(type.getName() + text + depth);
    List<Input> pool = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (int i = 0;
        i < 5 * SIZES[depth] && pool.size() < SIZES[depth] && !creators.isEmpty();
        i++) {
      InputGenerator generator =
          new InputGenerator(
              plainSetting(type, depth + 1), random, text, random.nextInt(4) == 0, false);
      LinkedExpr creator = creators.get(random.nextInt(creators.size()));
      Input input = tried(type, () -> recipe(creator, generator));
      // Some grow past the usual capacities.
      int most = !growers.isEmpty() && i % 12 == 11 ? 40 : 7;
      for (int left = steps.isEmpty() ? 0 : random.nextInt(most);
          left > 0 && input != null;
          left--) {
        List<Executable> among = growers.isEmpty() || random.nextInt(4) == 0 ? steps : growers;
        Input longer = extend(type, input, among.get(random.nextInt(among.size())), generator);
        input = longer == null ? input : longer;
      }
      Object content = input == null ? null : stableContent(type, input);
      if (content != null && (seen.add(content) || !Snapshot.isKnown(content) && i < 8)) {
        pool.add(input);
      }
    }
    return pool;
  }

  private static List<Executable> steps(Class<?> type, Pattern name) {
    return Members.of(type).stream()
        .filter(each -> Members.needsReceiver(each) && name.matcher(each.getName()).matches())
        .filter(each -> each.getParameterCount() <= 2 && !Effects.mayReachOutside(each))
        .filter(each -> !each.getName().equals("setSize") && !each.getName().equals("setLength"))
        .toList();
  }

  /** Null if two runs of the recipe differ, or give something large. */
  private Object stableContent(Class<?> type, Input input) {
    Watchdog.Action copy = () -> Snapshot.ofOperand(input.make(Side.ORIGINAL), List.of());
    Object content = attempt("reading a " + Types.name(type), copy);
    boolean stable =
        content != null && content.equals(attempt("reading a " + Types.name(type), copy));
    return stable && content.toString().length() < 3000 ? content : null;
  }

  private Input extend(Class<?> type, Input object, Executable step, InputGenerator generator) {
    return tried(
        type,
        () -> {
          List<Input> arguments = arguments(step, generator);
          return type.isAssignableFrom(Members.resultOf(step))
              ? new Input.Call(type, step, object, arguments)
              : withStep(object, new Input.Call(type, step, null, arguments));
        });
  }

  private static Input withStep(Input object, Input.Call step) {
    List<Input.Call> steps =
        new ArrayList<>(object instanceof Input.Built built ? built.steps() : List.of());
    steps.add(step);
    return new Input.Built(object instanceof Input.Built built ? built.start() : object, steps);
  }

  /** The recipe, if it can be drawn and gives an object. A constant is never changed. */
  private Input tried(Class<?> type, Supplier<Input> draw) {
    try {
      Input input = draw.get();
      String what =
          "making a "
              + Types.name(type)
              + (input instanceof Input.Call call ? " with " + call.member().getName() : "");
      if (input instanceof Input.Built built) {
        Object first = attempt(what, () -> built.start().make(Side.ORIGINAL));
        if (first == attempt(what, () -> built.start().make(Side.ORIGINAL))) {
          return null;
        }
      }
      return attempt(what, () -> input.make(Side.ORIGINAL)) == null ? null : input;
    } catch (TrialSkippedException e) {
      return null;
    }
  }

  private static Input recipe(LinkedExpr creator, InputGenerator generator) {
    if (creator.member() == null) {
      try {
        return new Input.StaticField(creator.owner().getField(creator.name()));
      } catch (NoSuchFieldException e) {
        throw new IllegalStateException(e);
      }
    }
    Input builder = null;
    if (((Expr.Invocation) creator.expr()).receiver() instanceof Expr.Invocation start) {
      Class<?> owner = Types.load(start.owner(), creator.owner().getClassLoader());
      builder = new Input.Call(owner, Members.find(owner, start.method()), null, List.of());
    }
    return new Input.Call(
        creator.owner(), creator.member(), builder, arguments(creator.member(), generator));
  }

  private static List<Input> arguments(Executable member, InputGenerator generator) {
    List<Input> arguments = new ArrayList<>();
    for (Type parameter : Types.genericParameters(member)) {
      arguments.add(generator.draw(parameter, generator.erase(parameter), true));
    }
    return arguments;
  }

  /** What its objects print as, and what its encoders and formatters give. */
  private List<String> printedBy(Class<?> type) {
    List<Input> recipes = new ArrayList<>();
    Random random = random("printed " + type.getName());
    for (Executable member : Members.of(type)) {
      boolean prints =
          member instanceof Method method
              && !Members.needsReceiver(member)
              && PRINTS.matcher(member.getName()).matches()
              && method.getReturnType() == String.class
              && !Effects.mayReachOutside(member);
      for (int i = 0; prints && i < 4; i++) {
        InputGenerator generator =
            new InputGenerator(plainSetting(type, 1), random, true, false, false);
        TrialSkippedException.attempt(
            () -> recipes.add(new Input.Call(type, member, null, arguments(member, generator))));
      }
    }
    if (!Iterable.class.isAssignableFrom(type) && !Map.class.isAssignableFrom(type)) {
      recipes.addAll(of(type, true, 1, null));
    }
    return recipes.stream()
        .map(
            each ->
                (String)
                    attempt(
                        "printing a " + Types.name(type),
                        () -> each.make(Side.ORIGINAL).toString()))
        .filter(
            text -> text != null && !text.isEmpty() && text.length() < 60 && !text.contains("@"))
        .filter(text -> !text.startsWith("/") && !text.contains(".."))
        .distinct()
        .limit(MOST_PRINTED)
        .toList();
  }
}
