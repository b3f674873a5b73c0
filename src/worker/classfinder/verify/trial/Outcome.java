package classfinder.verify.trial;

import java.util.List;
import java.util.Objects;

/**
 * What one call did on one side.
 *
 * @param thrown null if it returned
 * @param object the result itself
 * @param value its copy
 * @param source which object the result is
 * @param written copies of what the call may write to: its arguments, and then the receiver's
 *     sinks; null for one that cannot change
 */
public record Outcome(
    Throwable thrown, Object object, Value value, Source source, List<Value> written) {
  /** Where a result comes from. */
  public enum Source {
    RECEIVER,
    ARGUMENT,
    OTHER
  }

  static Outcome threw(Throwable thrown) {
    return new Outcome(thrown, null, Value.Word.VOID, Source.OTHER, List.of());
  }

  public boolean returned() {
    return thrown == null;
  }

  /** Whether another call on the same side did the same. */
  public boolean repeats(Outcome other) {
    return returned() == other.returned()
        && value.match(other.value) != Value.Match.DIFFERENT
        && firstWrittenOtherwise(other, 0) < 0;
  }

  /** Whether both threw, with the same message. */
  public boolean sharesMessage(Outcome other) {
    return !returned()
        && !other.returned()
        && Objects.equals(thrown.getMessage(), other.thrown.getMessage());
  }

  /** Whether the two calls left different contents at a position of {@link #written}. */
  public boolean wroteOtherwise(Outcome other, int position) {
    Value mine = written.get(position);
    Value theirs = other.written.get(position);
    return mine != null && theirs != null && mine.match(theirs) == Value.Match.DIFFERENT;
  }

  /** The first such position from {@code start} on, or -1. */
  public int firstWrittenOtherwise(Outcome other, int start) {
    for (int i = start; i < Math.min(written.size(), other.written.size()); i++) {
      if (wroteOtherwise(other, i)) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Words for what tells this outcome of a call from the other side's, such as {@code returns [1,
   * 2]}.
   */
  public String describe(Call call, Outcome other) {
    if (!returned()) {
      return "throws " + Literal.escape(thrown.getClass().getSimpleName());
    }
    int position =
        value.match(other.value) == Value.Match.DIFFERENT ? -1 : firstWrittenOtherwise(other, 0);
    if (position >= 0) {
      return (position < call.arguments().size() ? "leaves its argument as " : "has written ")
          + shorten(written.get(position));
    }
    if (call.pair().original.givesOwn
        && other.returned()
        && (source == Source.RECEIVER) != (other.source == Source.RECEIVER)) {
      return source == Source.RECEIVER
          ? "returns the object itself"
          : object == null ? "returns nothing" : "returns another object";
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
