package classfinder.expr;

import java.util.List;
import java.util.StringJoiner;

/**
 * Prints an expression as Java, with only the parentheses that it needs. A subclass can put source
 * text in the place of the placeholders, and shorten the names of classes.
 */
public class ExprPrinter {
  public static final int LAMBDA = 0;
  public static final int CONDITIONAL = 1;
  public static final int RELATIONAL = 8;
  public static final int UNARY = 12;
  public static final int PRIMARY = 13;

  /** Java source, and how tightly its outermost operator binds. */
  public record Text(String text, int precedence) {
    /** In parentheses if it binds less tightly than {@code least}. */
    public String within(int least) {
      return precedence < least ? "(" + text + ")" : text;
    }
  }

  /** As in a rule file: with placeholders and qualified names. */
  public static String toJava(Expr expr) {
    return new ExprPrinter().print(expr).text();
  }

  /** Between {@link #CONDITIONAL} and {@link #UNARY}. */
  public static int precedenceOf(String binaryOperator) {
    return switch (binaryOperator) {
      case "||" -> 2;
      case "&&" -> 3;
      case "|" -> 4;
      case "^" -> 5;
      case "&" -> 6;
      case "==", "!=" -> 7;
      case "<", ">", "<=", ">=" -> RELATIONAL;
      case "<<", ">>", ">>>" -> 9;
      case "+", "-" -> 10;
      case "*", "/", "%" -> 11;
      default -> throw new IllegalArgumentException(binaryOperator + " is no binary operator");
    };
  }

  /** How to spell a type or a {@link Expr.Name}. */
  protected String name(String qualified) {
    return qualified;
  }

  public Text print(Expr expr) {
    if (expr instanceof Expr.Binary e) {
      int own = precedenceOf(e.operator());
      // `a instanceof T < b` would start type arguments.
      int left = e.operator().equals("<") && e.left() instanceof Expr.InstanceOf ? own + 1 : own;
      return new Text(
          operand(e.left(), left) + " " + e.operator() + " " + operand(e.right(), own + 1), own);
    } else if (expr instanceof Expr.Unary e) {
      boolean isSign = e.operator().equals("-") || e.operator().equals("+");
      return new Text(
          e.operator() + (isSign ? unsigned(e.operand()) : operand(e.operand(), UNARY)), UNARY);
    } else if (expr instanceof Expr.Cast e) {
      return new Text("(" + name(e.type()) + ") " + unsigned(e.operand()), UNARY);
    } else if (expr instanceof Expr.InstanceOf e) {
      return new Text(
          operand(e.operand(), RELATIONAL) + " instanceof " + name(e.type()), RELATIONAL);
    } else if (expr instanceof Expr.Conditional e) {
      String condition = operand(e.condition(), CONDITIONAL + 1);
      return new Text(
          condition
              + " ? "
              + operand(e.then(), CONDITIONAL + 1)
              + " : "
              + operand(e.otherwise(), CONDITIONAL),
          CONDITIONAL);
    } else if (expr instanceof Expr.Lambda e) {
      String names = String.join(", ", e.parameters());
      return new Text(
          (e.parameters().size() == 1 ? names : "(" + names + ")")
              + " -> "
              + operand(e.body(), LAMBDA),
          LAMBDA);
    } else if (expr instanceof Expr.MethodReference e) {
      return new Text(operand(e.receiver(), PRIMARY) + "::" + e.name(), UNARY);
    } else if (expr instanceof Expr.NewArray e) {
      return new Text(newArray(e), UNARY);
    } else if (expr instanceof Expr.ThrowIf e) {
      return new Text(
          "if ("
              + operand(e.condition(), LAMBDA)
              + ") throw "
              + operand(e.exception(), LAMBDA)
              + ";",
          LAMBDA);
    }
    return new Text(primary(expr), PRIMARY);
  }

  private String primary(Expr expr) {
    if (expr instanceof Expr.This) {
      return "$this";
    } else if (expr instanceof Expr.Parameter e) {
      return "$" + e.index();
    } else if (expr instanceof Expr.Literal e) {
      return e.text();
    } else if (expr instanceof Expr.Variable e) {
      return e.name();
    } else if (expr instanceof Expr.Name e) {
      return name(e.name());
    } else if (expr instanceof Expr.StaticField e) {
      return name(e.owner() + "." + e.name());
    } else if (expr instanceof Expr.ClassLiteral e) {
      return name(e.type()) + ".class";
    } else if (expr instanceof Expr.Select e) {
      return operand(e.receiver(), PRIMARY) + "." + e.name();
    } else if (expr instanceof Expr.Index e) {
      return operand(e.array(), PRIMARY) + "[" + operand(e.index(), LAMBDA) + "]";
    } else if (expr instanceof Expr.MethodCall e) {
      return operand(e.receiver(), PRIMARY) + "." + e.name() + "(" + list(e.arguments()) + ")";
    } else if (expr instanceof Expr.New e) {
      return "new " + name(e.type()) + (e.diamond() ? "<>(" : "(") + list(e.arguments()) + ")";
    } else if (expr instanceof Expr.Invocation e) {
      if (e.method().name().equals(Expr.CONSTRUCTOR)) {
        return "new " + name(e.owner()) + "(" + list(e.arguments()) + ")";
      }
      String receiver = e.receiver() == null ? name(e.owner()) : operand(e.receiver(), PRIMARY);
      return receiver + "." + e.method().name() + "(" + list(e.arguments()) + ")";
    }
    throw new IllegalArgumentException(expr + " has no form in Java");
  }

  private String newArray(Expr.NewArray array) {
    String element = array.element().replace("[]", "");
    String dimensions = array.element().substring(element.length());
    return array.length() == null
        ? "new " + name(element) + dimensions + "[] {" + list(array.items()) + "}"
        : "new " + name(element) + "[" + operand(array.length(), LAMBDA) + "]" + dimensions;
  }

  private String operand(Expr expr, int least) {
    return print(expr).within(least);
  }

  /** After a sign or a cast, a second sign would be read as {@code --} or as a subtraction. */
  private String unsigned(Expr expr) {
    Text text = print(expr);
    return text.within(
        text.text().startsWith("-") || text.text().startsWith("+") ? PRIMARY : UNARY);
  }

  private String list(List<Expr> exprs) {
    StringJoiner joined = new StringJoiner(", ");
    for (Expr expr : exprs) {
      if (!(expr instanceof Expr.Omitted)) {
        joined.add(operand(expr, LAMBDA));
      }
    }
    return joined.toString();
  }
}
