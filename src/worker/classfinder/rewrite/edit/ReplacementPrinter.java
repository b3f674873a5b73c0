package classfinder.rewrite.edit;

import classfinder.expr.Expr;
import classfinder.expr.ExprPrinter;
import classfinder.expr.Exprs;
import classfinder.rewrite.plan.Replacement;
import classfinder.rewrite.plan.Site;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.SourceFile;
import classfinder.rewrite.source.Syntax;
import classfinder.rewrite.source.Use;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.PackageElement;

/**
 * Prints one replacement with the source of its operands, in the layout and the style of its use.
 */
final class ReplacementPrinter extends ExprPrinter {
  private static final Map<String, String> OPPOSITES =
      Map.of("==", "!=", "!=", "==", "<", ">=", ">=", "<", ">", "<=", "<=", ">");
  private static final Pattern NAME = Pattern.compile("\\p{javaJavaIdentifierPart}+");

  private final FileEditor editor;
  private final Compilation code;
  private final Replacement replacement;
  private final TreePath path;
  private final Map<Integer, String> lambdaParameters = new TreeMap<>();

  ReplacementPrinter(FileEditor editor, Replacement replacement) {
    this.editor = editor;
    this.replacement = replacement;
    code = editor.code;
    path = replacement.use().path();
  }

  Text print() {
    Expr expr = replacement.expression();
    return switch (replacement.use().kind()) {
      case TYPE ->
          primary(isQualified(path) ? ((Expr.Name) expr).name() : name(((Expr.Name) expr).name()));
      case OVERRIDE -> primary(((Expr.MethodCall) expr).name());
      case SUPER_CALL -> primary("super" + arguments(((Expr.New) expr).arguments()));
      case REFERENCE -> reference(expr);
      case ACCESS ->
          expr instanceof Expr.ThrowIf check
              ? statement(check)
              : print(FileEditor.placeOf(replacement) == path ? expr : Exprs.not(expr));
    };
  }

  @Override
  protected String name(String qualified) {
    return editor.imports.spell(qualified);
  }

  @Override
  public Text print(Expr expr) {
    boolean isRoot = expr == replacement.expression();
    if (Exprs.slotOf(expr) >= 0) {
      return operand(Exprs.slotOf(expr));
    } else if (expr instanceof Expr.Unary not
        && not.operator().equals("!")
        && Exprs.slotOf(not.operand()) > 0
        && lambdaParameters.isEmpty()) {
      return negated(replacement.site().operands().get(Exprs.slotOf(not.operand())).path());
    } else if (expr instanceof Expr.MethodCall call) {
      return primary(
          callee(call, isRoot) + (isRoot ? arguments(call.arguments()) : list(call.arguments())));
    } else if (expr instanceof Expr.New made && isRoot) {
      return primary(
          "new "
              + name(made.type())
              + (made.diamond() ? typeArgumentsOfNew() : "")
              + arguments(made.arguments()));
    } else if (expr instanceof Expr.Name constant
        && isRoot
        && path.getLeaf() instanceof IdentifierTree) {
      int dot = constant.name().lastIndexOf('.');
      boolean isLabel =
          code.element(path).getKind() == ElementKind.ENUM_CONSTANT
              && (Syntax.parent(path) instanceof CaseTree
                  || Syntax.parent(path).getKind().name().endsWith("CASE_LABEL"));
      return primary(
          isLabel
              ? constant.name().substring(dot + 1)
              : editor.imports.spellStatic(
                  constant.name().substring(0, dot), constant.name().substring(dot + 1)));
    }
    return super.print(expr);
  }

  private static Text primary(String text) {
    return new Text(text, PRIMARY);
  }

  private boolean isQualified(TreePath name) {
    return Syntax.qualifier(name) != null
        && (code.element(Syntax.qualifier(name)) instanceof PackageElement
            || isQualified(Syntax.qualifier(name)));
  }

  private Text operand(int slot) {
    TreePath operand = replacement.site().operands().get(slot).path();
    return operand != null
        ? editor.text(operand)
        : primary(lambdaParameters.getOrDefault(slot, "this"));
  }

  private Text negated(TreePath whole) {
    TreePath test = Syntax.withoutParentheses(whole);
    if (test.getLeaf() instanceof UnaryTree not && editor.text(test).text().startsWith("!")) {
      return editor.text(Syntax.withoutParentheses(Syntax.child(test, not.getExpression())));
    } else if (test.getLeaf() instanceof BinaryTree binary
        && OPPOSITES.containsKey(Precedence.operatorOf(binary))) {
      TreePath left = Syntax.child(test, binary.getLeftOperand());
      TreePath right = Syntax.child(test, binary.getRightOperand());
      // No comparison with NaN holds, so there neither is the other's opposite.
      if (Stream.of(left, right)
          .noneMatch(each -> code.nameOf(code.type(each)).matches("(?i).*(double|float)"))) {
        String between = editor.text(/* start= */ code.end(left), /* end= */ code.start(right));
        String operator = Precedence.operatorOf(binary);
        int own = Precedence.of(binary);
        if (between.strip().equals(operator)) {
          return new Text(
              editor.text(left).within(own)
                  + between.replace(operator, OPPOSITES.get(operator))
                  + editor.text(right).within(own + 1),
              own);
        }
      }
    }
    return new Text("!" + editor.text(test).within(UNARY), UNARY);
  }

