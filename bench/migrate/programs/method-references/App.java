// replace: java.util.Vector
// to: jdk
// expect: gone
import java.util.List;
import java.util.Vector;
import java.util.function.Function;

public class App {

  public static void main(String[] args) throws Exception {
    Vector<Integer> ids = new Vector<>();
    List.of(2, 0, 1).forEach(ids::addElement);
    List.of(0).forEach(ids::removeElement);
    Function<Vector<Integer>, Integer> first = Vector::firstElement;
    System.out.println(first.apply(ids) + " " + ids);
  }
}
