// replace: org.joda.time
// to: jdk
// expect: same
import org.joda.time.DateTime;
import org.joda.time.DateTimeZone;

public class App {

  public static void main(String[] args) throws Exception {
    int millis = 2_000_000_000;
    System.out.println(
        new DateTime(0L, DateTimeZone.UTC).plus(millis).plusMillis(millis).getDayOfYear());
  }
}
