// replace: java.util.Vector
// to: jdk
// expect: same
import java.util.ArrayList;
import java.util.Vector;

public class App {

  public static void main(String[] args) throws Exception {
    for (Object each : new Object[] {new Vector<String>(), new ArrayList<String>()}) {
      System.out.println(each instanceof Vector);
    }
  }
}
