package classfinder.rule;

import static org.junit.Assert.assertEquals;

import java.util.Optional;
import org.junit.Test;

public class ConditionTest {
  @Test
  public void readsWhatItWrites() {
    Condition condition =
        Condition.of(
            new Condition.Test(Condition.Predicate.NULL, 1),
            new Condition.Test(Condition.Predicate.BEYOND, 0, Condition.RECEIVER),
            new Condition.Test(Condition.Predicate.LOCALE, Condition.NONE));
    String text =
        "$1 is null and $0 is past the end of $this and the default locale is not English";
    assertEquals(text, condition.toString());
    assertEquals(Optional.of(condition), Condition.parse(text));
  }

  @Test
  public void aConditionInOtherWordsCannotBeTested() {
    assertEquals(Optional.empty(), Condition.parse("$0 is null and the moon is full"));
    assertEquals(Optional.empty(), Condition.parse(""));
  }
}
