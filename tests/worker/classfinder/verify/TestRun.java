package classfinder.verify;

import classfinder.expr.Expr;
import classfinder.expr.LinkedExpr;
import classfinder.expr.Members;
import classfinder.expr.Types;
import classfinder.verify.check.CheckOptions;
import classfinder.verify.check.ClassPair;
import classfinder.verify.check.MethodResult;
import classfinder.verify.guard.IsolatedLoader;
import classfinder.verify.guard.Watchdog;
import classfinder.verify.trial.ClassUnderTest;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Checks two classes in this JVM. The map pairs the members that have the same signature, unless a
 * test changes it. The alternatives are the members whose types fit, with the arguments in order or
 * reversed.
 */
public final class TestRun {
  /** The folder of the tests' classes. A URL escapes the spaces of a path. */
  public static final String CLASSES =
      Path.of(
              URI.create(
                  TestRun.class.getProtectionDomain().getCodeSource().getLocation().toString()))
          .toString();

  public long seed = 1;
  public boolean repair = true;
  public boolean strict;

  /** However busy the machine is. */
  public int seconds = 3600;

  private final Class<?> original;
  private final Class<?> replacement;
  private final List<ClassPair.MethodSpec> methods = new ArrayList<>();
  private final List<Expr> map = new ArrayList<>();
  private Map<String, MethodResult> results;

  public TestRun(Class<?> original, Class<?> replacement) {
    this.original = original;
    this.replacement = replacement;
    for (Executable from : Members.of(original)) {
      Expr.MethodRef ref = Members.refOf(from);
      List<Expr> alternatives = new ArrayList<>();
      Members.of(replacement).forEach(to -> addIfFits(from, to, alternatives));
      methods.add(new ClassPair.MethodSpec(ref, alternatives));
      List<String> parameters =
          ref.parameters().stream()
              .map(type -> type.replace(Types.name(original), Types.name(replacement)))
              .toList();
      Executable twin = Members.find(replacement, new Expr.MethodRef(ref.name(), parameters));
      map.add(twin == null ? null : LinkedExpr.of(replacement, twin).expr());
    }
  }

  /** Maps the first method whose signature starts so to its first alternative of a name. */
  public TestRun map(String start, String name) {
    int method = indexOf(start);
    map.set(
        method,
        methods.get(method).alternatives().stream()
            .filter(each -> nameOf(each).equals(name))
            .findFirst()
            .orElseThrow());
    return this;
  }

  /** Of the first method whose signature starts so. */
  public MethodResult result(String start) {
    return results().get(methods.get(indexOf(start)).method().signature());
  }

  /** Such as {@code DIFFERS}, or {@code REPAIRED shift[1, 0]}. */
  public String verdict(String start) {
    MethodResult result = result(start);
    if (result.repair() < 0) {
      return result.verdict().name();
    }
    Expr.Invocation call =
        (Expr.Invocation) methods.get(indexOf(start)).alternatives().get(result.repair());
    return "REPAIRED "
        + nameOf(call)
        + call.arguments().stream().map(each -> ((Expr.Parameter) each).index()).toList();
  }

  /** The signatures that got a verdict. */
  public List<String> with(MethodResult.Verdict verdict) {
    return results().keySet().stream()
        .filter(method -> results.get(method).verdict() == verdict)
        .toList();
  }

  /** By signature. */
  public Map<String, MethodResult> results() {
    if (results == null) {
      List<MethodResult> checked = check();
      results = new LinkedHashMap<>();
      IntStream.range(0, methods.size())
          .forEach(i -> results.put(methods.get(i).method().signature(), checked.get(i)));
    }
    return results;
  }

  static String newJournal() throws IOException {
    File journal = File.createTempFile("journal", null);
    journal.deleteOnExit();
    return journal.getPath();
  }

  private List<MethodResult> check() {
    CheckOptions options =
        new CheckOptions(seed, 60, repair, strict, System.nanoTime() + seconds * 1_000_000_000L);
    try (Watchdog watchdog = new Watchdog(newJournal(), Map.of())) {
      return new ClassPair(
              load(true, original, watchdog), load(false, replacement, watchdog), methods, options)
          .check(map);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ClassUnderTest load(boolean isOriginal, Class<?> type, Watchdog watchdog) {
    IsolatedLoader loader =
        new IsolatedLoader(
            isOriginal ? "original" : "replacement", List.of(CLASSES), missing -> {});
    return new ClassUnderTest(isOriginal, loader.load(type.getName()), loader, watchdog);
  }

  private void addIfFits(Executable from, Executable to, List<Expr> alternatives) {
    Class<?> result = Members.resultOf(from);
    boolean resultFits =
        result == void.class && !(to instanceof Constructor) || fits(Members.resultOf(to), result);
    if (!resultFits
        || Members.needsReceiver(from) != Members.needsReceiver(to)
        || from.getParameterCount() != to.getParameterCount()) {
      return;
    }
    Expr.Invocation call = (Expr.Invocation) LinkedExpr.of(replacement, to).expr();
    List<Expr> reversed = new ArrayList<>(call.arguments());
    Collections.reverse(reversed);
    for (List<Expr> order :
        reversed.size() < 2 ? List.of(reversed) : List.of(call.arguments(), reversed)) {
      if (IntStream.range(0, order.size())
          .allMatch(
              i ->
                  fits(
                      from.getParameterTypes()[((Expr.Parameter) order.get(i)).index()],
                      to.getParameterTypes()[i]))) {
        alternatives.add(new Expr.Invocation(call.owner(), call.method(), call.receiver(), order));
      }
    }
  }

  private boolean fits(Class<?> given, Class<?> wanted) {
    List<Class<?>> own = List.of(original, replacement);
    return given != void.class && Types.converts(given, wanted)
        || own.contains(given) && own.contains(wanted)
        || Types.function(given) != null && Types.function(wanted) != null;
  }

  private int indexOf(String start) {
    return IntStream.range(0, methods.size())
        .filter(i -> methods.get(i).method().signature().startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  private static String nameOf(Expr call) {
    return ((Expr.Invocation) call).method().name();
  }
}
