package classfinder.rewrite.plan;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import classfinder.rewrite.source.Use;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * A use of a member, with what stands for each placeholder there.
 *
 * @param operands by slot: the receiver, which is null if there is none, and then the arguments
 * @param packs whether the last arguments are the items of the last parameter
 */
public record Site(Use use, List<Operand> operands, boolean packs) {
  /**
   * {@code path} is null for an implicit {@code this}, and for what a method reference gets later.
   */
  public record Operand(TreePath path, TypeMirror type) {}

  static Site of(Use use, CrossReference project) {
    Compilation code = project.code;
    TreePath path = use.path();
    TreePath qualifier = Syntax.qualifier(path);
    boolean isBound =
        qualifier != null && !(code.element(Syntax.typeName(qualifier)) instanceof TypeElement);
    List<Operand> operands = new ArrayList<>();
    operands.add(
        !use.hasReceiver()
            ? null
            : isBound
                ? new Operand(qualifier, code.type(qualifier))
                : new Operand(null, use.owner().asType()));
    if (use.kind() == Use.Kind.REFERENCE) {
      List<? extends TypeMirror> passed = parametersOf(code.type(path), code);
      passed.stream()
          .skip(use.hasReceiver() && !isBound ? 1 : 0)
          .forEach(type -> operands.add(new Operand(null, type)));
      return new Site(use, operands, ((ExecutableElement) use.member()).isVarArgs());
    } else if (use.kind() == Use.Kind.OVERRIDE) {
      use.parameters().forEach(each -> operands.add(new Operand(null, each.asType())));
    }
    Syntax.arguments(path).forEach(each -> operands.add(new Operand(each, code.type(each))));
    return new Site(
        use,
        operands,
        use.kind() != Use.Kind.OVERRIDE
            && use.member() instanceof ExecutableElement method
            && project.packsArguments(path, method));
  }

  private static List<? extends TypeMirror> parametersOf(TypeMirror function, Compilation code) {
    ExecutableElement method = code.functionOf(function);
    return ((ExecutableType)
            (function instanceof DeclaredType declared
                ? code.types.asMemberOf(declared, method)
                : method.asType()))
        .getParameterTypes();
  }

  /** The slot of the array that the call packs, or -1. */
  int packedSlot() {
    return packs ? use.parameters().size() : -1;
  }

  List<Operand> packed() {
    return operands.subList(packedSlot(), operands.size());
  }

  /** Whether the receiver of a method reference is its first argument. */
  public boolean isUnbound() {
    return use.kind() == Use.Kind.REFERENCE && use.hasReceiver() && operands.get(0).path == null;
  }

  /** Whether nothing reads the result. */
  boolean dropsResult(Compilation code) {
    Tree parent = Syntax.parent(use.path());
    TreePath function =
        use.kind() == Use.Kind.REFERENCE
            ? use.path()
            : parent instanceof LambdaExpressionTree ? use.path().getParentPath() : null;
    return function == null
        ? parent instanceof ExpressionStatementTree
        : code.functionOf(code.type(function)).getReturnType().getKind() == TypeKind.VOID;
  }
}
