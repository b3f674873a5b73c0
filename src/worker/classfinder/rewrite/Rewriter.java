package classfinder.rewrite;

import classfinder.rewrite.edit.FileEditor;
import classfinder.rewrite.flow.MovingTypes;
import classfinder.rewrite.flow.Obstacle;
import classfinder.rewrite.plan.Replacement;
import classfinder.rewrite.plan.Unit;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.Job;
import classfinder.rewrite.source.Syntax;
import classfinder.rewrite.source.Use;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;

/**
 * Applies a plan, compiles the result, and takes back the units that fail, until none does. A unit
 * also fails if a call beside it comes to mean another overload.
 */
final class Rewriter {
  /** From then on, all suspects of a fault are taken back at once. */
  private static final int CAREFUL_ROUNDS = 3;

  /** Where the new code fails, in the old text. */
  private record Fault(
      CompilationUnitTree unit, int start, int end, String reason, String detail) {}

  private final Job job;
  private final Compilation code;
  private final SourceSet sources;
  private final MovingTypes moving;
  private final List<Unit> units;
  private final Map<Use, Unit> unitOfUse = new HashMap<>();
  private final Map<String, CompilationUnitTree> byPath = new HashMap<>();
  private final Map<String, Draft> drafts = new TreeMap<>();

  Rewriter(Job job, SourceSet sources, MovingTypes moving, List<Unit> units) {
    this.job = job;
    this.sources = sources;
    this.moving = moving;
    this.units = units;
    code = job.project().code;
    units.forEach(unit -> unit.uses.forEach(use -> unitOfUse.put(use, unit)));
    code.units.forEach(unit -> byPath.put(code.fileOf(unit).path(), unit));
  }

  /** By path. Units that fail get an obstacle. */
  Map<String, Draft> run() throws IOException {
    for (int round = 0; ; round++) {
      draft();
      List<Fault> faults = drafts.isEmpty() ? List.of() : check();
      if (faults.isEmpty()) {
        return drafts;
      }
      Map<Unit, Obstacle> failing = new LinkedHashMap<>();
      for (Fault fault : faults) {
        List<Use> suspects = suspectsOf(fault);
        if (suspects.stream().noneMatch(each -> failing.containsKey(unitOfUse.get(each)))
            || round >= CAREFUL_ROUNDS) {
          suspects.stream()
              .limit(round < CAREFUL_ROUNDS ? 1 : Long.MAX_VALUE)
              .forEach(
                  each ->
                      failing.putIfAbsent(
                          unitOfUse.get(each),
                          new Obstacle(fault.reason, fault.detail, each.path())));
        }
      }
      failing.forEach(Unit::leave);
    }
  }

  private void draft() {
    Map<CompilationUnitTree, List<Replacement>> byFile = new HashMap<>();
    units.stream()
        .filter(unit -> unit.obstacle() == null)
        .flatMap(unit -> unit.replacements.stream())
        .forEach(
            each ->
                byFile
                    .computeIfAbsent(
                        each.use().path().getCompilationUnit(), key -> new ArrayList<>())
                    .add(each));
    drafts.clear();
    byFile.forEach(
        (unit, replacements) ->
            drafts.put(code.fileOf(unit).path(), new Draft(job, moving, unit, replacements)));
  }

  private List<Fault> check() throws IOException {
    Compilation after =
        sources.compile(
            sources.files.stream()
                .map(
                    each -> drafts.containsKey(each.path()) ? drafts.get(each.path()).result : each)
                .toList());
    List<Fault> faults = new ArrayList<>();
    for (Compilation.CompileError error : after.errors) {
      String path = error.file() == null ? sources.files.get(0).path() : error.file().path();
      IntUnaryOperator back =
          drafts.containsKey(path) ? drafts.get(path)::oldPosition : position -> position;
      faults.add(
          new Fault(
              byPath.get(path),
              back.applyAsInt(error.start()),
              back.applyAsInt(Math.max(error.start(), error.end() - 1)),
              "the result would not compile",
              error.message()));
    }
    for (CompilationUnitTree unit :
        faults.isEmpty() ? after.units : List.<CompilationUnitTree>of()) {
      compareCalls(after, unit, faults);
    }
    return faults;
  }

