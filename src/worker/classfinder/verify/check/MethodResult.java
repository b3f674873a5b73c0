package classfinder.verify.check;

import classfinder.expr.Expr;
import java.util.List;

/**
 * The verdict on one method of a map.
 *
 * @param calls those that returned on both sides, if it agrees
 * @param detail what differs, why it is untested, or a remark; may be empty
 * @param counterexample Java statements, or empty
 * @param repair the index of the alternative that takes the place of the map's answer, or -1
 */
public record MethodResult(
    Verdict verdict, int calls, String detail, String counterexample, int repair) {
  /** As in docs/verify.md. */
  public enum Verdict {
    UNMAPPED,
    AGREES,
    DIFFERS,
    UNTESTED
  }

  /** For a map of which nothing can be run. */
  public static List<MethodResult> allUntested(List<Expr> map, String reason) {
    return map.stream()
        .map(to -> to == null ? of(Verdict.UNMAPPED, "", "") : untested(reason))
        .toList();
  }

  static MethodResult of(Verdict verdict, String detail, String counterexample) {
    return new MethodResult(verdict, 0, detail, counterexample, -1);
  }

  static MethodResult untested(String reason) {
    return of(Verdict.UNTESTED, reason, "");
  }
}
