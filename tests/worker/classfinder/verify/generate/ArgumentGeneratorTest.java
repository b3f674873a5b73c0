package classfinder.verify.generate;

import static org.junit.Assert.assertEquals;

import classfinder.verify.TestRun;
import classfinder.verify.check.MethodResult.Verdict;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Test;

/**
 * A method agrees or differs only if its arguments can be made, and what it does with them can be
 * seen.
 */
public class ArgumentGeneratorTest {
  public interface Shape {
    int corners();

    int sides();
  }

  public static final class Polygon implements Shape {
    private final int count;

    public Polygon(int count) {
      this.count = count;
    }

    @Override
    public int corners() {
      return count;
    }

    @Override
    public int sides() {
      return count;
    }
  }

  public static final class Token {
    final int id;

    Token(int id) {
      this.id = id;
    }
  }

  public static Token token(int id) {
    return new Token(id);
  }

  public static class Tools {
    int offset() {
      return 0;
    }

    public int corners(Shape shape) {
      return shape.corners() + offset();
    }

    public int id(Token token) {
      return token.id + offset();
    }

    public int first(InputStream in) throws IOException {
      return in.read() + offset();
    }

    public int first(Reader in) throws IOException {
      return in.read() + offset();
    }

    public int size(String text, Charset charset) {
      return text.getBytes(charset).length + offset();
    }

    public long length(File file) {
      return file.isFile() ? file.length() + offset() : -1;
    }

    public void save(Path path, int number) throws IOException {
      Files.writeString(path, "" + (number + offset()));
    }

    public void put(OutputStream out, int value) throws IOException {
      out.write(value + offset());
    }
  }

  public static class OffByOne extends Tools {
    @Override
    int offset() {
      return 1;
    }
  }

  public static class Sink {
    final OutputStream out;

    public Sink(OutputStream out) {
      this.out = out;
    }

    public void put(int value) throws IOException {
      out.write(value);
    }

    public void putTwice(int value) throws IOException {
      out.write(value);
      out.write(value);
    }
  }

  public static class LazySink extends Sink {
    public LazySink(OutputStream out) {
      super(out);
    }

    @Override
    public void putTwice(int value) throws IOException {
      out.write(value);
    }
  }

  @Test
  public void makesImplementationsStreamsAndFiles() {
    TestRun same = new TestRun(Tools.class, Tools.class);
    assertEquals(
        same.results().toString(), List.copyOf(same.results().keySet()), same.with(Verdict.AGREES));
    TestRun wrong = new TestRun(Tools.class, OffByOne.class);
    assertEquals(wrong.results().toString(), 8, wrong.with(Verdict.DIFFERS).size());
  }

  @Test
  public void seesWhatAnObjectWritesToTheStreamThatItWasMadeWith() {
    TestRun run = new TestRun(Sink.class, LazySink.class);
    assertEquals("AGREES", run.verdict("put("));
    assertEquals("DIFFERS", run.verdict("putTwice("));
  }
}
