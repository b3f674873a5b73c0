package classfinder.verify;

import java.util.List;

/**
 * What one call did on one side.
 *
 * @param thrown null if it returned
 * @param object the result itself
 * @param value its copy
 * @param arguments copies of the arguments after the call, in the query's order; null for one that cannot change
 */
record Outcome(Throwable thrown, Object object, Value value, List<Value> arguments) {
  static Outcome threw(Throwable thrown) {
    return new Outcome(thrown, null, Value.VOID, List.of());
  }

  boolean returned() {
    return thrown == null;
  }

  /** Whether a second call on the same side did the same. */
  boolean repeats(Outcome other) {
    return returned() == other.returned()
        && value.match(other.value) != Value.Match.DIFFERENT
        && differingArgument(other) < 0;
  }

  /** The first argument that the two calls left with different contents, or -1. */
  int differingArgument(Outcome other) {
    for (int i = 0; i < Math.min(arguments.size(), other.arguments.size()); i++) {
      Value mine = arguments.get(i);
      Value theirs = other.arguments.get(i);
      if (mine != null && theirs != null && mine.match(theirs) == Value.Match.DIFFERENT) {
        return i;
      }
    }
    return -1;
  }

  /** Words for a comment, such as {@code returns [1, 2]}, with an argument's contents if it is not -1. */
  String describe(int argument) {
    if (!returned()) {
      return "throws " + Literal.escape(thrown.getClass().getSimpleName());
    }
    if (argument >= 0) {
      return "gives its argument " + shorten(arguments.get(argument));
    }
    return (value instanceof Value.Items ? "yields " : "returns ") + shorten(value);
  }

  private static String shorten(Value value) {
    String text = value.toString();
    if (text.length() <= 200) {
      return text;
    }
    // Half of a Unicode escape would not compile, even in a comment.
    return text.substring(0, 200).replaceAll("\\\\+(u[0-9a-f]{0,3})?$", "") + "...";
  }
}
