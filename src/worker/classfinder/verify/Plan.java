package classfinder.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What to run, as {@code cf_mpi} writes it: lines of fields between tabs, each named by its first. */
final class Plan {
  /** A class by its binary name, and the jars and folders that hold its code. */
  record Code(String name, List<String> classPath) {}

  /** One row of a method map. {@code to} is empty for a method without replacement. */
  record Match(String from, String to, List<Integer> order) {}

  Code query;
  Code candidate;
  long seed = 1;
  int sequences = 60;
  int seconds = 120;
  boolean repair = true;
  boolean strict;
  /** The file in which {@link Guard} notes the call under way, or null. */
  String journal;

  final List<Match> methods = new ArrayList<>();
  /** The mapper's next-best answers, best first. */
  final List<Match> alternatives = new ArrayList<>();
  /** The calls that ended earlier runs, as the journal named them, and how they did. */
  final Map<String, String> bans = new HashMap<>();

  static Plan parse(List<String> lines) {
    Plan plan = new Plan();
    for (String line : lines) {
      plan.read(List.of(line.split("\t", -1)));
    }
    return plan;
  }

  private void read(List<String> fields) {
    String value = fields.get(1);
    switch (fields.get(0)) {
      case "query" -> query = new Code(value, fields.subList(2, fields.size()));
      case "candidate" -> candidate = new Code(value, fields.subList(2, fields.size()));
      case "seed" -> seed = Long.parseUnsignedLong(value);
      case "sequences" -> sequences = Integer.parseInt(value);
      case "seconds" -> seconds = Integer.parseInt(value);
      case "repair" -> repair = Boolean.parseBoolean(value);
      case "strict" -> strict = Boolean.parseBoolean(value);
      case "journal" -> journal = value;
      case "method" -> methods.add(match(fields));
      case "alternative" -> alternatives.add(match(fields));
      case "ban" -> bans.put(value, fields.get(2));
      default -> throw new IllegalArgumentException("unknown line in the plan: " + fields.get(0));
    }
  }

  private static Match match(List<String> fields) {
    List<Integer> order =
        Arrays.stream(fields.get(3).split(",")).filter(s -> !s.isEmpty()).map(Integer::valueOf).toList();
    return new Match(fields.get(1), fields.get(2), order);
  }
}
