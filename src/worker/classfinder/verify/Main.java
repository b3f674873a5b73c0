package classfinder.verify;

import classfinder.expr.Expr;
import classfinder.protocol.JsonObject;
import classfinder.protocol.MalformedMessageException;
import classfinder.protocol.MessageWriter;
import classfinder.verify.check.ClassPair;
import classfinder.verify.check.MethodResult;
import classfinder.verify.guard.IsolatedLoader;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.guard.Watchdog;
import classfinder.verify.trial.ClassUnderTest;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Answers the request in the file that the first argument names, with messages in the file that the
 * second names.
 */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws IOException {
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    System.setOut(nowhere);
    System.setErr(nowhere);
    System.setIn(InputStream.nullInputStream());
    try (OutputStream replies = new FileOutputStream(arguments[1])) {
      answer(Files.readString(Path.of(arguments[0])), new MessageWriter(replies));
    }
    // The classes under test may have left threads and shutdown hooks behind.
    Runtime.getRuntime().halt(0);
  }

  /**
   * Sends {@code verdicts} for each map, in order, or else {@code failed}; and {@code missing} at
   * any time.
   */
  public static void answer(String message, MessageWriter out) throws IOException {
    try {
      VerifyRequest request = VerifyRequest.fromJson(JsonObject.parse(message));
      try (Watchdog watchdog = new Watchdog(request.journal(), request.blockedCalls())) {
        checkMaps(request, watchdog, out);
      }
    } catch (TrialSkippedException | MalformedMessageException e) {
      out.send("failed", Map.of("cause", e.getMessage()));
    } catch (RuntimeException | LinkageError e) {
      out.send(
          "failed",
          Map.of(
              "cause",
              "the worker failed: "
                  + e
                  + " at "
                  + Arrays.stream(e.getStackTrace()).limit(3).toList()));
    }
  }

  private static void checkMaps(VerifyRequest request, Watchdog watchdog, MessageWriter out) {
    ClassUnderTest original = load(true, request.original(), watchdog, out);
    ClassUnderTest replacement = load(false, request.replacement(), watchdog, out);
    String obstacle = original.loader.initialize(original.type, watchdog);
    obstacle =
        obstacle != null ? obstacle : replacement.loader.initialize(replacement.type, watchdog);
    ClassPair classes =
        obstacle == null
            ? new ClassPair(original, replacement, request.methods(), request.options())
            : null;
    for (List<Expr> map : request.maps()) {
      List<MethodResult> results =
          classes == null ? MethodResult.allUntested(map, obstacle) : classes.check(map);
      out.send(
          "verdicts",
          Map.of(
              "methods",
              results.stream().map(Main::toJson).toList(),
              "late",
              !request.options().hasTime()));
    }
  }

  private static ClassUnderTest load(
      boolean isOriginal, VerifyRequest.ClassSpec spec, Watchdog watchdog, MessageWriter out) {
    String role = isOriginal ? "original" : "replacement";
    Set<String> asked = new HashSet<>();
    IsolatedLoader loader =
        new IsolatedLoader(
            role,
            spec.classPath(),
            name -> {
              if (asked.add(name)) {
                out.send("missing", Map.of("side", role, "class", name));
              }
            });
    return new ClassUnderTest(isOriginal, loader.load(spec.name()), loader, watchdog);
  }

  private static Map<String, Object> toJson(MethodResult result) {
    Map<String, Object> json = new TreeMap<>();
    json.put("verdict", result.verdict().name().toLowerCase(Locale.ROOT));
    json.put("calls", result.calls());
    json.put("detail", result.detail());
    json.put("counterexample", result.counterexample());
    json.put("repair", result.repair() < 0 ? null : result.repair());
    return json;
  }
}
