package classfinder.expr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.Test;

public class ExprPrinterTest {
  @Test
  public void printsWhatJavacParsed() {
    for (String text :
        List.of(
            "$0 == null ? \"\" : $0",
            "($0 + $1) * -(-$2) - ($0 - 1)",
            "!($0 instanceof java.lang.String) && ((java.lang.Integer) $1).intValue() > 0",
            "(java.lang.Object) (-1)",
            "(new int[] {1, 2})[$0.length]",
            "new java.util.ArrayList<>($this.stream().map(x -> x.name).toList())",
            "$0.toArray(java.lang.String[]::new).getClass() == int[].class",
            "new byte[$0][]",
            "if (!$0) throw new java.lang.IllegalStateException();")) {
      assertEquals(text, ExprPrinter.toJava(TestExprs.parse(text)));
    }
  }

  @Test
  public void dropsNeedlessParentheses() {
    assertEquals("$0 + $1 * 2", ExprPrinter.toJava(TestExprs.parse("(($0) + ($1 * 2))")));
  }

  @Test
  public void literalsKeepTheirValues() {
    for (Object value :
        Arrays.asList(null, true, 7, 1L << 40, 0.5, 1e20f, '\'', "a\"\\u0041\n\u00e9\0")) {
      assertEquals(value, Literals.valueOf((Expr.Literal) Literals.of(value)));
    }
    assertEquals(-1, Literals.valueOf(new Expr.Literal("0xFFFF_FFFF")));
    assertEquals(8L, Literals.valueOf(new Expr.Literal("010L")));
    assertEquals("(byte) (-1)", ExprPrinter.toJava(Literals.of((byte) -1)));
    assertThrows(LinkException.class, () -> Literals.valueOf(new Expr.Literal("2147483649")));
  }
}
