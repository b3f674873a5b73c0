package classfinder.protocol;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/**
 * Sends messages to {@code cf_mpi}. They have a file of their own, since the code that a worker
 * runs may print.
 */
public final class MessageWriter {
  private final OutputStream out;

  public MessageWriter(OutputStream out) {
    this.out = out;
  }

  /** Writes the line at once, so that it survives a sudden end of the JVM. */
  public synchronized void send(String type, Map<String, ?> members) {
    Map<String, Object> message = new TreeMap<>(members);
    message.put("type", type);
    try {
      out.write((Json.write(message) + "\n").getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
