package classfinder.verify;

import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** The lines that go back to {@code cf_mpi}. A tag sets them apart from whatever the classes under test print. */
final class Reply {
  private final PrintStream out;
  private final Set<String> missing = new HashSet<>();

  Reply(PrintStream out) {
    this.out = out;
  }

  /** A later verdict on the same method replaces an earlier one. */
  void verdict(Row row) {
    Pairing repair = row.repair;
    send(
        "verdict",
        row.match.from(),
        row.verdict.name(),
        Integer.toString(row.calls),
        row.detail,
        row.counterexample,
        repair == null ? "" : repair.candidate.signature,
        repair == null ? "" : repair.order.stream().map(String::valueOf).collect(Collectors.joining(",")));
  }

  /** Asks for a class that one side could not load. */
  void missing(String side, String name) {
    if (missing.add(side + name)) {
      send("missing", side, name);
    }
  }

  void failed(String message) {
    send("failed", message);
  }

  /** Says that the time limit left some tests or repairs undone. */
  void late() {
    send("late");
  }

  void done() {
    send("done");
  }

  private void send(String... fields) {
    StringBuilder line = new StringBuilder("\n@cf");
    for (String field : fields) {
      line.append('\t').append(field.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n"));
    }
    out.println(line);
    out.flush();
  }
}
