// replace: java.util.Vector
// to: jdk
// expect: same
import java.util.Vector;

public class App {

  public static void main(String[] args) throws Exception {
    Vector<String> rows = new Vector<>();
    try {
      rows.elementAt(2);
    } catch (ArrayIndexOutOfBoundsException e) {
      System.out.println("none");
    }
  }
}
