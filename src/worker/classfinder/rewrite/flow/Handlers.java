package classfinder.rewrite.flow;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.UnionType;

/** Finds the places in the project that may catch what an expression throws. */
public final class Handlers {
  /**
   * A catch clause, or the class literal of an exception, as in a test that expects it.
   *
   * @param isNear whether it is in the expression's own method
   * @param readsException whether it may look at the exception's message
   */
  public record Handler(TypeMirror type, TreePath place, boolean isNear, boolean readsException) {}

  private final CrossReference project;
  private final Compilation code;
  private final Map<Element, List<Handler>> ofCallers = new HashMap<>();
  private final Map<Tree, List<TreePath>> expected = new HashMap<>();

  public Handlers(CrossReference project) {
    this.project = project;
    code = project.code;
    for (Element each : project.referenced()) {
      for (TreePath name :
          each instanceof TypeElement && code.isA(each.asType(), "java.lang.Throwable")
              ? project.references(each)
              : List.<TreePath>of()) {
        TreePath method = Syntax.enclosing(name, MethodTree.class);
        if (method != null
            && Syntax.parent(name) instanceof MemberSelectTree select
            && select.getIdentifier().contentEquals("class")) {
          expected.computeIfAbsent(method.getLeaf(), key -> new ArrayList<>()).add(name);
        }
      }
    }
  }

  public List<Handler> of(TreePath expression) {
    List<Handler> all = around(expression, true);
    TreePath method = Syntax.enclosing(expression, MethodTree.class);
    if (method != null) {
      all.addAll(ofCallers.computeIfAbsent(code.element(method), this::collect));
    }
    return all;
  }

  private List<Handler> collect(Element start) {
    List<Handler> all = new ArrayList<>();
    Set<Element> seen = new HashSet<>(List.of(start));
    for (Deque<Element> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      for (TreePath call : project.callers((ExecutableElement) open.remove())) {
        all.addAll(around(call, false));
        TreePath caller = Syntax.enclosing(call, MethodTree.class);
        if (caller != null && seen.add(code.element(caller))) {
          open.add(code.element(caller));
        }
      }
    }
    return all;
  }

  /** A lambda or an anonymous class may well run where it is written. */
  private List<Handler> around(TreePath expression, boolean isNear) {
    List<Handler> found = new ArrayList<>();
    for (TreePath at = expression; at.getParentPath() != null; at = at.getParentPath()) {
      expected
          .getOrDefault(at.getLeaf(), List.of())
          .forEach(name -> found.add(new Handler(code.type(name), name, isNear, true)));
      if (Syntax.parent(at) instanceof TryTree attempt
          && !(at.getLeaf() instanceof CatchTree)
          && at.getLeaf() != attempt.getFinallyBlock()) {
        for (CatchTree clause : attempt.getCatches()) {
          TreePath place = Syntax.child(at.getParentPath(), clause);
          Element exception = code.element(Syntax.child(place, clause.getParameter()));
          List<? extends TypeMirror> caught =
              exception.asType().getKind() == TypeKind.UNION
                  ? ((UnionType) exception.asType()).getAlternatives()
                  : List.of(exception.asType());
          caught.forEach(
              type ->
                  found.add(
                      new Handler(type, place, isNear, !project.references(exception).isEmpty())));
        }
      }
    }
    return found;
  }
}
