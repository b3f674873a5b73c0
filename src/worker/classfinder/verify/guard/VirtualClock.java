package classfinder.verify.guard;

/**
 * The clock that the classes under test read, once {@link ClockAgent} has redirected them. Each
 * call of a trial has its own time, so both sides see the same, and so does every run with that
 * seed.
 *
 * <p>The three readers have the names and types of the JDK's methods that they stand in for.
 */
public final class VirtualClock {
  /**
   * Code that reads the clock more often than this in one call is waiting for it, so it starts to
   * move.
   */
  private static final int MOST_STILL_READS = 1000;

  private static long millis = 1_000_000_000_000L;
  private static int readsInCall;
  private static long reads;

  private VirtualClock() {}

  public static void set(long epochMillis) {
    millis = epochMillis;
    readsInCall = 0;
  }

  /** How often it has been read in all. */
  public static long reads() {
    return reads;
  }

  public static long currentTimeMillis() {
    reads++;
    return ++readsInCall > MOST_STILL_READS ? ++millis : millis;
  }

  public static long nanoTime() {
    return currentTimeMillis() * 1_000_000;
  }

  public static long getNanoTimeAdjustment(long offsetSeconds) {
    return (currentTimeMillis() - offsetSeconds * 1000) * 1_000_000;
  }
}
