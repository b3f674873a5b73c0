package classfinder.rules.check;

import classfinder.expr.Types;
import classfinder.rule.Condition;
import classfinder.rule.Condition.Predicate;
import classfinder.rule.Values;
import classfinder.rules.value.Input;
import classfinder.rules.value.SampleFunction;
import classfinder.rules.value.Side;
import classfinder.rules.value.Snapshot;
import classfinder.rules.value.TestFolder;
import classfinder.verify.guard.VirtualClock;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The operands of one call, what the original does with them, and the conditions that they meet.
 */
public final class Example {
  /** Its letter case and its numbers differ from English. */
  static final Locale FOREIGN = Locale.forLanguageTag("tr-TR");

  final List<Input> inputs;
  final Set<Condition.Test> tests = new LinkedHashSet<>();

  /** Whether its text is one that the class printed, so that any parser should take it. */
  final boolean isWellFormed;

  Locale locale;
  Observation expected;

  /** The effects of a call that does nothing. */
  List<Object> before;

  /** Whether the original changes an operand or a file. */
  boolean hasEffect;

  private final long time;
  private final Side side;

  /** The replacement's operands, if no call can change them. */
  private Object[] shared;

  Example(List<Input> inputs, Side side, long time, Locale locale, boolean isWellFormed) {
    this.inputs = inputs;
    this.side = side;
    this.time = time;
    this.locale = locale;
    this.isWellFormed = isWellFormed;
  }

  public boolean originalReturns() {
    return expected.returned();
  }

  /** Sets the clock and the locale, and makes the replacement's operands. */
  public Object[] operands() throws Throwable {
    if (shared != null) {
      enter();
      return shared;
    }
    Object[] made = make(side);
    shared = Arrays.stream(made).allMatch(Snapshot::isImmutable) ? made : null;
    return made;
  }

  Object[] originalOperands() throws Throwable {
    return make(Side.ORIGINAL);
  }

  /** Whether each run must make new operands, which costs more. */
  public boolean isMutable() {
    return shared == null;
  }

  private void enter() {
    VirtualClock.set(time);
    if (!Locale.getDefault().equals(locale)) {
      Locale.setDefault(locale);
    }
  }

  /** Two slots with the same recipe get the same object. */
  private Object[] make(Side on) throws Throwable {
    enter();
    Object[] made = new Object[inputs.size()];
    for (int slot = 0; slot < made.length; slot++) {
      made[slot] = slot > 0 && isAlias(slot) ? made[slot - 1] : inputs.get(slot).make(on);
    }
    return made;
  }

  @SuppressWarnings("ReferenceEquality") // Equal recipes give different objects.
  private boolean isAlias(int slot) {
    return inputs.get(slot) == inputs.get(slot - 1);
  }

  /** How far it is from the usual case. */
  int oddness() {
    int sum = isWellFormed ? 0 : 1;
    for (Condition.Test test : tests) {
      sum +=
          switch (test.predicate()) {
            case NULL, CONTAINS_NULL -> 16;
            // A file that is read is usually there, and the second of two that is written is not.
            case MISSING -> hasEffect ? 0 : 4;
            case EXISTS ->
                hasEffect
                        && tests.stream()
                            .anyMatch(
                                other ->
                                    other.predicate() == Predicate.EXISTS
                                        && other.subject() < test.subject())
                    ? 4
                    : 0;
            case NON_ALPHANUMERIC, CONTAINS_DUPLICATES -> 0;
            case BEYOND, ZERO -> 2;
            default -> 4;
          };
    }
    return sum;
  }

  void noteConditions(Signature signature, Object[] operands) {
    if (locale.equals(FOREIGN)) {
      tests.add(new Condition.Test(Predicate.LOCALE, Condition.NONE));
    }
    List<Object> arguments = Arrays.asList(operands).subList(1, operands.length);
    boolean makesContainer =
        Iterable.class.isAssignableFrom(signature.result())
            || Map.class.isAssignableFrom(signature.result());
    if (makesContainer && new HashSet<>(arguments).size() < arguments.size()) {
      tests.add(new Condition.Test(Predicate.REPEATED, Condition.NONE));
    }
    for (int slot = signature.type(0) == null ? 1 : 0; slot < operands.length; slot++) {
      Object operand = operands[slot];
      Object value = Snapshot.isImmutable(operand) ? operand : plain(before.get(slot));
      if (inputs.get(slot) instanceof Input.Function function) {
        boolean givesNull =
            function.even() == Input.Constant.NULL ^ function.odd() == Input.Constant.NULL;
        value =
            function.kind() == SampleFunction.Kind.CHOOSES
                    && (givesNull || returnsOnlyNull(function))
                ? new Object[1]
                : function;
      }
      for (Predicate predicate : Predicate.values()) {
        note(predicate, slot, predicate.holdsOf(value));
      }
      if (operand instanceof File
          || operand instanceof Path
          || operand instanceof String name && TestFolder.NAMES.contains(name)) {
        noteFile(slot, new File(operand.toString()));
      }
      if (operand instanceof String template && Examples.isTemplate(signature, slot)) {
        int rest =
            signature.type(slot + 1).isArray()
                ? Values.sizeOf(operands[slot + 1])
                : operands.length - slot - 1;
        note(Predicate.FORMAT, slot, !Condition.isPlainFormat(template, rest));
      }
      for (int other = 0; other < operands.length && operand instanceof Integer index; other++) {
        if (Values.sizeOf(operands[other]) >= 0 && index >= Values.sizeOf(operands[other])) {
          tests.add(new Condition.Test(Predicate.BEYOND, slot - 1, other - 1));
        }
      }
    }
  }

  private static boolean returnsOnlyNull(Input.Function function) {
    return function.even() == Input.Constant.NULL
        && Types.function(function.type()).getReturnType() != void.class;
  }

  private void noteFile(int slot, File file) {
    note(Predicate.NON_ASCII, slot, TestFolder.hasNonAscii(file));
    note(Predicate.NO_PARENT, slot, file.getParentFile() != null && !file.getParentFile().exists());
    note(Predicate.FOLDER, slot, file.isDirectory());
    note(file.exists() ? Predicate.EXISTS : Predicate.MISSING, slot, true);
  }

  private void note(Predicate predicate, int slot, boolean holds) {
    if (holds) {
      tests.add(new Condition.Test(predicate, slot - 1));
    }
  }

  private static Object plain(Object copy) {
    if (copy instanceof Snapshot.Items group) {
      List<Object> items = new ArrayList<>();
      group.items().forEach(item -> items.add(plain(item)));
      return items;
    }
    return Snapshot.NULL.equals(copy) ? null : copy;
  }

  /** The original's call as Java, and what each side does. */
  String counterexample(Signature signature, Observation actual) {
    List<String> lines = new ArrayList<>();
    if (locale.equals(FOREIGN)) {
      lines.add("java.util.Locale.setDefault(java.util.Locale.forLanguageTag(\"tr-TR\"));");
    }
    List<String> operands = new ArrayList<>();
    inputs.forEach(input -> operands.add(input.source(lines)));
    lines.add(
        "%s;  // %s, but the replacement %s"
            .formatted(
                signature.source(operands), expected.describe(actual), actual.describe(expected)));
    return String.join("\n", lines);
  }
}
