package classfinder.verify.guard;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Watches every call into the classes under test.
 *
 * <p>A method that blocks is interrupted, and one that is slow is not called again. One that has
 * often returned, and then spins or fills the heap, is stopped and not called again either. Any
 * other such call ends the JVM, as one that exits does. The journal, a mapped file that survives
 * any such end, names the call, and {@code cf_mpi} starts again with that call blocked.
 */
public final class Watchdog implements AutoCloseable {
  /** Code of the classes under test. */
  public interface Action {
    Object run() throws Throwable;
  }

  /** One expression's name in the journal, and what its calls have cost. */
  public static final class CallSite {
    private final String key;
    private final byte[] entry;
    private final int patience;
    private final AtomicInteger calls = new AtomicInteger();
    private int ticks;

    public CallSite(String key) {
      this(key, 1);
    }

    public String key() {
      return key;
    }

    /** A static initializer may load a whole library, and runs only once, so it gets more time. */
    static CallSite ofInitializer(String key) {
      return new CallSite(key, 5);
    }

    private CallSite(String key, int patience) {
      this.key = key;
      this.patience = patience;
      this.entry =
          (key.substring(0, Math.min(key.length(), 1000)) + "\n").getBytes(StandardCharsets.UTF_8);
    }
  }

  // The journal's first byte; the site's key follows. src/verify/protocol.cpp reads both.
  private static final byte IDLE = '-';
  private static final byte RUNNING = 'R';
  private static final byte HUNG = 'H';
  private static final byte OUT_OF_MEMORY = 'M';
  private static final int JOURNAL_BYTES = 4096;

  private static final int TICK_MILLIS = 50;
  private static final int TICKS_BLOCKED = 6;
  private static final int TICKS_STUCK = 300;
  private static final int TICKS_SLOW = 60;

  /** In processor time, so that a busy machine does not make a sound call look like a hang. */
  private static final long NANOS_HUNG = 1_000_000_000;

  /** After so many calls, a method has loaded what it needs, and can be given less time. */
  private static final int WARM_CALLS = 10;

  private static final long NANOS_HUNG_WHEN_WARM = 300_000_000;

  private final Map<String, String> blocked;
  private final ByteBuffer journal;
  private final Thread worker = Thread.currentThread();
  private final Thread thread = new Thread(this::watch, "watchdog");
  private volatile CallSite current;
  private volatile boolean halting;
  private long lateSince;

  /**
   * {@code blockedCalls} has the calls that ended earlier runs, as the journal named them, and how
   * they did.
   */
  public Watchdog(String journalFile, Map<String, String> blockedCalls) throws IOException {
    blocked = new ConcurrentHashMap<>(blockedCalls);
    try (RandomAccessFile file = new RandomAccessFile(journalFile, "rw")) {
      journal = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, JOURNAL_BYTES);
    }
    thread.setDaemon(true);
    thread.start();
  }

  /** Why the site's method may not be called, or null. */
  public String whyBlocked(CallSite site) {
    String how = blocked.get(site.key);
    return how == null ? null : site.key + " " + how;
  }

  /** Runs the action. {@code extreme} marks numbers that, taken as a size, no memory could hold. */
  public Object run(CallSite site, boolean extreme, Action action) throws Throwable {
    refuseIfBlocked(site);
    CallSite outer = current;
    site.calls.incrementAndGet();
    enter(site);
    try {
      return action.run();
    } catch (OutOfMemoryError e) {
      if (!extreme && site.calls.get() <= WARM_CALLS) {
        halt(OUT_OF_MEMORY);
      }
      // A method that has often returned keeps nothing of what it took.
      if (!extreme) {
        blocked.putIfAbsent(site.key, "exhausts the memory");
      }
      throw new TrialSkippedException(site.key + " ran out of memory");
    } finally {
      enter(outer);
      Thread.interrupted(); // Clears the flag, so that it does not reach the next call.
      refuseIfBlocked(site);
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void refuseIfBlocked(CallSite site) {
    if (!blocked.isEmpty() && whyBlocked(site) != null) {
      throw new TrialSkippedException(whyBlocked(site));
    }
  }

  private void enter(CallSite site) {
    if (halting) {
      return; // With the heap full, halting can throw in its turn, and the journal must still name
      // the call.
    }
    current = site;
    if (site != null) {
      journal.put(1, site.entry);
    }
    journal.put(0, site == null ? IDLE : RUNNING);
  }

  private void halt(byte cause) {
    halting = true;
    journal.put(0, cause);
    Runtime.getRuntime().halt(1);
  }

  private void watch() {
    CallSite watched = null;
    int call = 0;
    int age = 0;
    while (pause()) {
      CallSite site = current;
      age = site != null && site == watched && site.calls.get() == call ? age + 1 : 0;
      watched = site;
      if (site != null) {
        call = site.calls.get();
        inspect(site, age);
      }
    }
  }

  private void inspect(CallSite site, int age) {
    site.ticks++;
    boolean warm = site.calls.get() > WARM_CALLS;
    if (age == 1) {
      lateSince = workerNanos();
    } else if (age > TICKS_STUCK
        || age > 1 && workerNanos() - lateSince > NANOS_HUNG * site.patience) {
      halt(HUNG);
    } else if (age > 1 && warm && workerNanos() - lateSince > NANOS_HUNG_WHEN_WARM) {
      if (blocked.putIfAbsent(site.key, "hangs") == null) {
        stopWorker();
      }
    } else if (age > TICKS_BLOCKED * site.patience && worker.getState() != Thread.State.RUNNABLE) {
      blocked.putIfAbsent(site.key, "blocks");
      worker.interrupt();
    } else if (age == 0 && site.ticks >= TICKS_SLOW && site.ticks * 10 > site.calls.get()) {
      blocked.putIfAbsent(site.key, "is too slow to be called often");
    }
  }

  /** Throws an error into the call, which spares a new start. Java 20 and later cannot. */
  @SuppressWarnings({"deprecation", "removal"})
  private void stopWorker() {
    try {
      worker.stop();
    } catch (UnsupportedOperationException | NoSuchMethodError e) {
      halt(HUNG);
    }
  }

  @SuppressWarnings("deprecation") // Its successor, threadId, is not in Java 17.
  private long workerNanos() {
    return ManagementFactory.getThreadMXBean().getThreadCpuTime(worker.getId());
  }

  private static boolean pause() {
    try {
      Thread.sleep(TICK_MILLIS);
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }
}
