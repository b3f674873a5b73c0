package classfinder.verify;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import classfinder.protocol.JsonObject;
import classfinder.protocol.MessageWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.Test;

public class MainTest {
  private static final String NEW =
      """
{"to": {"kind": "call", "owner": "java.lang.StringBuilder", "method": {"name": "<init>", "parameters": ["java.lang.String"]},
        "arguments": [{"kind": "argument", "index": 0}]}}""";

  /** {@code $this.toString().NAME()} */
  private static final String CHAIN =
      """
{"to": {"kind": "call", "owner": "java.lang.String", "method": {"name": "%s", "parameters": []}, "arguments": [],
        "receiver": {"kind": "call", "owner": "java.lang.StringBuilder", "receiver": {"kind": "this"},
                     "method": {"name": "toString", "parameters": []}, "arguments": []}}}""";

  private static final String REQUEST =
      """
{"original": {"name": "java.lang.StringBuffer", "class_path": []},
 "replacement": {"name": "java.lang.StringBuilder", "class_path": []},
 "methods": [{"from": {"name": "<init>", "parameters": ["java.lang.String"]}, "alternatives": []},
             {"from": {"name": "length", "parameters": []}, "alternatives": []},
             {"from": {"name": "toString", "parameters": []}, "alternatives": []}],
 "maps": [{"replacements": [%1$s, %2$s, %4$s]}, {"replacements": [%1$s, %3$s, %4$s]}],
 "blocked": [], "journal": "%5$s", "seconds": 3600, "seed": 18446744073709551615, "sequences": 20,
 "repair": true, "strict": false}""";

  @Test
  public void checksEachMapOfLongerExpressions() throws IOException {
    List<JsonObject> replies = answer(request());
    assertEquals(2, replies.size());
    assertEquals("agrees", replies.get(0).objects("methods").get(1).string("verdict"));
    String report =
        replies.get(1).objects("methods").stream()
            .map(each -> each.string("counterexample"))
            .toList()
            .toString();
    assertTrue(report, report.contains("replacement.toString().isEmpty();"));
  }

  @Test
  public void failsOnAMalformedRequest() throws IOException {
    for (String broken :
        List.of(
            "",
            request().replace("\"seed\"", "\"sead\""),
            request().replace("\"this\"", "\"that\""))) {
      assertTrue(answer(broken).get(0).string("cause").startsWith("malformed message: "));
    }
  }

  @Test
  public void asksForAClassThatIsMissing() throws IOException {
    List<JsonObject> replies = answer(request().replace("java.lang.StringBuffer", "no.Such"));
    assertEquals("no.Such", replies.get(0).string("class"));
    assertEquals("failed", replies.get(1).string("type"));
  }

  private static String request() throws IOException {
    return REQUEST.formatted(
        NEW,
        CHAIN.formatted("length"),
        CHAIN.formatted("isEmpty"),
        CHAIN.formatted("intern"),
        TestRun.newJournal());
  }

  private static List<JsonObject> answer(String request) throws IOException {
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    Main.answer(request, new MessageWriter(sent));
    return sent.toString(StandardCharsets.US_ASCII).lines().map(JsonObject::parse).toList();
  }
}
