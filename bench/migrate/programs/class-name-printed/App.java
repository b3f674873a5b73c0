// replace: java.util.Vector
// to: jdk
// expect: same
import java.util.Vector;

public class App {

  public static void main(String[] args) throws Exception {
    Vector<String> rows = new Vector<>();
    System.out.println(rows.getClass().getName());
    Object other = new Vector<String>();
    System.out.println(other.getClass().getName());
  }
}
