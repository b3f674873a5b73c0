// replace: com.google.common
// to: jdk
// expect: same
import com.google.common.base.Preconditions;

public class App {

  public static void main(String[] args) throws Exception {
    int count = 0;
    Preconditions.checkArgument(args.length == 0, "call %s", count++);
    System.out.println(count);
    try {
      Preconditions.checkState(count == 0, "100% of %s", count);
    } catch (IllegalStateException e) {
      System.out.println(e.getMessage());
    }
    if (count > 5) Preconditions.checkState(count > 9);
    else System.out.println("small");
  }
}
