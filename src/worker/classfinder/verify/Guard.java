package classfinder.verify;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Watches every call into the classes under test.
 *
 * <p>A method that blocks is interrupted, and one that is slow is not called again. No thread can be stopped safely,
 * so a call that spins or fills the heap ends the JVM, as one that exits does. The journal, a mapped file that survives
 * any such end, names the call, and {@code cf_mpi} starts again with that call banned.
 */
final class Guard implements AutoCloseable {
  /** Code of the classes under test. */
  interface Action {
    Object run() throws Throwable;
  }

  /** One method's name in the journal, and what its calls have cost. */
  static final class Account {
    private final String key;
    private final byte[] entry;
    private final int patience;
    private volatile int calls;
    private int ticks;

    Account(String key) {
      this(key, 1);
    }

    /** A static initializer may load a whole library, and runs only once, so it gets more time. */
    static Account ofInitializer(String key) {
      return new Account(key, 5);
    }

    private Account(String key, int patience) {
      this.key = key;
      this.patience = patience;
      this.entry = (key.substring(0, Math.min(key.length(), 1000)) + "\n").getBytes(StandardCharsets.UTF_8);
    }
  }

  // The journal's first byte; the account's key follows. protocol.cpp reads both.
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

  private final Map<String, String> bans;
  private final ByteBuffer journal;
  private final Thread worker = Thread.currentThread();
  private final Thread watchdog = new Thread(this::watch, "watchdog");
  private volatile Account current;
  private volatile boolean halting;
  private long lateSince;

  Guard(Plan plan) throws IOException {
    bans = new ConcurrentHashMap<>(plan.bans);
    if (plan.journal == null) {
      journal = ByteBuffer.allocate(JOURNAL_BYTES);
    } else {
      try (RandomAccessFile file = new RandomAccessFile(plan.journal, "rw")) {
        journal = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, JOURNAL_BYTES);
      }
    }
    watchdog.setDaemon(true);
    watchdog.start();
  }

  /** Why the account's method may not be called, or null. */
  String ban(Account account) {
    String how = bans.get(account.key);
    return how == null ? null : account.key + " " + how;
  }

  /** Runs the action. {@code extreme} marks numbers that, taken as a size, no memory could hold. */
  Object run(Account account, boolean extreme, Action action) throws Throwable {
    refuseIfBanned(account);
    Account outer = current;
    account.calls++;
    enter(account);
    try {
      return action.run();
    } catch (OutOfMemoryError e) {
      if (!extreme) {
        halt(OUT_OF_MEMORY);
      }
      throw new Abandoned(account.key + " ran out of memory");
    } finally {
      enter(outer);
      Thread.interrupted(); // Clears the flag, so that it does not reach the next call.
      refuseIfBanned(account);
    }
  }

  @Override
  public void close() {
    watchdog.interrupt();
  }

  private void refuseIfBanned(Account account) {
    if (!bans.isEmpty() && ban(account) != null) {
      throw new Abandoned(ban(account));
    }
  }

  private void enter(Account account) {
    if (halting) {
      return; // With the heap full, halting can throw in its turn, and the journal must still name the call.
    }
    current = account;
    if (account != null) {
      journal.put(1, account.entry);
    }
    journal.put(0, account == null ? IDLE : RUNNING);
  }

  private void halt(byte cause) {
    halting = true;
    journal.put(0, cause);
    Runtime.getRuntime().halt(1);
  }

  private void watch() {
    Account watched = null;
    int call = 0;
    int age = 0;
    while (pause()) {
      Account account = current;
      age = account != null && account == watched && account.calls == call ? age + 1 : 0;
      watched = account;
      if (account != null) {
        call = account.calls;
        inspect(account, age);
      }
    }
  }

  private void inspect(Account account, int age) {
    account.ticks++;
    int late = TICKS_BLOCKED * account.patience;
    if (age == late) {
      lateSince = workerNanos();
    } else if (age > TICKS_STUCK || age > late && workerNanos() - lateSince > NANOS_HUNG * account.patience) {
      halt(HUNG);
    } else if (age > late && worker.getState() != Thread.State.RUNNABLE) {
      bans.putIfAbsent(account.key, "blocks");
      worker.interrupt();
    } else if (age == 0 && account.ticks >= TICKS_SLOW && account.ticks * 10 > account.calls) {
      bans.putIfAbsent(account.key, "is too slow to be called often");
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
