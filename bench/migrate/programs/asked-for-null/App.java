// replace: com.google.common
// to: jdk
// expect: same
import com.google.common.collect.ImmutableList;
import java.util.List;

public class App {

  public static void main(String[] args) throws Exception {
    List<String> modes = ImmutableList.of("a", "b");
    System.out.println(modes.contains(System.getProperty("none")));
  }
}
