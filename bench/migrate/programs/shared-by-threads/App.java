// replace: java.util.Vector
// to: jdk
// expect: same
import java.util.Vector;

public class App {
  static class Log {
    final Vector<Integer> lines = new Vector<>();

    void add(int line) {
      lines.addElement(line);
    }
  }

  public static void main(String[] args) throws Exception {
    Log log = new Log();
    Thread[] threads = new Thread[4];
    for (int i = 0; i < threads.length; i++) {
      threads[i] =
          new Thread(
              () -> {
                for (int n = 0; n < 200000; n++) {
                  log.add(n);
                }
              });
      threads[i].start();
    }
    for (Thread each : threads) {
      each.join();
    }
    System.out.println(log.lines.size());
  }
}
