package classfinder.rules.check;

import classfinder.rules.value.Snapshot;
import classfinder.rules.value.TestFolder;
import java.util.List;

/**
 * What one run did, in snapshots.
 *
 * @param thrown null if it returned
 * @param effects the state of each operand afterwards, and then the changes to files
 */
record Observation(Throwable thrown, Object result, List<Object> effects) {
  static final Snapshot.Word NOTHING = new Snapshot.Word("nothing");

  private static final int LONGEST_TEXT = 160;

  boolean returned() {
    return thrown == null;
  }

  /** Equal for two runs that did the same. */
  Object outcome() {
    return returned() ? List.of(result, effects) : thrown.getClass();
  }

  /** Words for what tells it from another run, such as {@code returns [1, 2]}. */
  String describe(Observation other) {
    String text = "returns " + Snapshot.describe(result);
    if (!returned()) {
      text = "throws " + thrown.getClass().getSimpleName();
    } else if (other.returned() && !effects.equals(other.effects)) {
      int at = 0;
      while (effects.get(at).equals(other.effects.get(at))) {
        at++;
      }
      String what =
          at == effects.size() - 1
              ? "changes these files: "
              : at == 0 ? "leaves $this as " : "leaves $" + (at - 1) + " as ";
      text = what + Snapshot.describe(effects.get(at));
    }
    text = TestFolder.withoutRoot(text).replaceAll("[^ -~]", "?");
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
  }
}
