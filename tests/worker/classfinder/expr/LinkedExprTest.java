package classfinder.expr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.Test;

public class LinkedExprTest {
  private static final Expr FIRST = new Expr.Parameter(0);
  private static final Expr SECOND = new Expr.Parameter(1);

  @Test
  public void takesItsParametersInTheOriginalsOrder() throws Throwable {
    LinkedExpr insert =
        link(
            call("java.util.ArrayList", "add int java.lang.Object", new Expr.This(), SECOND, FIRST),
            Object.class,
            int.class);
    assertEquals(List.of(Object.class, int.class), insert.parameters());
    assertFalse(insert.keepsArguments());
    List<String> list = new ArrayList<>(List.of("b"));
    insert.evaluate(list, new Object[] {"a", 0});
    assertEquals(List.of("a", "b"), list);
    assertEquals("$this.add($1, $0)", insert.toString());
  }

  @Test
  public void evaluatesChainsFieldsAndNestedCalls() throws Throwable {
    Expr charset = new Expr.StaticField("java.nio.charset.StandardCharsets", "UTF_16BE");
    Expr bytes = call("java.lang.String", "getBytes java.nio.charset.Charset", FIRST, charset);
    Expr encoder = call("java.util.Base64", "getEncoder", null);
    LinkedExpr encode =
        link(
            call("java.util.Base64.Encoder", "encodeToString byte[]", encoder, bytes),
            String.class);
    assertEquals("AGE=", encode.evaluate(null, new Object[] {"a"}));
    assertEquals(
        "java.util.Base64.getEncoder().encodeToString($0.getBytes(java.nio.charset.StandardCharsets.UTF_16BE))",
        encode.toString());
    assertThrows(NullPointerException.class, () -> encode.evaluate(null, new Object[] {null}));
  }

  @Test
  public void packsVarargsUnlessTheyAreAnArray() throws Throwable {
    String asList = "asList java.lang.Object[]";
    assertEquals(
        List.of(),
        link(call("java.util.Arrays", asList, null, new Expr.Omitted()))
            .evaluate(null, new Object[0]));
    Expr one = call("java.util.Arrays", asList, null, FIRST);
    assertEquals(List.of("a"), link(one, String.class).evaluate(null, new Object[] {"a"}));
    assertEquals(
        List.of(1, 2),
        link(one, Object[].class).evaluate(null, new Object[] {new Object[] {1, 2}}));
  }

  @Test
  public void saysWhatDoesNotFit() {
    Map<Expr, String> reasons =
        Map.of(
            call("no.Such", "f", null),
            "the class no.Such is missing; name its jar with --classpath",
            call("java.lang.String", "length", null),
            "the class that was loaded does not implement length()",
            call("java.lang.Math", "abs int", null, FIRST),
            "the original has no argument $0",
            new Expr.StaticField("java.lang.Math", "TAUON"),
            "the class that was loaded has no field TAUON");
    reasons.forEach(
        (expr, reason) ->
            assertEquals(reason, assertThrows(LinkException.class, () -> link(expr)).getMessage()));
  }

  /** {@code method} is a name and parameter types, between spaces. */
  private static Expr call(String owner, String method, Expr receiver, Expr... arguments) {
    List<String> words = List.of(method.split(" "));
    return new Expr.Invocation(
        owner,
        new Expr.MethodRef(words.get(0), words.subList(1, words.size())),
        receiver,
        List.of(arguments));
  }

  private static LinkedExpr link(Expr expr, Class<?>... given) {
    return new LinkedExpr(expr, ClassLoader.getPlatformClassLoader(), List.of(given));
  }
}
