package classfinder.expr;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Lets tests write expressions as text. The product's parser is in C++, so this one asks javac. */
public final class TestExprs {
  private final String source;
  private final CompilationUnitTree unit;
  private final SourcePositions positions;
  private final List<String> variables = new ArrayList<>();

  private TestExprs(String text) throws IOException {
    source =
        "class C { Object f() { "
            + (text.startsWith("if ") ? text : "return " + text + ";")
            + " } }";
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///C.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(
                    null,
                    null,
                    errors,
                    List.of("-XDallowStringFolding=false"),
                    null,
                    List.of(file));
    unit = task.parse().iterator().next();
    positions = Trees.instance(task).getSourcePositions();
    if (errors.getDiagnostics().stream()
        .anyMatch(each -> each.getKind() == Diagnostic.Kind.ERROR)) {
      throw new IllegalArgumentException(text + ": " + errors.getDiagnostics());
    }
  }

  public static Expr parse(String text) {
    try {
      TestExprs parser = new TestExprs(text);
      ClassTree type = (ClassTree) parser.unit.getTypeDecls().get(0);
      return parser.convert(
          ((MethodTree) type.getMembers().get(0)).getBody().getStatements().get(0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Expr convert(Tree tree) {
    if (tree instanceof ReturnTree t) {
      return convert(t.getExpression());
    } else if (tree instanceof IfTree t) {
      return new Expr.ThrowIf(
          convert(t.getCondition()), convert(((ThrowTree) t.getThenStatement()).getExpression()));
    } else if (tree instanceof ParenthesizedTree t) {
      return convert(t.getExpression());
    } else if (tree instanceof LiteralTree) {
      String text = between(start(tree), end(tree));
      return text.startsWith("-")
          ? new Expr.Unary("-", new Expr.Literal(text.substring(1)))
          : new Expr.Literal(text);
    } else if (tree instanceof IdentifierTree t) {
      return identifier(t.getName().toString());
    } else if (tree instanceof MemberSelectTree t) {
      return select(t);
    } else if (tree instanceof MethodInvocationTree t) {
      MemberSelectTree method = (MemberSelectTree) t.getMethodSelect();
      return new Expr.MethodCall(
          convert(method.getExpression()),
          method.getIdentifier().toString(),
          convertAll(t.getArguments()));
    } else if (tree instanceof NewClassTree t) {
      boolean diamond = t.getIdentifier() instanceof ParameterizedTypeTree;
      return new Expr.New(
          t.getIdentifier().toString().replace("<>", ""), diamond, convertAll(t.getArguments()));
    } else if (tree instanceof NewArrayTree t) {
      return t.getDimensions().isEmpty()
          ? new Expr.NewArray(t.getType().toString(), null, convertAll(t.getInitializers()))
          : new Expr.NewArray(t.getType().toString(), convert(t.getDimensions().get(0)), List.of());
    } else if (tree instanceof ArrayAccessTree t) {
      return new Expr.Index(convert(t.getExpression()), convert(t.getIndex()));
    } else if (tree instanceof TypeCastTree t) {
      return new Expr.Cast(t.getType().toString(), convert(t.getExpression()));
    } else if (tree instanceof InstanceOfTree t) {
      return new Expr.InstanceOf(convert(t.getExpression()), t.getType().toString());
    } else if (tree instanceof UnaryTree t) {
      return new Expr.Unary(
          between(start(t), start(t.getExpression())), convert(t.getExpression()));
    } else if (tree instanceof BinaryTree t) {
      return new Expr.Binary(
          between(/* start= */ end(t.getLeftOperand()), /* end= */ start(t.getRightOperand())),
          convert(t.getLeftOperand()),
          convert(t.getRightOperand()));
    } else if (tree instanceof ConditionalExpressionTree t) {
      return new Expr.Conditional(
          convert(t.getCondition()),
          convert(t.getTrueExpression()),
          convert(t.getFalseExpression()));
    } else if (tree instanceof LambdaExpressionTree t) {
      List<String> names =
          t.getParameters().stream().map(each -> each.getName().toString()).toList();
      variables.addAll(names);
      return new Expr.Lambda(names, convert(t.getBody()));
    } else if (tree instanceof MemberReferenceTree t) {
      return new Expr.MethodReference(
          convert(t.getQualifierExpression()),
          t.getName().contentEquals(Expr.CONSTRUCTOR) ? "new" : t.getName().toString());
    } else if (tree.getKind() == Tree.Kind.ARRAY_TYPE) {
      return new Expr.Name(tree.toString());
    }
    throw new IllegalArgumentException(tree + " is not allowed in a rule");
  }

  private Expr identifier(String name) {
    if (name.startsWith("$")) {
      return name.equals("$this")
          ? new Expr.This()
          : new Expr.Parameter(Integer.parseInt(name.substring(1)));
    }
    return variables.contains(name) ? new Expr.Variable(name) : new Expr.Name(name);
  }

  private Expr select(MemberSelectTree tree) {
    String name = tree.getIdentifier().toString();
    if (name.equals("class")) {
      return new Expr.ClassLiteral(tree.getExpression().toString());
    }
    Expr receiver = convert(tree.getExpression());
    return receiver instanceof Expr.Name dotted
        ? new Expr.Name(dotted.name() + "." + name)
        : new Expr.Select(receiver, name);
  }

  private List<Expr> convertAll(List<? extends Tree> trees) {
    return trees.stream().map(this::convert).toList();
  }

  private int start(Tree tree) {
    return (int) positions.getStartPosition(unit, tree);
  }

  private int end(Tree tree) {
    return (int) positions.getEndPosition(unit, tree);
  }

  private String between(int start, int end) {
    return source.substring(start, end).strip();
  }
}
