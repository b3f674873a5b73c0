package classfinder.verify.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A copy of a result that no longer depends on either side's classes, and can be compared across
 * them.
 */
public sealed interface Value {

  /** Ordered from best to worst. */
  enum Match {
    SAME,
    UNKNOWN,
    DIFFERENT;

    public static Match of(boolean same) {
      return same ? SAME : DIFFERENT;
    }

    Match and(Match other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  /** Compares the original's value, which is this one, with the replacement's. */
  Match match(Value other);

  /** Whether it is one of the ways to say "nothing": null, false, 0, -1, NaN or empty. */
  boolean isBlank();

  /** About how many items it has in all. */
  default int size() {
    return 1;
  }

  /** Null, a boolean, an enum constant or a class. */
  record Word(String text) implements Value {
    public static final Word NULL = new Word("null");
    public static final Word VOID = new Word("nothing");

    @Override
    public Match match(Value other) {
      return Match.of(other instanceof Word word && text.equals(word.text));
    }

    @Override
    public boolean isBlank() {
      return equals(NULL) || equals(VOID) || text.equals("false");
    }

    @Override
    public String toString() {
      return text;
    }
  }

  record Text(String text) implements Value {
    @Override
    public Match match(Value other) {
      return Match.of(other instanceof Text that && text.equals(that.text));
    }

    @Override
    public boolean isBlank() {
      return text.isEmpty();
    }

    @Override
    public int size() {
      return 1 + text.length() / 4;
    }

    @Override
    public String toString() {
      return Literal.quote(text);
    }
  }

  record Numeric(Number number) implements Value {
    @Override
    public Match match(Value other) {
      if (!(other instanceof Numeric that)) {
        return Match.DIFFERENT;
      }
      double tolerance = Math.max(tolerance(), that.tolerance());
      if (tolerance == 0) {
        return Match.of(number.equals(that.number) || toString().equals(that.toString()));
      }
      double a = number.doubleValue();
      double b = that.number.doubleValue();
      double scale = Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
      return Match.of(
          Double.compare(a, b) == 0
              || Double.isFinite(scale) && Math.abs(a - b) <= tolerance * scale);
    }

    /** Two right algorithms round differently. */
    private double tolerance() {
      return number instanceof Float ? 1e-5 : number instanceof Double ? 1e-9 : 0;
    }

    @Override
    public boolean isBlank() {
      double value = number.doubleValue();
      return value == 0 || value == -1 || Double.isNaN(value);
    }

    @Override
    public String toString() {
      return number.toString();
    }
  }

  /**
   * What an array, collection, iterator or the like holds. Only the original's promise of an order
   * counts.
   */
  record Items(List<Value> items, boolean ordered) implements Value {
    @Override
    public Match match(Value other) {
      if (other instanceof Opaque) {
        return Match.UNKNOWN;
      }
      if (!(other instanceof Items that) || items.size() != that.items.size()) {
        return Match.DIFFERENT;
      }
      Match match = Match.SAME;
      for (int i = 0; i < items.size(); i++) {
        match = match.and(items.get(i).match(that.items.get(i)));
      }
      return ordered || match != Match.DIFFERENT
          ? match
          : matchInAnyOrder(new ArrayList<>(that.items));
    }

    private Match matchInAnyOrder(List<Value> left) {
      Match match = Match.SAME;
      for (Value item : items) {
        int at = 0;
        while (at < left.size() && item.match(left.get(at)) == Match.DIFFERENT) {
          at++;
        }
        if (at == left.size()) {
          return Match.DIFFERENT;
        }
        match = match.and(item.match(left.remove(at)));
      }
      return match;
    }

    @Override
    public boolean isBlank() {
      return items.isEmpty();
    }

    @Override
    public int size() {
      return 1 + items.stream().mapToInt(Value::size).sum();
    }

    @Override
    public String toString() {
      Stream<String> texts = items.stream().map(Value::toString);
      // The order of a hash table may change from run to run.
      return (ordered ? texts : texts.sorted()).collect(Collectors.joining(", ", "[", "]"));
    }
  }

  /**
   * An object of any other class.
   *
   * @param content what it shows of itself, or null
   */
  record Opaque(String type, Value content) implements Value {
    @Override
    public Match match(Value other) {
      if (!(other instanceof Opaque that)) {
        return other instanceof Items ? Match.UNKNOWN : Match.DIFFERENT;
      }
      if (content == null || that.content == null) {
        return Match.UNKNOWN;
      }
      Match match = content.match(that.content);
      // Different classes may print one value differently.
      return match == Match.DIFFERENT && !type.equals(that.type) ? Match.UNKNOWN : match;
    }

    @Override
    public boolean isBlank() {
      return false;
    }

    @Override
    public int size() {
      return content == null ? 1 : content.size();
    }

    @Override
    public String toString() {
      return Literal.escape(type) + (content == null ? "" : " " + content);
    }
  }
}
