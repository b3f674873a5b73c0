// replace: java.util.Vector,java.util.Enumeration
// to: jdk
// expect: gone
import java.util.Enumeration;
import java.util.Vector;

public class App {

  public static void main(String[] args) throws Exception {
    Vector<Integer> from = new Vector<>();
    Vector<Integer> to = new Vector<>();
    from.addElement(1);
    from.addElement(2);
    for (Enumeration<Integer> all = from.elements(); all.hasMoreElements(); ) {
      to.addElement(all.nextElement() * 2);
    }
    System.out.println(to);
  }
}
