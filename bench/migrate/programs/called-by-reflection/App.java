// replace: java.util.Vector
// to: jdk
// expect: same
import java.lang.reflect.Method;
import java.util.Vector;

public class App {
  public static int count(Vector<String> rows) {
    return rows.size();
  }

  public static void main(String[] args) throws Exception {
    Method count = App.class.getMethod("count", Vector.class);
    System.out.println(count.invoke(null, new Vector<String>()));
  }
}
