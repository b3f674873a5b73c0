package classfinder.expr;

import java.lang.reflect.Member;
import java.util.List;

/**
 * An expression whose names a {@link Binder} has resolved.
 *
 * @param type its erased static type, which is {@link Overloads#NULL} for the literal
 * @param open whether that type comes from a type variable, so that javac may know a narrower one
 * @param members the methods, constructors and fields that it uses
 * @param classes the classes that it names
 */
public record Bound(
    Expr expr,
    Class<?> type,
    boolean open,
    List<Member> members,
    List<Class<?>> classes,
    Evaluator evaluator) {

  /**
   * Computes a value from the operands: the receiver, which may be null, and then the arguments.
   */
  public interface Evaluator {
    Object evaluate(Object[] operands) throws Throwable;
  }
}
