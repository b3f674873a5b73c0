// replace: com.google.common
// to: jdk
// expect: same
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;

public class App {

  public static void main(String[] args) throws Exception {
    List<Integer> ids = new ArrayList<>(List.of(1, 2));
    List<String> texts = Lists.transform(ids, id -> "#" + id);
    Iterable<Integer> odd = Iterables.filter(ids, id -> id % 2 == 1);
    ids.add(3);
    System.out.println(texts + " " + Iterables.size(odd));
  }
}
