package classfinder.rewrite.source;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Steps from one node of javac's trees to another. */
public final class Syntax {
  private Syntax() {}

  public static TreePath child(TreePath parent, Tree tree) {
    return new TreePath(parent, tree);
  }

  public static Tree parent(TreePath path) {
    return path.getParentPath().getLeaf();
  }

  public static TreePath withoutParentheses(TreePath path) {
    return path.getLeaf() instanceof ParenthesizedTree inner
        ? withoutParentheses(child(path, inner.getExpression()))
        : path;
  }

  public static TreePath withParentheses(TreePath path) {
    return parent(path) instanceof ParenthesizedTree ? withParentheses(path.getParentPath()) : path;
  }

  /** The innermost node of one of some kinds around the path, or null. */
  public static TreePath enclosing(TreePath path, Class<?>... kinds) {
    TreePath at = path.getParentPath();
    while (at != null && !isOneOf(at.getLeaf(), kinds)) {
      at = at.getParentPath();
    }
    return at;
  }

  private static boolean isOneOf(Tree tree, Class<?>... kinds) {
    return Arrays.stream(kinds).anyMatch(kind -> kind.isInstance(tree));
  }

  /** Those of a call or of {@code new}; none for any other node. */
  public static List<TreePath> arguments(TreePath path) {
    List<? extends Tree> trees =
        path.getLeaf() instanceof MethodInvocationTree call
            ? call.getArguments()
            : path.getLeaf() instanceof NewClassTree made ? made.getArguments() : List.of();
    return trees.stream().map(each -> child(path, each)).toList();
  }

  /** What stands before the dot or the {@code ::}, which may be a class; or null. */
  public static TreePath qualifier(TreePath path) {
    if (path.getLeaf() instanceof MethodInvocationTree call) {
      return qualifier(child(path, call.getMethodSelect()));
    } else if (path.getLeaf() instanceof MemberReferenceTree reference) {
      return child(path, reference.getQualifierExpression());
    }
    return path.getLeaf() instanceof MemberSelectTree select
        ? child(path, select.getExpression())
        : null;
  }

  /** The name of a type, without its arguments and annotations. */
  public static TreePath typeName(TreePath type) {
    if (type.getLeaf() instanceof ParameterizedTypeTree generic) {
      return typeName(child(type, generic.getType()));
    }
    return type.getLeaf() instanceof AnnotatedTypeTree annotated
        ? typeName(child(type, annotated.getUnderlyingType()))
        : type;
  }

  /** Visits the node and all below it. */
  public static void forEach(TreePath root, Consumer<TreePath> visit) {
    visit.accept(root);
    root.getLeaf()
        .accept(
            new TreeScanner<Void, Void>() {
              @Override
              public Void scan(Tree tree, Void unused) {
                if (tree != null) {
                  forEach(child(root, tree), visit);
                }
                return null;
              }
            },
            null);
  }

  /** Whether a variable's name is the target of an assignment, {@code ++} or {@code --}. */
  public static boolean isAssigned(TreePath name) {
    TreePath whole = withParentheses(name);
    Tree parent = parent(whole);
    return parent instanceof AssignmentTree plain && plain.getVariable() == whole.getLeaf()
        || parent instanceof CompoundAssignmentTree compound
            && compound.getVariable() == whole.getLeaf()
        || isIncrement(parent);
  }

  public static boolean isIncrement(Tree tree) {
    return tree instanceof UnaryTree && tree.getKind().name().endsWith("CREMENT");
  }

  public static boolean isNull(Tree tree) {
    return tree.getKind() == Tree.Kind.NULL_LITERAL;
  }
}
