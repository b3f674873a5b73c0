package classfinder.rules.value;

import classfinder.expr.Bound;
import classfinder.expr.LinkException;
import java.lang.reflect.Method;
import java.util.List;

/**
 * How an object of a replaced class gets its equal in the class that replaces it.
 *
 * <p>A conversion such as {@code x.toPath()} is an abstraction function: a rule agrees if
 * converting and then running the expression gives the same as running the original and then
 * converting. Where there is none, the calls that built the object are replayed on the other class,
 * and the two are compared by the observers that they share.
 *
 * @param conversion takes the object as its one operand; null unless there is one
 * @param replay the side on which a recipe is replayed; null unless it can be
 * @param observers those that both classes have, and that nearly always agree
 */
public record Twin(
    Class<?> from, Class<?> to, Bound.Evaluator conversion, Side replay, List<Observer> observers) {

  /** A method without parameters, on either class. */
  public record Observer(Method original, Method replacement) {}

  /** Its objects have no twins, unless they are functions. */
  public static Twin unrelated(Class<?> from, Class<?> to) {
    return new Twin(from, to, null, null, List.of());
  }

  /** The twin of exactly that class, or null. */
  public static Twin find(List<Twin> twins, Class<?> from) {
    for (Twin twin : twins) {
      if (twin.from == from) {
        return twin;
      }
    }
    return null;
  }

  public boolean hasObjects() {
    return conversion != null || replay != null;
  }

  public Object make(Input original) throws Throwable {
    if (!hasObjects()) {
      throw new LinkException("no twin can be made");
    }
    return conversion == null ? original.make(replay) : convert(original.make(Side.ORIGINAL));
  }

  public Object convert(Object original) throws Throwable {
    return conversion.evaluate(new Object[] {original});
  }

  /** Whether every shared observer shows the same on the two objects. */
  public boolean agreeOn(Object original, Object twin) {
    return observers.stream()
        .allMatch(
            each ->
                Observers.read(each.original, original)
                    .equals(Observers.read(each.replacement, twin)));
  }
}
