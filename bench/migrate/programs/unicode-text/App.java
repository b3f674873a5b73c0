// replace: org.apache.commons.lang3
// to: jdk
// expect: same
import org.apache.commons.lang3.StringUtils;

public class App {

  public static void main(String[] args) throws Exception {
    String text = "\u2003a\u00a0\u001c";
    System.out.println(
        StringUtils.strip(text).length()
            + " "
            + StringUtils.isNumeric("\u0661")
            + " "
            + StringUtils.upperCase("stra\u00dfe")
            + " "
            + StringUtils.equalsIgnoreCase(null, text)
            + " "
            + StringUtils.replace("abc", "", "-"));
  }
}
