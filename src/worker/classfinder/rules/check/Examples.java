package classfinder.rules.check;

import classfinder.expr.Bound;
import classfinder.expr.LinkException;
import classfinder.expr.Types;
import classfinder.rule.Condition.Predicate;
import classfinder.rules.generate.ClassHints;
import classfinder.rules.generate.Effects;
import classfinder.rules.generate.InputGenerator;
import classfinder.rules.generate.ObjectPools;
import classfinder.rules.search.Words;
import classfinder.rules.value.Input;
import classfinder.rules.value.Side;
import classfinder.rules.value.Snapshot;
import classfinder.rules.value.TestFolder;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.guard.Watchdog;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The examples of one member: drawn at random, and run on the original. */
public final class Examples {
  /**
   * What running anything needs.
   *
   * @param explain puts a failure to load a class into words, and asks for the class
   * @param confined whether this JVM is in the sandbox, without which no file is touched
   */
  public record Environment(
      ObjectPools pools,
      Watchdog watchdog,
      Function<Throwable, String> explain,
      boolean confined) {}

  private static final int FIRST_ROUND = 240;
  private static final int SECOND_ROUND = 1800;
  private static final int FOR_SEARCH = 6;
  private static final long YEAR_MILLIS = 31_557_600_000L;
  private static final List<String> CHECK_WORDS =
      List.of(
          "check",
          "assert",
          "assertion",
          "validate",
          "validator",
          "validation",
          "require",
          "verify",
          "ensure",
          "assume",
          "assumption",
          "precondition");

  public final Signature signature;
  public final boolean touchesFiles;

  /** False while code runs that only reads files. */
  boolean looksAtFiles = true;

  private final Environment environment;
  private List<Example> forSearch;
  private final Random random;
  private final boolean isNamedAsCheck;
  private final Side side;
  private final Watchdog.CallSite[] sites;
  private final List<Example> all = new ArrayList<>();
  private final int firstRound;
  private boolean extremes;
  private boolean isComplete;
  private String obstacle = "";

  public Examples(Signature signature, Environment environment) {
    this.signature = signature;
    this.environment = environment;
    isNamedAsCheck = signature.type(0) == null && isNamedAsCheck(signature.member);
    touchesFiles = Effects.touchesFiles(signature.member);
    random = environment.pools.random(signature + " " + signature.narrowing);
    side = Side.replacement(signature.twins);
    sites = sitesOf("the original");
    if (Effects.isUnsafe(signature.member)) {
      obstacle = "it may act on more than its operands, so it is not run";
    } else if (touchesFiles && !environment.confined) {
      obstacle = "it works on files, and is run only in the sandbox";
    } else {
      draw(FIRST_ROUND / 2);
      extremes = !takesSize();
      draw(FIRST_ROUND / 2);
    }
    firstRound = all.size();
  }

  public static boolean isNamedAsCheck(Member member) {
    return member instanceof Method
        && hasCheckWord(member.getName() + "_" + member.getDeclaringClass().getSimpleName());
  }

  private static boolean hasCheckWord(String names) {
    return Words.of(names).stream().anyMatch(CHECK_WORDS::contains);
  }

  static Watchdog.CallSite[] sitesOf(String what) {
    return new Watchdog.CallSite[] {
      new Watchdog.CallSite(what), new Watchdog.CallSite(what + " with huge numbers")
    };
  }

  /** Why running shows nothing, or else empty. */
  public String obstacle() {
    if (all.isEmpty()) {
      return obstacle;
    } else if (all.stream().noneMatch(Example::originalReturns)) {
      return "it throws on every input that was tried";
    }
    boolean shows =
        isCheck()
            || hasEffects()
            || all.stream()
                .anyMatch(
                    e ->
                        e.originalReturns()
                            && e.expected.result() != Observation.NOTHING
                            && Snapshot.isKnown(e.expected.result()));
    return shows
        ? ""
        : signature.result() == void.class
            ? "it has no effect that can be seen"
            : "its results cannot be compared";
  }

