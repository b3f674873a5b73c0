// replace: java.util.Stack
// to: jdk
// expect: gone
import java.util.Stack;

public class App {

  public static void main(String[] args) throws Exception {
    Stack<String> open = new Stack<>();
    open.push(null);
    open.push("a");
    System.out.println(open.pop() + open.peek() + open.empty() + open.size());
  }
}
