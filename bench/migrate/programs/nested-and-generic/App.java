// replace: java.util.Vector
// to: jdk
// expect: gone
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Vector;

public class App {
  record Row(Vector<Integer> cells) {}

  public static void main(String[] args) throws Exception {
    Map<String, Vector<Integer>> groups = new HashMap<>();
    groups.computeIfAbsent("a", key -> new Vector<>()).addElement(1);
    List<Vector<Integer>> all = new ArrayList<>(groups.values());
    for (Vector<Integer> each : all) {
      System.out.println(each.firstElement());
    }
    Vector<?>[] table = {all.get(0)};
    System.out.println(table[0].isEmpty());
    var row = new Row(all.get(0));
    System.out.println(row.cells().elementAt(0));
  }
}