  public boolean hasEffects() {
    return all.stream().limit(firstRound).anyMatch(each -> each.hasEffect);
  }

  /**
   * If it nearly always gives the same, then so may an expression that has nothing to do with it.
   */
  public boolean variesEnough() {
    Map<Object, Integer> counts = new HashMap<>();
    for (Example each : firstRound()) {
      if (each.originalReturns() || isCheck()) {
        counts.merge(
            each.hasEffect || !each.originalReturns()
                ? each.expected.outcome()
                : each.expected.result(),
            1,
            Integer::sum);
      }
    }
    int sum = counts.values().stream().mapToInt(Integer::intValue).sum();
    boolean hasOperands = signature.slots() > 1 || signature.type(0) != null;
    return hasOperands
        ? hasEffects() || sum > 0 && (sum - Collections.max(counts.values())) * 12 >= sum
        : !signature.result().isPrimitive();
  }

  public boolean writesFiles() {
    return touchesFiles && hasEffects();
  }

  /** Whether its purpose is to throw, so that a replacement must throw too. */
  public boolean isCheck() {
    return isNamedAsCheck
        && all.stream().limit(firstRound).anyMatch(each -> !each.originalReturns());
  }

  /** The class of exception that the original throws most, on the usual inputs; or null. */
  public Class<?> usualException() {
    return all.stream()
        .filter(each -> !each.originalReturns())
        .min(Comparator.comparingInt(Example::oddness))
        .map(each -> each.expected.thrown().getClass())
        .orElse(null);
  }

  List<Example> firstRound() {
    return all.subList(0, firstRound);
  }

  /** With many more, for an expression that has passed the first round. */
  List<Example> bothRounds() {
    if (!isComplete) {
      isComplete = true;
      // Making objects and files costs far more than a call on text or numbers.
      draw(touchesFiles || signature.type(0) != null ? SECOND_ROUND / 2 : SECOND_ROUND);
    }
    return all;
  }

  /** A few usual ones with different outcomes, which tell most candidates apart. */
  public List<Example> forSearch() {
    forSearch = forSearch == null ? chooseForSearch() : forSearch;
    return forSearch;
  }

  private List<Example> chooseForSearch() {
    boolean isCheck = isCheck();
    List<Example> sorted = new ArrayList<>(firstRound());
    sorted.removeIf(
        each ->
            each.originalReturns()
                ? !Snapshot.isKnown(each.expected.result()) && !each.hasEffect
                : !isCheck);
    sorted.sort(Comparator.comparingInt(Example::oddness).thenComparing(each -> !each.hasEffect));
    List<Example> chosen = new ArrayList<>();
    List<Object> outcomes = new ArrayList<>();
    for (int repeats = 0; repeats < 3; repeats++) {
      for (Example each : sorted) {
        Object outcome =
            each.hasEffect || !each.originalReturns()
                ? each.expected.outcome()
                : each.expected.result();
        boolean isUsual = each.oddness() <= sorted.get(0).oddness() + 3;
        if (chosen.size() < FOR_SEARCH
            && !chosen.contains(each)
            && Collections.frequency(outcomes, outcome) <= repeats
            && (isUsual
                || chosen.size() < 2
                    && repeats == 0
                    && (isCheck || each.oddness() < 16 && signature.result() == boolean.class))) {
          chosen.add(each);
          outcomes.add(outcome);
        }
      }
    }
    return chosen;
  }

  /** Runs code of the search that may hang. Null if it throws. */
  public Object attempt(Watchdog.CallSite site, Watchdog.Action code) {
    try {
      return environment.watchdog.run(site, true, code);
    } catch (Throwable e) {
      return null;
    }
  }

  /** Puts the files back as they were, if this member has any. */
  public Object takeFileChanges() {
    return touchesFiles
        ? new Snapshot.Items(
            Snapshot.Shape.TUPLE, looksAtFiles ? TestFolder.takeChanges() : List.of())
        : Observation.NOTHING;
  }

