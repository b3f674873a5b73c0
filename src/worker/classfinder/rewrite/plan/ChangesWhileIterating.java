package classfinder.rewrite.plan;

import classfinder.rewrite.flow.Consumers;
import classfinder.rewrite.flow.Consumers.Consumer;
import classfinder.rewrite.flow.Obstacle;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/** Finds a change of a collection that may happen while one of its enumerations is in use. */
final class ChangesWhileIterating {
  private final CrossReference project;
  private final Compilation code;
  private final List<Consumer> changes;

  /**
   * {@code collections} are all the expressions that may give the same collection as an iterated
   * one.
   */
  ChangesWhileIterating(CrossReference project, List<TreePath> collections) {
    this.project = project;
    code = project.code;
    changes =
        Consumers.of(project, collections).stream()
            .filter(
                each -> Hazards.isChange(each) && !each.methodName().matches("set|setElementAt"))
            .toList();
  }

  /** {@code start} is the call that gives the enumeration. Null if there is no such change. */
  Obstacle during(TreePath start) {
    List<TreePath> calls = new ArrayList<>();
    for (Consumer each : Consumers.of(project, List.of(start))) {
      if (each.kind() == Consumers.Kind.CALLED) {
        collectCalls(start, each.place(), calls);
      }
    }
    Set<Tree> reached = new HashSet<>();
    Set<Element> entered = new HashSet<>();
    for (int i = 0; i < calls.size(); i++) {
      reached.add(calls.get(i).getLeaf());
      for (ExecutableElement callee :
          project.implementations((ExecutableElement) code.element(calls.get(i)))) {
        if (entered.add(callee)) {
          addCalls(project.declaration(callee), calls);
        }
      }
    }
    return changes.stream()
        .map(Consumer::place)
        .filter(
            change ->
                reached.contains(change.getLeaf())
                    && mayAlias(start, change)
                    && mayAlias(change, start))
        .findFirst()
        .map(
            change ->
                new Obstacle(
                    "the collection may change while it is iterated, which the replacement does not"
                        + " allow",
                    change))
        .orElse(null);
  }

  /** The calls in the loops around a step that do not start anew, and those since the start. */
  private void collectCalls(TreePath start, TreePath step, List<TreePath> calls) {
    TreePath method = Syntax.enclosing(step, MethodTree.class, ClassTree.class);
    boolean isLocal =
        method.getLeaf() == Syntax.enclosing(start, MethodTree.class, ClassTree.class).getLeaf();
    int end = code.end(step);
    for (TreePath at = step; at.getLeaf() != method.getLeaf(); at = at.getParentPath()) {
      Tree tree = at.getLeaf();
      int body =
          tree instanceof ForLoopTree loop
              ? code.start(Syntax.child(at, loop.getStatement()))
              : code.start(at);
      boolean isLoop =
          tree instanceof ForLoopTree
              || tree instanceof WhileLoopTree
              || tree instanceof DoWhileLoopTree
              || tree instanceof EnhancedForLoopTree;
      end = isLoop && (!isLocal || code.start(start) < body) ? code.end(at) : end;
    }
    List<TreePath> all = new ArrayList<>();
    addCalls(method, all);
    for (TreePath call : all) {
      if (code.end(call) <= end && (!isLocal || code.end(call) > code.end(start))) {
        calls.add(call);
      }
    }
  }

  private void addCalls(TreePath root, List<TreePath> calls) {
    Syntax.forEach(
        root,
        each -> {
          if ((each.getLeaf() instanceof MethodInvocationTree
                  || each.getLeaf() instanceof NewClassTree
                  || each.getLeaf() instanceof MemberReferenceTree)
              && code.element(each) instanceof ExecutableElement) {
            calls.add(each);
          }
        });
  }

  /**
   * False if the one call's receiver only ever holds new objects, which do not reach the other's.
   */
  private boolean mayAlias(TreePath one, TreePath other) {
    Element variable = Syntax.qualifier(one) == null ? null : code.element(Syntax.qualifier(one));
    if (!(variable instanceof VariableElement)
        || variable.getKind() == ElementKind.PARAMETER
        || project.declaration(variable) == null) {
      return true;
    }
    List<Tree> sources = new ArrayList<>();
    sources.add(((VariableTree) project.declaration(variable).getLeaf()).getInitializer());
    project.references(variable).stream()
        .filter(Syntax::isAssigned)
        .forEach(
            each ->
                sources.add(
                    Syntax.parent(each) instanceof AssignmentTree assignment
                        ? assignment.getExpression()
                        : each.getLeaf()));
    boolean isFresh =
        sources.stream()
                .allMatch(
                    each -> each == null || each instanceof NewClassTree || Syntax.isNull(each))
            && sources.stream().anyMatch(NewClassTree.class::isInstance);
    return !isFresh
        || Consumers.of(project, project.references(variable)).stream()
            .anyMatch(each -> each.place().getLeaf() == other.getLeaf());
  }
}
