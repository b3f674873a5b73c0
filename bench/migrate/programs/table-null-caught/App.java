// replace: java.util.Hashtable
// to: jdk
// expect: same
import java.util.Hashtable;

public class App {
  static void store(Hashtable<String, String> names, String value) {
    names.put("key", value);
  }

  public static void main(String[] args) throws Exception {
    Hashtable<String, String> names = new Hashtable<>();
    try {
      store(names, System.getProperty("none"));
      System.out.println("stored");
    } catch (NullPointerException e) {
      System.out.println("refused");
    }
  }
}
