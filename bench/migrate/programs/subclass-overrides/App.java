// replace: java.util.Hashtable
// to: jdk
// expect: same
import java.util.Hashtable;
import java.util.Map;

public class App {
  static class Counting extends Hashtable<String, String> {
    int puts;

    @Override
    public synchronized String put(String key, String value) {
      puts++;
      return super.put(key, value);
    }
  }

  public static void main(String[] args) throws Exception {
    Counting table = new Counting();
    table.putAll(Map.of("a", "b"));
    System.out.println(table.puts);
  }
}
