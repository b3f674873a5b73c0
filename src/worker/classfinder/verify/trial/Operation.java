package classfinder.verify.trial;

import classfinder.expr.LinkedExpr;
import classfinder.expr.Types;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Something that users do with a class, and what running it on that class alone has shown. The
 * mutable fields start from its signature, and only the class's profile changes them.
 */
public final class Operation {
  /** The usual kinds of operation of an abstract data type. */
  public enum Role {
    /** Gives an object without needing one. */
    CREATOR,
    /** Gives another object of the class, and leaves its own alone. */
    PRODUCER,
    /** Changes its object. It may have a result too, as taking from a queue has. */
    MUTATOR,
    /** Shows something of its object, and leaves it alone. */
    OBSERVER,
    /** Has nothing to do with a receiver, and gives no object of the class. */
    FUNCTION
  }

  public final Class<?> type;
  public final LinkedExpr expr;

  public Role role;

  /** Its results are objects of the class, which only observers can compare. */
  public boolean givesOwn;

  /** It changes a new object too, as adding does and removing does not. */
  public boolean grows;

  /** Large numbers make its objects too large to read often. */
  public boolean takesSize;

  /** It returns null on some object, even without arguments. */
  public boolean returnsNull;

  /** Its result depends on the state of its object. */
  public boolean readsState;

  /** Its outcome depends on chance or on object identity. */
  public boolean unstable;

  public Operation(Class<?> type, LinkedExpr expr) {
    this.type = type;
    this.expr = expr;
    givesOwn = isOwn(expr.result(), type);
    if (!expr.usesThis()) {
      role = givesOwn ? Role.CREATOR : Role.FUNCTION;
    } else {
      role = givesOwn ? Role.PRODUCER : isVoid() ? Role.MUTATOR : Role.OBSERVER;
    }
  }

  /** Whether a type is the class itself, a subclass, or a supertype from its own library. */
  public static boolean isOwn(Class<?> type, Class<?> own) {
    return own.isAssignableFrom(type) || type.isAssignableFrom(own) && !Types.isOfJdk(type);
  }

  public boolean isVoid() {
    return expr.result() == void.class;
  }

  public int arity() {
    return expr.parameters().size();
  }

  /** Whether it is a {@code toString} or {@code hashCode} whose result no contract fixes. */
  public boolean mayDiffer() {
    return switch (arity() == 0 ? expr.name() : "") {
      case "toString" -> !isAnyOf(CharSequence.class, Appendable.class);
      case "hashCode" -> !isAnyOf(List.class, Set.class, Map.class, Map.Entry.class);
      default -> false;
    };
  }

  /**
   * Whether the class declares it, and extends one that is of use by itself, as a stack may extend
   * a list.
   */
  public boolean specializes() {
    Class<?> parent = type.getSuperclass();
    return expr.member() != null
        && expr.member().getDeclaringClass() == type
        && parent != null
        && parent != Object.class
        && !Modifier.isAbstract(parent.getModifiers());
  }

  private boolean isAnyOf(Class<?>... types) {
    return Arrays.stream(types).anyMatch(each -> each.isAssignableFrom(type));
  }

  @Override
  public String toString() {
    return expr.toString();
  }
}
