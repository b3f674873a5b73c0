// replace: java.util.Vector
// to: jdk
// expect: same
import java.util.ArrayList;
import java.util.List;
import java.util.Vector;

public class App {
  static String kind(List<?> rows) {
    return "list";
  }

  static String kind(ArrayList<?> rows) {
    return "array list";
  }

  public static void main(String[] args) throws Exception {
    System.out.println(kind(new Vector<String>()));
  }
}
