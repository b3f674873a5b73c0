package classfinder.protocol;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;

/**
 * The main loop of a worker that stays up: it reads a request, has it answered, and closes the
 * answer with a message of the type {@code done}. src/jvm/session.h is the other end.
 *
 * <p>The JVM's standard input is a socket, and carries the messages in both directions. So nothing
 * that is printed can corrupt them.
 */
public final class Server {
  private static final int QUOTED_FRAMES = 4;
  private static volatile boolean restart;

  /** Answers the requests of one command. */
  public interface Handler {
    /** May send any number of messages. What it throws fails this request alone. */
    void answer(JsonObject request, MessageWriter out) throws Exception;
  }

  private Server() {}

  /** Answers requests until the other end closes, and then ends the JVM. */
  public static void serve(Handler handler) {
    silenceStandardStreams();
    BufferedReader in =
        new BufferedReader(
            new InputStreamReader(new FileInputStream(FileDescriptor.in), StandardCharsets.UTF_8));
    MessageWriter out = new MessageWriter(new FileOutputStream(FileDescriptor.in));
    try {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String failure = answer(handler, line, out);
        out.send("done", Map.of("failure", failure, "restart", restart));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // The code that ran may have left threads and shutdown hooks behind.
    Runtime.getRuntime().halt(0);
  }

  /** Asks for a new JVM once this request is answered, as when a thread cannot be stopped. */
  public static void restartAfterThisRequest() {
    restart = true;
  }

  /** Gives the code that a worker runs no input, and drops what it prints. */
  public static void silenceStandardStreams() {
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    System.setOut(nowhere);
    System.setErr(nowhere);
    System.setIn(InputStream.nullInputStream());
  }

  /** The cause of a failure, or "". */
  private static String answer(Handler handler, String line, MessageWriter out) {
    try {
      handler.answer(JsonObject.parse(line), out);
      return "";
    } catch (MalformedMessageException e) {
      return e.getMessage();
    } catch (Exception | Error e) {
      if (e instanceof VirtualMachineError) {
        restartAfterThisRequest();
      }
      return e + " at " + Arrays.stream(e.getStackTrace()).limit(QUOTED_FRAMES).toList();
    }
  }
}
