package classfinder.verify.trial;

import static org.junit.Assert.assertEquals;

import classfinder.verify.TestRun;
import classfinder.verify.check.MethodResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import javax.tools.ToolProvider;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CounterexamplePrinterTest {
  /**
   * Every method but the constructor and {@code peek} differs from that of {@link Other}, and so
   * gets a script.
   */
  public static class One {
    final int[][] cells = {{7}};

    String tag() {
      return "one\n\\u000a \u00e9" + "\u00e9".repeat(100);
    }

    public String scalars(byte a, short b, long c, float d, char e, BigDecimal f, Long g) {
      return tag();
    }

    public String overloaded(Object item) {
      return tag();
    }

    public String overloaded(int index) {
      return tag();
    }

    public String arrays(double[][] matrix, String... rest) {
      return tag();
    }

    public String containers(Set<String> a, Map<String, Long> b, Iterator<Long> c, Optional<?> d) {
      return tag();
    }

    public String others(LongStream a, TimeUnit b, Writer c, Map.Entry<String, String> d) {
      return tag();
    }

    public String functions(Comparator<String> a, Consumer<Object> b, Supplier<List<Long>> c) {
      return tag();
    }

    public String combine(BiFunction<String, String, String> a, Runnable b) {
      return tag();
    }

    public String files(java.io.File a, Path b, java.io.InputStream c) {
      return tag();
    }

    public String own(One other) {
      return tag();
    }

    public int[][] cells() {
      return cells;
    }

    public int peek() {
      return cells[0][0];
    }
  }

  public static class Other extends One {
    @Override
    String tag() {
      return "other";
    }

    public String own(Other other) {
      return tag();
    }

    @Override
    public int[][] cells() {
      return new int[][] {cells[0].clone()};
    }
  }

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void counterexamplesCompile() throws IOException {
    TestRun run = new TestRun(One.class, Other.class);
    run.repair = false;
    StringBuilder source = new StringBuilder("class Examples { void run() throws Exception {\n");
    for (Map.Entry<String, MethodResult> entry : run.results().entrySet()) {
      MethodResult row = entry.getValue();
      boolean sound = entry.getKey().startsWith("<init>") || entry.getKey().startsWith("peek");
      assertEquals(entry.getKey() + row.detail(), sound, row.counterexample().isEmpty());
      source.append("{\n").append(row.counterexample()).append("\n}\n");
    }
    Path file =
        Files.writeString(folder.getRoot().toPath().resolve("Examples.java"), source + "} }");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-cp", TestRun.CLASSES, file.toString());
    assertEquals(errors.toString(StandardCharsets.UTF_8), 0, status);
  }
}
