package classfinder.verify.trial;

import classfinder.expr.LinkedExpr;
import classfinder.verify.trial.Operation.Role;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An operation of the original class, and the expression that is run in its place. */
public final class MethodPair {
  /** Where a pair comes from. */
  public enum Origin {
    /** It is the map's own answer. */
    MAP,
    /** It is one of the other expressions that type-check. */
    ALTERNATIVE,
    /** It only serves to build objects. Its result is not compared, and it is no answer. */
    SCAFFOLD
  }

  public final Operation original;
  public final LinkedExpr replacement;
  public final Origin origin;

  private final boolean[] own;
  private final boolean takesOwn;
  private final boolean keepsCall;

  /** {@code replacementType} is the class that takes the original's place. */
  public MethodPair(
      Operation original, LinkedExpr replacement, Class<?> replacementType, Origin origin) {
    this.original = original;
    this.replacement = replacement;
    this.origin = origin;
    boolean comparison =
        original.expr.usesThis() && List.of("equals", "compareTo").contains(original.expr.name());
    own = new boolean[original.arity()];
    for (int i = 0; i < own.length; i++) {
      Class<?> type = original.expr.parameters().get(i);
      boolean wanted =
          comparison ? type.isAssignableFrom(original.type) : Operation.isOwn(type, original.type);
      own[i] = wanted && replacement.parameters().get(i).isAssignableFrom(replacementType);
    }
    takesOwn = IntStream.range(0, own.length).anyMatch(i -> own[i]);
    // remove(int) and remove(Object) share only their name.
    IntPredicate alike =
        i ->
            original.expr.parameters().get(i).isPrimitive()
                == replacement.parameters().get(i).isPrimitive();
    keepsCall =
        original.expr.name().equals(replacement.name())
            && replacement.keepsArguments()
            && IntStream.range(0, own.length).allMatch(alike);
  }

  /** The operation in its own place, to run a class against itself. */
  public static MethodPair identity(Operation operation) {
    return new MethodPair(operation, operation.expr, operation.type, Origin.MAP);
  }

  public LinkedExpr on(ClassUnderTest side) {
    return side.isOriginal ? original.expr : replacement;
  }

  public boolean is(Role role) {
    return original.role == role;
  }

  public boolean needsReceiver() {
    return original.expr.usesThis() || replacement.usesThis();
  }

  /** Whether it can be a call of a {@link State}. */
  public boolean isStep() {
    return is(Role.CREATOR) || is(Role.PRODUCER) || is(Role.MUTATOR);
  }

  /** Whether its result is compared by value. */
  public boolean showsValue() {
    return origin != Origin.SCAFFOLD
        && !original.isVoid()
        && !original.givesOwn
        && replacement.result() != void.class;
  }

  /** Whether it can show the state that other calls have built. */
  public boolean isProbe() {
    return original.expr.usesThis() && showsValue() && !takesOwn;
  }

  /** Whether the argument is an object of the two classes themselves. */
  public boolean takesOwn(int argument) {
    return own[argument];
  }

  public boolean takesOwn() {
    return takesOwn;
  }

  /** Whether a call keeps its name and its arguments. */
  public boolean keepsCall() {
    return keepsCall;
  }

  @Override
  public String toString() {
    return original + " -> " + replacement;
  }
}
