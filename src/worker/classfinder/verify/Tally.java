package classfinder.verify;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What the trials of one pairing showed, short of a difference. */
final class Tally {
  private static final int MOST_RESULTS = 8;
  private static final int OFTEN = 4;

  /** Calls that returned on both sides. */
  int calls;
  int incomparable;
  int bothThrew;
  /** Calls that changed the object or an argument. */
  int effects;
  boolean changesObject;
  /** Calls whose result was read through at least one probe. */
  int probed;
  /** Words for an edge case in which the two differ, or null. */
  String edge;
  /** Whether in some edge case the original returned and the replacement threw. */
  boolean breaksCallers;
  /** Why the last trial that was abandoned was so, or null. */
  String obstacle;

  private final Map<String, Integer> results = new HashMap<>();
  private boolean meaningful;

  void result(Value value) {
    meaningful |= !value.isBlank();
    if (results.size() < MOST_RESULTS) {
      results.merge(value.toString(), 1, Integer::sum);
    }
  }

  /** Whether there was anything but null, false, zero, an argument handed back, and no effect. */
  boolean isTelling() {
    return meaningful || effects > 0;
  }

  /** The result, where they were not varied. Objects that were only handed back do not count. */
  Optional<String> onlyResult() {
    return results.keySet().stream().findAny();
  }

  boolean isVaried() {
    return results.size() > 1 || effects > 0;
  }

  /** Whether two unrelated methods would be unlikely to agree on so much. */
  boolean isConvincing() {
    return incomparable == 0 && (effects >= OFTEN || hasVariedResults());
  }

  /** Three different results, or two that both came often. */
  boolean hasVariedResults() {
    return results.size() > 2 || results.size() == 2 && results.values().stream().allMatch(count -> count >= OFTEN);
  }

  /** Whether the two accept and reject the same arguments, which is all that a precondition check does. */
  boolean rejectsAlike() {
    return edge == null && incomparable == 0 && bothThrew >= OFTEN && calls >= OFTEN;
  }
}
