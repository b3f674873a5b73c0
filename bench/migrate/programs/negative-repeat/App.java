// replace: org.apache.commons.lang3
// to: jdk
// expect: same
import org.apache.commons.lang3.StringUtils;

public class App {

  public static void main(String[] args) throws Exception {
    int width = args.length - 2;
    System.out.println(
        "["
            + StringUtils.repeat("-", width)
            + StringUtils.repeat("=", 2)
            + StringUtils.left("abc", width)
            + StringUtils.substring("abc", 7)
            + "]");
  }
}
