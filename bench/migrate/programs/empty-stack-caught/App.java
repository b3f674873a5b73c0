// replace: java.util.Stack
// to: jdk
// expect: same
import java.util.EmptyStackException;
import java.util.Stack;

public class App {
  static String top(Stack<String> open) {
    return open.peek();
  }

  public static void main(String[] args) throws Exception {
    Stack<String> open = new Stack<>();
    try {
      System.out.println(top(open));
    } catch (EmptyStackException e) {
      System.out.println("empty");
    }
  }
}
