// replace: java.util.Vector
// to: jdk
// expect: same
import java.util.ArrayList;
import java.util.Vector;

public class App {

  public static void main(String[] args) throws Exception {
    Object rows = new Vector<String>();
    System.out.println(rows instanceof ArrayList);
  }
}
