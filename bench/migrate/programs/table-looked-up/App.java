// replace: java.util.Hashtable
// to: jdk
// expect: gone
import java.util.Hashtable;

public class App {

  public static void main(String[] args) throws Exception {
    Hashtable<String, Integer> ages = new Hashtable<>();
    ages.put("ann", 3);
    System.out.println(ages.get("ann") + " " + ages.contains(3) + " " + ages.containsKey("bob"));
  }
}
