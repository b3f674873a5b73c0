package classfinder.verify.check;

/**
 * How to check a map.
 *
 * @param sequences the trials of a method that keeps its name; any other faces three times as many
 * @param strict whether a difference in an edge case counts
 * @param deadline the value of {@link System#nanoTime} after which no test starts
 */
public record CheckOptions(
    long seed, int sequences, boolean repair, boolean strict, long deadline) {
  public boolean hasTime() {
    return System.nanoTime() - deadline < 0;
  }
}
