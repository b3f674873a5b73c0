// replace: com.google.common
// to: jdk
// expect: same
import com.google.common.base.Optional;

public class App {

  public static void main(String[] args) throws Exception {
    Optional<String> name = Optional.absent();
    System.out.println("name: " + name);
  }
}
