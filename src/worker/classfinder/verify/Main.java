package classfinder.verify;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the plan in the file that the one argument names. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws IOException {
    Reply reply = new Reply(new PrintStream(System.out, false, StandardCharsets.UTF_8));
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    System.setOut(nowhere);
    System.setErr(nowhere);
    System.setIn(InputStream.nullInputStream());

    Plan plan = Plan.parse(Files.readAllLines(Path.of(arguments[0])));
    try (Guard guard = new Guard(plan)) {
      Side query = new Side(true, plan.query, guard, reply);
      Side candidate = new Side(false, plan.candidate, guard, reply);
      new Verifier(plan, query, candidate, reply).run();
      reply.done();
    } catch (Abandoned e) {
      reply.failed(e.getMessage());
    } catch (RuntimeException | LinkageError e) {
      reply.failed("the harness failed: " + e);
    }
    // The classes under test may have left threads and shutdown hooks behind.
    Runtime.getRuntime().halt(0);
  }
}
