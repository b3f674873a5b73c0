// replace: java.util.Hashtable
// to: jdk
// expect: same
import java.util.Hashtable;

public class App {

  public static void main(String[] args) throws Exception {
    Hashtable<String, Integer> ages = new Hashtable<>();
    for (String name : "ann bob cy dee eve flo".split(" ")) {
      ages.put(name, name.length());
    }
    for (String name : ages.keySet()) {
      System.out.println(name);
    }
  }
}
