// replace: deprecated
// to: jdk
// expect: same
import java.util.IdentityHashMap;
import java.util.Map;

public class App {

  public static void main(String[] args) throws Exception {
    Integer one = new Integer(1);
    Integer other = new Integer(1);
    System.out.println(one == other);
    Map<Object, String> seen = new IdentityHashMap<>();
    seen.put(new Long(2), "a");
    seen.put(new Long(2), "b");
    System.out.println(seen.size());
  }
}
