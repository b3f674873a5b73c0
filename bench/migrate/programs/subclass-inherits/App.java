// replace: java.util.Vector
// to: jdk
// expect: gone
import java.util.Vector;

public class App {
  static class Names extends Vector<String> {
    void twice(String name) {
      addElement(name);
      addElement(name);
    }
  }

  public static void main(String[] args) throws Exception {
    Names names = new Names();
    names.twice("a");
    System.out.println(names.elementAt(1) + names.size());
  }
}