  /** Each call that is no use must still be there, with the same parameter types. */
  private void compareCalls(Compilation after, CompilationUnitTree unit, List<Fault> faults) {
    String path = after.fileOf(unit).path();
    Draft draft = drafts.get(path);
    Set<String> calls = new HashSet<>();
    forEachCall(
        after,
        unit,
        (call, method) ->
            calls.add(
                (draft == null ? after.end(call) - 1 : draft.oldPosition(after.end(call) - 1))
                    + method.getSimpleName().toString()
                    + parametersOf(method, after::nameOf)));
    Set<Tree> replaced =
        draft == null
            ? Set.of()
            : draft.editor.edits().stream()
                .map(each -> each.replacement().use().path().getLeaf())
                .collect(Collectors.toSet());
    forEachCall(
        code,
        byPath.get(path),
        (call, method) -> {
          String key =
              (draft == null ? code.end(call) - 1 : draft.outsideSplices(code.end(call) - 1))
                  + method.getSimpleName().toString();
          if (!replaced.contains(call.getLeaf())
              && !calls.contains(key + parametersOf(method, code::nameOf))
              && !isRetyped(method, calls, key)) {
            faults.add(
                new Fault(
                    byPath.get(path),
                    code.start(call),
                    code.end(call),
                    "a call would mean another overload",
                    method.getSimpleName().toString()));
          }
        });
  }

  /**
   * Whether some of the method's own parameters have moved, or it is an override that was renamed.
   */
  private boolean isRetyped(ExecutableElement method, Set<String> calls, String key) {
    String pattern =
        method.getParameters().stream()
            .map(
                each ->
                    "("
                        + Pattern.quote(code.nameOf(each.asType()))
                        + "|"
                        + Pattern.quote(moving.mappedName(each.asType()))
                        + ")")
            .collect(Collectors.joining(","));
    return job.project().isOwn(method)
        && calls.stream()
            .anyMatch(
                each ->
                    each.startsWith(key + ":")
                        && each.substring(key.length() + 1).matches(pattern));
  }

  private static String parametersOf(ExecutableElement method, Function<TypeMirror, String> name) {
    return method.getParameters().stream()
        .map(each -> name.apply(each.asType()))
        .collect(Collectors.joining(",", ":", ""));
  }

  private static void forEachCall(
      Compilation in, CompilationUnitTree unit, BiConsumer<TreePath, ExecutableElement> visit) {
    Syntax.forEach(
        new TreePath(unit),
        path -> {
          if (!Syntax.arguments(path).isEmpty()
              && in.isWritten(path)
              && in.element(path) instanceof ExecutableElement method) {
            visit.accept(path, method);
          }
        });
  }

  /**
   * The uses that may have caused a fault, the likeliest first: those at its place, or else those
   * whose declarations it names, or else those in ever more code around it.
   */
  private List<Use> suspectsOf(Fault fault) {
    Draft draft = drafts.get(code.fileOf(fault.unit).path());
    List<FileEditor.Edit> edits = draft == null ? List.of() : draft.editor.edits();
    List<TreePath> around = new ArrayList<>();
    Syntax.forEach(
        new TreePath(fault.unit),
        path ->
            around.addAll(
                code.start(path) <= fault.start
                        && fault.start < code.end(path)
                        && (path.getLeaf() instanceof StatementTree
                            || path.getLeaf() instanceof MethodTree)
                    ? List.of(path)
                    : List.of()));
    Collections.reverse(around);
    List<FileEditor.Edit> nearest =
        edits.stream()
            .sorted(Comparator.comparingInt(each -> Math.abs(each.start() - fault.start)))
            .toList();
    List<Use> suspects = within(edits, fault.start, fault.end + 1);
    for (int i = 0; i < around.size() && suspects.isEmpty(); i++) {
      suspects = within(nearest, code.start(around.get(i)), code.end(around.get(i)));
      suspects = suspects.isEmpty() ? declaring(around.get(i)) : suspects;
    }
    suspects = suspects.isEmpty() ? within(edits, 0, Integer.MAX_VALUE) : suspects;
    return suspects.isEmpty()
        ? units.stream()
            .filter(unit -> unit.obstacle() == null)
            .map(unit -> unit.uses.get(0))
            .toList()
        : suspects;
  }

  private static List<Use> within(List<FileEditor.Edit> edits, int start, int end) {
    return edits.stream()
        .filter(each -> each.start() < end && start < each.end())
        .map(each -> each.replacement().use())
        .toList();
  }

  private List<Use> declaring(TreePath scope) {
    Set<Element> named = new HashSet<>();
    Syntax.forEach(
        scope,
        path -> {
          named.add(code.element(path));
          named.addAll(
              code.element(path) instanceof ExecutableElement method
                  ? method.getParameters()
                  : List.of());
        });
    return units.stream()
        .filter(
            unit -> unit.obstacle() == null && unit.declarations.stream().anyMatch(named::contains))
        .map(unit -> unit.uses.get(0))
        .toList();
  }
}
