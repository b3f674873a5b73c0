// replace: com.google.common
// to: jdk
// expect: gone
import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

public class App {
  static int half(int size, String what) {
    checkArgument(size > 0, "the %s has the size %s", what, size);
    checkState(!what.isEmpty());
    return size / 2;
  }

  public static void main(String[] args) throws Exception {
    for (int size : new int[] {1, 0}) {
      try {
        System.out.println(half(size, "cake"));
      } catch (IllegalArgumentException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
