package classfinder.verify.guard;

import static org.junit.Assert.assertEquals;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import org.junit.Test;

public class ClockAgentTest {
  @Test
  @SuppressWarnings("JavaUtilDate") // The classes under test use it.
  public void eachOfTheJdksClocksShowsTheVirtualTime() {
    long time = 1_234_567_890_123L;
    VirtualClock.set(time);
    assertEquals(time, Instant.now().toEpochMilli());
    assertEquals(time, ZonedDateTime.now(ZoneOffset.UTC).toInstant().toEpochMilli());
    assertEquals(time, new Date().getTime());
    assertEquals(time, new GregorianCalendar().getTimeInMillis());
    assertEquals(time, Calendar.getInstance().getTimeInMillis());
  }
}
