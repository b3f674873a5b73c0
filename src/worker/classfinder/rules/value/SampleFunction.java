package classfinder.rules.value;

import classfinder.expr.Bound;
import java.util.ArrayList;
import java.util.List;

/**
 * The body of a function that is passed as an input. What it gives depends only on the text of its
 * arguments, so both sides get the same function. It records the calls that it gets.
 */
public final class SampleFunction implements Bound.Evaluator {
  public enum Kind {
    /** Gives one of two results, by the hash of the text. */
    CHOOSES,
    ASCENDING,
    DESCENDING,
    THROWS
  }

  private static final int MOST_CALLS = 200;

  private final Input.Function recipe;
  private final Side side;
  private final List<Object> calls = new ArrayList<>();

  SampleFunction(Input.Function recipe, Side side) {
    this.recipe = recipe;
    this.side = side;
  }

  /** The text of each different call. A sort's choice of comparisons is its own affair. */
  List<Object> calls() {
    return calls;
  }

  @Override
  public Object evaluate(Object[] arguments) throws Throwable {
    if (recipe.kind() == Kind.ASCENDING || recipe.kind() == Kind.DESCENDING) {
      int order = textOf(arguments[0]).compareTo(textOf(arguments[1]));
      return recipe.kind() == Kind.ASCENDING ? order : -order;
    }
    StringBuilder joined = new StringBuilder();
    for (Object argument : arguments) {
      joined.append(textOf(argument));
    }
    String text = joined.toString();
    if (!Snapshot.isSampling() && calls.size() < MOST_CALLS && !calls.contains(text)) {
      calls.add(text);
    }
    if (recipe.kind() == Kind.THROWS) {
      throw new IllegalStateException();
    }
    return (text.hashCode() % 2 == 0 ? recipe.even() : recipe.odd()).make(side);
  }

  /** Other objects may print differently on the two sides. */
  private static String textOf(Object value) {
    return value == null || Snapshot.isScalar(value) ? String.valueOf(value) : "";
  }

  static String source(Input.Function recipe, List<String> names, List<String> statements) {
    return switch (recipe.kind()) {
      case ASCENDING -> "(\"\" + x0).compareTo(\"\" + x1)";
      case DESCENDING -> "-(\"\" + x0).compareTo(\"\" + x1)";
      case THROWS -> "{ throw new IllegalStateException(); }";
      case CHOOSES ->
          names.isEmpty() || recipe.even().equals(recipe.odd())
              ? recipe.even().source(statements)
              : "(\"\" + %s).hashCode() %% 2 == 0 ? %s : %s"
                  .formatted(
                      String.join(" + ", names),
                      recipe.even().source(statements),
                      recipe.odd().source(statements));
    };
  }
}
