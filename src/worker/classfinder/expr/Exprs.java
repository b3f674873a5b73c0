package classfinder.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Walks and rebuilds expression trees. */
public final class Exprs {
  private Exprs() {}

  /** The same node, with {@code change} applied to each child, in the order of evaluation. */
  public static Expr mapChildren(Expr expr, UnaryOperator<Expr> change) {
    if (expr instanceof Expr.Invocation e) {
      Expr receiver = e.receiver() == null ? null : change.apply(e.receiver());
      return new Expr.Invocation(e.owner(), e.method(), receiver, mapAll(e.arguments(), change));
    } else if (expr instanceof Expr.Select e) {
      return new Expr.Select(change.apply(e.receiver()), e.name());
    } else if (expr instanceof Expr.MethodCall e) {
      return new Expr.MethodCall(
          change.apply(e.receiver()), e.name(), mapAll(e.arguments(), change));
    } else if (expr instanceof Expr.New e) {
      return new Expr.New(e.type(), e.diamond(), mapAll(e.arguments(), change));
    } else if (expr instanceof Expr.NewArray e) {
      Expr length = e.length() == null ? null : change.apply(e.length());
      return new Expr.NewArray(e.element(), length, mapAll(e.items(), change));
    } else if (expr instanceof Expr.Index e) {
      return new Expr.Index(change.apply(e.array()), change.apply(e.index()));
    } else if (expr instanceof Expr.Cast e) {
      return new Expr.Cast(e.type(), change.apply(e.operand()));
    } else if (expr instanceof Expr.InstanceOf e) {
      return new Expr.InstanceOf(change.apply(e.operand()), e.type());
    } else if (expr instanceof Expr.Unary e) {
      return new Expr.Unary(e.operator(), change.apply(e.operand()));
    } else if (expr instanceof Expr.Binary e) {
      return new Expr.Binary(e.operator(), change.apply(e.left()), change.apply(e.right()));
    } else if (expr instanceof Expr.Conditional e) {
      return new Expr.Conditional(
          change.apply(e.condition()), change.apply(e.then()), change.apply(e.otherwise()));
    } else if (expr instanceof Expr.Lambda e) {
      return new Expr.Lambda(e.parameters(), change.apply(e.body()));
    } else if (expr instanceof Expr.MethodReference e) {
      return new Expr.MethodReference(change.apply(e.receiver()), e.name());
    } else if (expr instanceof Expr.ThrowIf e) {
      return new Expr.ThrowIf(change.apply(e.condition()), change.apply(e.exception()));
    }
    return expr;
  }

  /** In the order of evaluation. */
  public static List<Expr> children(Expr expr) {
    List<Expr> children = new ArrayList<>();
    mapChildren(
        expr,
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  /** Every node, a parent before its children. */
  public static List<Expr> nodes(Expr expr) {
    List<Expr> nodes = new ArrayList<>(List.of(expr));
    children(expr).forEach(child -> nodes.addAll(nodes(child)));
    return nodes;
  }

  /** With names in the place of the members that the mapper meant, as the parser would give it. */
  public static Expr asWritten(Expr expr) {
    Expr written = mapChildren(expr, Exprs::asWritten);
    if (written instanceof Expr.StaticField field) {
      return new Expr.Name(field.owner() + "." + field.name());
    } else if (written instanceof Expr.Invocation call) {
      List<Expr> passed =
          call.arguments().stream().filter(e -> !(e instanceof Expr.Omitted)).toList();
      Expr receiver = call.receiver() == null ? new Expr.Name(call.owner()) : call.receiver();
      return call.method().name().equals(Expr.CONSTRUCTOR)
          ? new Expr.New(call.owner(), false, passed)
          : new Expr.MethodCall(receiver, call.method().name(), passed);
    }
    return written;
  }

  /** {@code $this} for the slot 0, {@code $0} for 1, and so on. */
  public static Expr placeholder(int slot) {
    return slot == 0 ? new Expr.This() : new Expr.Parameter(slot - 1);
  }

  /** The inverse of {@link #placeholder}; -1 for any other node. */
  public static int slotOf(Expr expr) {
    return expr instanceof Expr.Parameter e ? e.index() + 1 : expr instanceof Expr.This ? 0 : -1;
  }

  /** The expression with {@code to} wherever it had {@code from}. */
  public static Expr replace(Expr expr, Expr from, Expr to) {
    return expr.equals(from) ? to : mapChildren(expr, child -> replace(child, from, to));
  }

  /** The opposite of a condition, as a person would write it. */
  public static Expr not(Expr test) {
    if (test instanceof Expr.Unary e && e.operator().equals("!")) {
      return e.operand();
    } else if (test instanceof Expr.Binary e) {
      return switch (e.operator()) {
        case "==" -> new Expr.Binary("!=", e.left(), e.right());
        case "!=" -> new Expr.Binary("==", e.left(), e.right());
        case "&&" -> new Expr.Binary("||", not(e.left()), not(e.right()));
        case "||" -> new Expr.Binary("&&", not(e.left()), not(e.right()));
        default -> new Expr.Unary("!", test);
      };
    }
    return new Expr.Unary("!", test);
  }

  /** Whether it can stand as a statement. */
  public static boolean isStatement(Expr expr) {
    return expr instanceof Expr.MethodCall
        || expr instanceof Expr.New
        || expr instanceof Expr.ThrowIf;
  }

  private static List<Expr> mapAll(List<Expr> exprs, UnaryOperator<Expr> change) {
    List<Expr> changed = new ArrayList<>(exprs.size());
    exprs.forEach(expr -> changed.add(change.apply(expr)));
    return List.copyOf(changed);
  }
}
