package classfinder.protocol;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.Test;

public class JsonTest {
  @Test
  public void readsWhatItWrites() {
    Object value =
        Map.of(
            "a\"\\\n",
            Arrays.asList(
                "caf\u00e9 \ud83d\ude00\0",
                BigInteger.valueOf(-7),
                true,
                null,
                List.of(),
                Map.of()));
    assertEquals(value, Json.parse(Json.write(value)));
    assertEquals(List.of("/\b\f\n\r\t"), Json.parse(" [ \"\\/\\b\\f\\n\\r\\t\" ] "));
  }

  @Test
  public void writesNoHalfOfASurrogatePair() {
    assertEquals("\"a?\"", Json.write("a\ud83d"));
  }

  @Test
  public void refusesWhatIsNotJson() {
    for (String text :
        List.of(
            "",
            "{",
            "[1,]",
            "{\"a\" 1}",
            "{a: 1}",
            "\"a",
            "\"\\x\"",
            "\"\\u12g4\"",
            "1 2",
            "1-",
            "nul")) {
      assertThrows(text, MalformedMessageException.class, () -> Json.parse(text));
    }
  }

  @Test
  public void namesAKeyThatIsMissingOrOfAnotherType() {
    JsonObject message = JsonObject.parse("{\"text\": 1, \"big\": 4294967296}");
    assertEquals(
        "malformed message: text is no String",
        assertThrows(MalformedMessageException.class, () -> message.string("text")).getMessage());
    assertEquals(
        "malformed message: flag is missing",
        assertThrows(MalformedMessageException.class, () -> message.bool("flag")).getMessage());
    assertThrows(MalformedMessageException.class, () -> message.integer("big"));
  }
}