  /** Throws {@link TrialSkippedException} if the run says nothing, as when it hangs. */
  Observation run(
      Example example, boolean isOriginal, Bound.Evaluator code, Watchdog.CallSite[] at) {
    boolean large =
        example.tests.stream()
            .anyMatch(t -> t.predicate() == Predicate.LARGE || t.predicate() == Predicate.NEGATIVE);
    try {
      return (Observation)
          environment.watchdog.run(
              at[large ? 1 : 0],
              true,
              () -> observe(isOriginal ? example.originalOperands() : example.operands(), code));
    } catch (TrialSkippedException e) {
      takeFileChanges();
      throw e;
    } catch (Throwable e) {
      takeFileChanges();
      throw new TrialSkippedException(
          e instanceof LinkageError
              ? environment.explain.apply(e)
              : "its operands cannot be made or read");
    }
  }

  private Observation observe(Object[] operands, Bound.Evaluator code) throws Throwable {
    Object result;
    try {
      result = code.evaluate(operands);
      result =
          signature.result() == void.class
              ? Observation.NOTHING
              : Snapshot.ofResult(result, signature.twins);
    } catch (LinkageError | OutOfMemoryError | LinkException | TrialSkippedException e) {
      throw e;
    } catch (Throwable thrown) {
      takeFileChanges();
      return new Observation(thrown, Observation.NOTHING, List.of());
    }
    return new Observation(null, result, states(operands));
  }

  private List<Object> states(Object[] operands) throws Throwable {
    List<Object> states = new ArrayList<>(operands.length + 1);
    for (Object operand : operands) {
      states.add(
          operand == null || Snapshot.isScalar(operand)
              ? Observation.NOTHING
              : Snapshot.ofOperand(operand, signature.twins));
    }
    states.add(takeFileChanges());
    return states;
  }

  /** Whether a number sets the size of what it makes, or how long it takes. */
  private boolean takesSize() {
    return all.stream()
            .anyMatch(
                each ->
                    each.originalReturns()
                        && (each.expected.result() instanceof String text && text.length() > 30_000
                            || each.expected.result() instanceof Snapshot.Word word
                                && word.text().length() > 30_000))
        || Effects.takesSize(signature.member);
  }

  private void draw(int count) {
    boolean hasOperands = signature.slots() > 1 || signature.type(0) != null;
    int wanted = !hasOperands ? Math.min(count, 4) : touchesFiles ? count / 3 : count;
    InputGenerator.Setting setting =
        new InputGenerator.Setting(
            environment.pools,
            signature.twins,
            signature.bindings,
            signature.member instanceof Field
                ? ClassHints.NONE
                : environment.pools.hintsOf(signature.owner),
            signature.narrowing == Signature.Narrowing.TEXT,
            touchesFiles,
            0);
    int unstable = 0;
    for (int i = 0; i < wanted && (i < 40 || !all.isEmpty()); i++) {
      try {
        Example example = drawOne(setting, i % 3 > 0);
        if (isStable(example)) {
          all.add(example);
        } else if (++unstable > 2 && unstable * 4 > i && !isComplete) {
          all.clear();
          obstacle = "its outcome differs from run to run";
          return;
        }
      } catch (TrialSkippedException e) {
        obstacle = obstacle.isEmpty() ? e.getMessage() : obstacle;
      }
    }
  }

  private boolean isStable(Example example) {
    example.expected = run(example, true, signature.original(), sites);
    example.hasEffect =
        example.originalReturns()
            && IntStream.range(0, example.before.size())
                .anyMatch(
                    slot ->
                        isState(slot)
                            && !example
                                .expected
                                .effects()
                                .get(slot)
                                .equals(example.before.get(slot)));
    // An array prints its identity, so one that goes for an Object is always run twice.
    boolean hasArray =
        example.inputs.stream().anyMatch(each -> each.type().isArray())
            && IntStream.range(1, signature.slots())
                .anyMatch(
                    slot ->
                        Object.class == signature.type(slot)
                            || Object[].class == signature.type(slot));
    return all.size() > 40 && all.size() % 8 > 0 && !hasArray
        || run(example, true, signature.original(), sites)
            .outcome()
            .equals(example.expected.outcome());
  }

