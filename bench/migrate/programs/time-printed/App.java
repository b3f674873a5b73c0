// replace: org.joda.time
// to: jdk
// expect: same
import org.joda.time.DateTime;
import org.joda.time.DateTimeZone;
import org.joda.time.LocalTime;

public class App {

  public static void main(String[] args) throws Exception {
    DateTime noon = new DateTime(2024, 3, 1, 12, 0, DateTimeZone.UTC);
    System.out.println(noon.plusDays(1));
    System.out.println(new LocalTime(9, 0));
  }
}
