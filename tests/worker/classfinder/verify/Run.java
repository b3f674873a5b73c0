package classfinder.verify;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Verifies two classes in this JVM. The map pairs the members that have the same signature. */
final class Run {
  static final String CLASSES = ownFolder();

  final Plan plan = new Plan();
  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
  private Map<String, Row> rows;

  Run(Class<?> query, Class<?> candidate) {
    plan.query = new Plan.Code(query.getName(), List.of(CLASSES));
    plan.candidate = new Plan.Code(candidate.getName(), List.of(CLASSES));
    plan.sequences = 40;
    plan.seconds = 3600; // However busy the machine is.
    for (Member member : Members.of(query).values()) {
      Member twin = Members.of(candidate).get(member.signature.replace(Types.name(query), Types.name(candidate)));
      boolean fits = twin != null && (member.isVoid() || !twin.isVoid());
      if (member.kind != Member.Kind.CONSTANT && member.kind != Member.Kind.BUILDER) {
        plan.methods.add(new Plan.Match(member.signature, fits ? twin.signature : "", Pairing.sameOrder(member)));
      }
    }
  }

  /** The row of the first method whose signature starts so. */
  Row row(String start) {
    return rows().values().stream().filter(row -> row.match.from().startsWith(start)).findFirst().orElseThrow();
  }

  String verdict(String start) {
    Row row = row(start);
    return row.repair == null ? row.verdict.name() : "REPAIRED " + row.repair.candidate.name + row.repair.order;
  }

  /** What would go back to {@code cf_mpi}. */
  String reply() {
    rows();
    return sent.toString(StandardCharsets.UTF_8);
  }

  Map<String, Row> rows() {
    if (rows == null) {
      Reply reply = new Reply(new PrintStream(sent, false, StandardCharsets.UTF_8));
      try (Guard guard = new Guard(plan)) {
        Side query = new Side(true, plan.query, guard, reply);
        rows = new Verifier(plan, query, new Side(false, plan.candidate, guard, reply), reply).run();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return rows;
  }

  /** A URL escapes the spaces of a path. */
  private static String ownFolder() {
    return Path.of(URI.create(Run.class.getProtectionDomain().getCodeSource().getLocation().toString())).toString();
  }
}
