// replace: com.google.common
// to: jdk
// expect: same
import com.google.common.base.Strings;

public class App {

  public static void main(String[] args) throws Exception {
    String name = System.getProperty("none");
    System.out.println(Strings.nullToEmpty(/* may be unset */ name).length());
  }
}
