package classfinder.rule;

import classfinder.expr.Expr;
import classfinder.expr.ExprPrinter;
import classfinder.protocol.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the uses of one member become. In a message to the worker an expression is a tree, and in a
 * message from it, text.
 *
 * @param member a signature such as {@code add(int,java.lang.Object)}, or a constant's name
 * @param choices the rule's expression and then its alternatives; none if the member has no rule
 * @param reason why there are none, or else empty
 */
public record Rule(String owner, String member, List<Choice> choices, String reason) {
  public enum FoundBy {
    MAP,
    BODY,
    DOCUMENTATION,
    SEARCH,
    USER
  }

  public enum Verdict {
    AGREES,
    DIFFERS,
    UNTESTED
  }

  /**
   * One expression, and what running it showed.
   *
   * @param requires for a placeholder such as {@code $0}, the erased type that it must have, where
   *     that is narrower than its mapped type
   * @param keepsTypes whether the placeholders and the result have their original types instead of
   *     the mapped ones
   * @param calls how many calls returned on both sides
   * @param detail why it is untested, or what differs
   */
  public record Choice(
      Expr expression,
      FoundBy foundBy,
      Verdict verdict,
      List<Caveat> caveats,
      List<Difference> differences,
      Map<String, String> requires,
      boolean keepsTypes,
      int calls,
      String detail,
      String counterexample) {
    public static Choice fromJson(JsonObject json) {
      Map<String, String> requires = new TreeMap<>();
      json.objects("requires")
          .forEach(each -> requires.put(each.string("placeholder"), each.string("type")));
      return new Choice(
          Expr.fromJson(json.object("expression")),
          constant(FoundBy.class, json.string("found_by")),
          constant(Verdict.class, json.string("verdict")),
          json.objects("caveats").stream()
              .map(each -> new Caveat(each.string("when"), each.string("counterexample")))
              .toList(),
          json.objects("differences").stream().map(Difference::fromJson).toList(),
          requires,
          json.bool("keeps_types"),
          json.integer("calls"),
          json.string("detail"),
          json.string("counterexample"));
    }

    Map<String, Object> toJson() {
      return Map.of(
          "expression", ExprPrinter.toJava(expression),
          "found_by", word(foundBy),
          "verdict", word(verdict),
          "caveats",
              caveats.stream()
                  .map(each -> Map.of("when", each.when(), "counterexample", each.counterexample()))
                  .toList(),
          "differences", differences.stream().map(Difference::toJson).toList(),
          "requires",
              new TreeMap<>(requires)
                  .entrySet().stream()
                      .map(each -> Map.of("placeholder", each.getKey(), "type", each.getValue()))
                      .toList(),
          "keeps_types", keepsTypes,
          "calls", calls,
          "detail", detail,
          "counterexample", counterexample);
    }
  }

  /**
   * Inputs for which the original returns, and the expression gives another result or throws.
   *
   * @param when a {@link Condition}
   */
  public record Caveat(String when, String counterexample) {}

  /**
   * A way in which an expression or a type differs that the value of a returned result does not
   * show.
   *
   * @param when a {@link Condition}, or empty if none is known
   * @param original for {@code THROWS} the class of the exception, or empty if only the expression
   *     declares a checked one; and otherwise a few words
   * @param replacement the same; for {@code THROWS}, empty where the expression returns
   */
  public record Difference(Kind kind, String when, String original, String replacement) {
    /** All but the first two are about the result, or about any object of a mapped type. */
    public enum Kind {
      /** The original throws, and the expression throws something else or returns. */
      THROWS,
      /** Both throw the same exception, with another message. */
      MESSAGE,
      /** Only one is synchronized. */
      LOCKING,
      /** Only one can be changed. */
      MUTABILITY,
      /** Only one is a view of an argument or the receiver. */
      VIEW,
      /** Only one is a new object each time. */
      IDENTITY,
      /** Only one stores null, or can be asked for it. */
      NULLS,
      /** They iterate in different orders. */
      ORDER,
      /** {@code toString} differs. */
      TEXT,
      /** {@code equals} or {@code hashCode} differs. */
      EQUALITY,
      /** Only one can be iterated while it is changed. */
      CONCURRENT_MODIFICATION
    }

    public static Difference fromJson(JsonObject json) {
      return new Difference(
          constant(Kind.class, json.string("kind")),
          json.string("when"),
          json.string("original"),
          json.string("replacement"));
    }

    public Map<String, Object> toJson() {
      return Map.of(
          "kind", word(kind), "when", when, "original", original, "replacement", replacement);
    }
  }

  public static Rule fromJson(JsonObject json) {
    return new Rule(
        json.string("class"),
        json.string("member"),
        json.objects("choices").stream().map(Choice::fromJson).toList(),
        json.string("reason"));
  }

  public Map<String, Object> toJson() {
    return Map.of(
        "class",
        owner,
        "member",
        member,
        "choices",
        choices.stream().map(Choice::toJson).toList(),
        "reason",
        reason);
  }

  /** A constant as JSON spells it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
  }
}