  /** Calling a function or reading an iterator on the way to a result is no purpose of its own. */
  private boolean isState(int slot) {
    Class<?> type =
        slot == 0 || slot == signature.slots() || signature.result() == void.class
            ? Object.class
            : signature.type(slot);
    return Types.function(type) == null && type != Iterator.class && type != Stream.class;
  }

  private Example drawOne(InputGenerator.Setting setting, boolean wild) {
    InputGenerator generator =
        new InputGenerator(setting, random, random.nextInt(5) < 3, wild, extremes);
    List<Input> inputs = new ArrayList<>();
    for (int slot = 0; slot < signature.slots(); slot++) {
      inputs.add(drawOperand(generator, slot, inputs));
    }
    Locale locale = wild && random.nextInt(6) == 0 ? Example.FOREIGN : Locale.US;
    Example example =
        new Example(
            inputs,
            side,
            25 * YEAR_MILLIS + random.nextLong(40 * YEAR_MILLIS),
            locale,
            generator.drewPrinted());
    Watchdog.Action look =
        () -> {
          Object[] operands = example.operands();
          example.before = states(example.originalOperands());
          example.noteConditions(signature, operands);
          return true;
        };
    if (attempt(sites[0], look) == null) {
      throw new TrialSkippedException("its operands cannot be made");
    }
    return example;
  }

  private Input drawOperand(InputGenerator generator, int slot, List<Input> earlier) {
    Class<?> type = signature.type(slot);
    if (type == null) {
      return Input.Constant.NULL;
    } else if (slot > 0
        && type == signature.type(slot - 1)
        && !type.isPrimitive()
        && random.nextInt(12) == 0
        && slot > 1) {
      return earlier.get(slot - 1);
    } else if (isTemplate(signature, slot)
        && !signature.type(slot + 1).isArray()
        && random.nextBoolean()) {
      return generator.template(signature.slots() - slot - 1);
    }
    boolean compares =
        slot == 1
            && signature.type(0) != null
            && type.isAssignableFrom(signature.owner)
            && Set.of("equals", "compareTo").contains(signature.name());
    if (compares && random.nextInt(4) > 0) {
      return random.nextInt(3) == 0
          ? copyOf(earlier.get(0))
          : generator.draw(signature.owner, signature.owner, false);
    }
    Input input = generator.draw(signature.declared(slot), type, slot > 0);
    return slot > 0 && !(input instanceof Input.Constant) ? copyOf(input) : input;
  }

  /** The same recipe, which gives an object of its own also beside the first. */
  private static Input copyOf(Input input) {
    if (input instanceof Input.Twinned twinned) {
      return new Input.Twinned(twinned.original(), twinned.twin());
    }
    return input instanceof Input.Function ? input : new Input.Built(input, List.of());
  }

  /** Whether the operand is a string that may say how to print the values after it. */
  static boolean isTemplate(Signature signature, int slot) {
    return slot > 1
        && signature.type(slot) == String.class
        && slot + 1 < signature.slots()
        && (signature.type(0) == null && signature.slots() > 3
            || signature.type(slot + 1) == Object[].class)
        && !(signature.declared(slot + 1) instanceof TypeVariable)
        && hasCheckWord(
            signature.name() + "_" + signature.owner.getSimpleName().replace("Assert", ""))
        && !signature.name().startsWith("assert");
  }

  /** How many different outcomes the original has on the examples, up to {@code most}. */
  static int distinctOutcomes(List<Example> examples, int most) {
    Set<Object> outcomes = new HashSet<>();
    for (int i = 0; i < examples.size() && outcomes.size() < most; i++) {
      Example each = examples.get(i);
      outcomes.add(
          each.hasEffect || !each.originalReturns()
              ? each.expected.outcome()
              : each.expected.result());
    }
    return outcomes.size();
  }
}