  /** All before the parenthesis. A chain keeps its line break, and a static import stays one. */
  private String callee(Expr.MethodCall call, boolean isRoot) {
    TreePath qualifier = Syntax.qualifier(path);
    boolean isCall = path.getLeaf() instanceof MethodInvocationTree;
    if (call.receiver() instanceof Expr.This && isCall && qualifier == null) {
      return call.name();
    } else if (call.receiver() instanceof Expr.Name owner
        && isRoot
        && isCall
        && qualifier == null) {
      return editor.imports.spellStatic(owner.name(), call.name());
    }
    boolean keepsDot =
        isCall
            && qualifier != null
            && (replacement.use().hasReceiver()
                ? call.receiver() instanceof Expr.This
                : isRoot && call.receiver() instanceof Expr.Name);
    String dot = ".";
    if (keepsDot) {
      int end =
          code.end(Syntax.child(path, ((MethodInvocationTree) path.getLeaf()).getMethodSelect()));
      dot =
          editor.text(
              code.end(qualifier), end - replacement.use().member().getSimpleName().length());
    }
    return print(call.receiver()).within(PRIMARY) + dot + call.name();
  }

  /** Those that the use had: written, inferred, or none for a raw type. */
  private String typeArgumentsOfNew() {
    List<? extends Tree> written =
        path.getLeaf() instanceof MethodInvocationTree call ? call.getTypeArguments() : List.of();
    if (path.getLeaf() instanceof NewClassTree made) {
      TreePath type = Syntax.child(path, made.getIdentifier());
      if (made.getIdentifier() instanceof ParameterizedTypeTree
          || made.getClassBody() != null
          || !replacement.use().owner().getTypeParameters().isEmpty()) {
        return editor.text(code.end(Syntax.typeName(type)), code.end(type));
      }
    }
    return written.isEmpty()
        ? "<>"
        : "<"
            + editor.text(
                code.start(Syntax.child(path, written.get(0))),
                code.end(Syntax.child(path, written.get(written.size() - 1))))
            + ">";
  }

  private String list(List<Expr> arguments) {
    return arguments.stream()
        .map(each -> print(each).text())
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** With what stood between the old ones, and with the body of an anonymous class. */
  private String arguments(List<Expr> arguments) {
    if (!replacement.keepsLayout() || replacement.use().kind() == Use.Kind.REFERENCE) {
      return list(arguments);
    }
    Tree head =
        path.getLeaf() instanceof NewClassTree made
            ? made.getIdentifier()
            : ((MethodInvocationTree) path.getLeaf()).getMethodSelect();
    StringBuilder text = new StringBuilder();
    int at = code.end(Syntax.child(path, head));
    List<TreePath> old = Syntax.arguments(path);
    for (int i = 0; i < old.size(); i++) {
      text.append(editor.text(at, code.start(old.get(i)))).append(print(arguments.get(i)).text());
      at = code.end(old.get(i));
    }
    return text.append(editor.text(at, code.end(path))).toString();
  }

  private Text statement(Expr.ThrowIf check) {
    SourceFile file = editor.file;
    String indent = file.indentAt(code.start(path));
    String outer =
        file.indentAt(
            code.start(Syntax.enclosing(path, BlockTree.class, CaseTree.class).getParentPath()));
    String step =
        indent.startsWith(outer) && indent.length() > outer.length()
            ? indent.substring(outer.length())
            : "  ";
    String test = "if (" + print(check.condition()).text() + ") {";
    String failure = "throw " + print(check.exception()).text() + ";";
    boolean startsLine = file.lineStart(code.start(path)) + indent.length() == code.start(path);
    return primary(
        startsLine
            ? test + file.lineEnd() + indent + step + failure + file.lineEnd() + indent + "}"
            : test + " " + failure + " }");
  }

  private Text reference(Expr expr) {
    Site site = replacement.site();
    List<Expr> arguments = Replacement.argumentsOf(expr);
    int count = site.operands().size() - 1;
    if (expr instanceof Expr.New made && replacement.keepsArguments()) {
      return primary(name(made.type()) + "::new");
    } else if (expr instanceof Expr.MethodCall call) {
      if (replacement.keepsArguments() && call.receiver() instanceof Expr.This) {
        String type = editor.moving.mappedName(replacement.use().owner().asType());
        return primary(
            (site.isUnbound() ? name(type) : operand(0).within(PRIMARY)) + "::" + call.name());
      } else if (call.receiver() instanceof Expr.Name owner
          && (site.isUnbound()
              ? arguments.size() == count + 1 && Replacement.passesOn(arguments, 0)
              : !replacement.use().hasReceiver() && replacement.keepsArguments())) {
        return primary(name(owner.name()) + "::" + call.name());
      } else if (!replacement.use().hasReceiver()
          && Exprs.slotOf(call.receiver()) == 1
          && arguments.size() == count - 1
          && Replacement.passesOn(arguments, 2)
          && code.nameOf(site.operands().get(1).type()).startsWith("java.lang.")) {
        return primary(name(code.nameOf(site.operands().get(1).type())) + "::" + call.name());
      }
    }
    Set<String> taken =
        NAME.matcher(code.text(Syntax.enclosing(path, ClassTree.class)))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toCollection(HashSet::new));
    for (int slot = site.isUnbound() ? 0 : 1; slot <= count; slot++) {
      lambdaParameters.put(slot, freshName(taken));
    }
    return super.print(new Expr.Lambda(List.copyOf(lambdaParameters.values()), expr));
  }

  private static String freshName(Set<String> taken) {
    return Stream.concat(
            Stream.of("value", "other", "x", "y", "z"),
            Stream.iterate(1, i -> i + 1).map(i -> "value" + i))
        .filter(taken::add)
        .findFirst()
        .orElseThrow();
  }
}
