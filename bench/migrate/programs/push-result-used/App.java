// replace: java.util.Stack
// to: jdk
// expect: same
import java.util.Stack;

public class App {

  public static void main(String[] args) throws Exception {
    Stack<String> open = new Stack<>();
    String top = open.push("a");
    System.out.println(top + open.search("a"));
  }
}
