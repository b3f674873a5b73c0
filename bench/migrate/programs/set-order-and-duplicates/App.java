// replace: com.google.common
// to: jdk
// expect: same
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;

public class App {

  public static void main(String[] args) throws Exception {
    System.out.println(ImmutableSet.of("c", "a", "b", "e", "d"));
    String first = "a";
    System.out.println(ImmutableSet.of(first, args.length == 0 ? "a" : "b").size());
    System.out.println(ImmutableMap.of("z", 1, "y", 2, "x", 3).keySet());
  }
}
