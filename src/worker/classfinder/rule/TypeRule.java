package classfinder.rule;

import classfinder.protocol.JsonObject;
import java.util.List;
import java.util.Map;

/** What a class becomes wherever it is a type, and how objects of the two differ. */
public record TypeRule(String from, String to, List<Rule.Difference> differences) {
  public static TypeRule fromJson(JsonObject json) {
    return new TypeRule(
        json.string("from"),
        json.string("to"),
        json.objects("differences").stream().map(Rule.Difference::fromJson).toList());
  }

  public Map<String, Object> toJson() {
    return Map.of(
        "from",
        from,
        "to",
        to,
        "differences",
        differences.stream().map(Rule.Difference::toJson).toList());
  }
}
