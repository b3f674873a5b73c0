// replace: deprecated
// to: jdk
// expect: gone
import java.math.BigDecimal;

public class App {

  public static void main(String[] args) throws Exception {
    System.out.println(new BigDecimal("2.55").setScale(1, BigDecimal.ROUND_HALF_UP));
    System.out.println(BigDecimal.TEN.divide(new BigDecimal(3), 2, BigDecimal.ROUND_DOWN));
  }
}
