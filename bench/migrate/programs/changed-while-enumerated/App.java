// replace: java.util.Vector,java.util.Enumeration
// to: jdk
// expect: same
import java.util.Enumeration;
import java.util.Vector;

public class App {
  static final Vector<Integer> queue = new Vector<>();

  static void visit(int node) {
    if (node < 4) {
      queue.addElement(node + 1);
    }
  }

  public static void main(String[] args) throws Exception {
    queue.addElement(1);
    for (Enumeration<Integer> all = queue.elements(); all.hasMoreElements(); ) {
      visit(all.nextElement());
    }
    System.out.println(queue);
  }
}
