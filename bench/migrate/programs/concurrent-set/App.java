// replace: com.google.common
// to: jdk
// expect: same
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;

public class App {

  public static void main(String[] args) throws Exception {
    Set<Integer> open = Sets.newConcurrentHashSet();
    open.addAll(List.of(1, 2, 3));
    for (int each : open) {
      open.remove(each);
    }
    System.out.println(open);
  }
}
