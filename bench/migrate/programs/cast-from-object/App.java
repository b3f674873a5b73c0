// replace: java.util.Vector
// to: jdk
// expect: gone
import java.util.HashMap;
import java.util.Map;
import java.util.Vector;

public class App {

  public static void main(String[] args) throws Exception {
    Map<String, Object> beans = new HashMap<>();
    Vector<String> names = new Vector<>();
    names.addElement("a");
    beans.put("names", names);
    System.out.println(((Vector<?>) beans.get("names")).firstElement());
  }
}
