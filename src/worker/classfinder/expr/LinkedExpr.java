package classfinder.expr;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * An expression whose names are resolved, so that it can be evaluated and printed as Java.
 *
 * <p>Its parameters are {@code $0}, {@code $1} and so on, and each has the type that its first use
 * asks for. So {@code $this.add($1, $0)} on an {@code ArrayList} has the parameters {@code (Object,
 * int)}.
 */
public final class LinkedExpr {
  /**
   * An argument as Java.
   *
   * @param exact whether its static type is that of its parameter, so that it needs no cast to
   *     choose an overload
   */
  public record ArgumentSource(String text, boolean exact) {}

  private interface Evaluator {
    Object evaluate(Object receiver, Object[] arguments) throws ReflectiveOperationException;
  }

  private interface Printer {
    String print(String receiver, List<ArgumentSource> arguments);
  }

  private record Node(Class<?> type, Evaluator evaluator, Printer printer) {}

  private final Expr expr;
  private final ClassLoader loader;
  private final List<Class<?>> given;
  private final Type[] uses;
  private final Node root;
  private final List<Class<?>> parameters;
  private boolean usesThis;
  private Class<?> owner;
  private Executable member;

  /**
   * Throws {@link LinkException} if a name stands for nothing. Runs no code of the classes.
   *
   * @param given the types of the arguments in the call that is replaced; they tell an array from
   *     one item of varargs
   */
  public LinkedExpr(Expr expr, ClassLoader loader, List<Class<?>> given) {
    this.expr = expr;
    this.loader = loader;
    this.given = given;
    uses = new Type[given.size()];
    root = link(expr, Object.class);
    parameters =
        Arrays.stream(uses)
            .<Class<?>>map(use -> use == null ? Object.class : Types.erase(use))
            .toList();
  }

  /** One call of a member of a class, with its own parameters. */
  public static LinkedExpr of(Class<?> owner, Executable member) {
    Expr receiver = Members.needsReceiver(member) ? new Expr.This() : null;
    Expr call = Expr.call(Types.name(owner), Members.refOf(member), receiver);
    return new LinkedExpr(call, owner.getClassLoader(), List.of(member.getParameterTypes()));
  }

  public Expr expr() {
    return expr;
  }

  public List<Class<?>> parameters() {
    return parameters;
  }

  public Type genericParameter(int index) {
    return uses[index] == null ? Object.class : uses[index];
  }

  public Class<?> result() {
    return root.type();
  }

  public boolean usesThis() {
    return usesThis;
  }

  /**
   * The class in which the outermost member is looked up, or null if the expression is a bare leaf.
   */
  public Class<?> owner() {
    return owner;
  }

  /** The outermost method or constructor, or null. */
  public Executable member() {
    return member;
  }

  /** The name of the outermost member. */
  public String name() {
    if (expr instanceof Expr.Invocation call) {
      return call.method().name();
    }
    return expr instanceof Expr.StaticField field ? field.name() : toString();
  }

  /** Whether it is one call that takes all the arguments in their order, or a constant. */
  public boolean keepsArguments() {
    if (!(expr instanceof Expr.Invocation call)) {
      return expr instanceof Expr.StaticField;
    }
    List<Expr> passed =
        call.arguments().stream().filter(each -> !(each instanceof Expr.Omitted)).toList();
    for (int i = 0; i < passed.size(); i++) {
      if (!passed.get(i).equals(new Expr.Parameter(i))) {
        return false;
      }
    }
    return passed.size() == given.size()
        && (call.receiver() == null || call.receiver() instanceof Expr.This);
  }

  /**
   * Throws what the members throw, or {@link LinkException} if one cannot be called with these
   * values.
   */
  public Object evaluate(Object receiver, Object[] arguments) throws Throwable {
    try {
      return root.evaluator().evaluate(receiver, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    } catch (IllegalAccessException e) {
      throw new LinkException(Types.name(owner) + " is not open to other modules");
    } catch (IllegalArgumentException e) {
      throw new LinkException("the arguments do not fit " + this);
    }
  }

  /** As Java, with raw types. */
  public String source(String receiver, List<ArgumentSource> arguments) {
    return root.printer().print(receiver, arguments);
  }

  /** The signature of a plain call, and otherwise Java with placeholders. */
  @Override
  public String toString() {
    if (expr instanceof Expr.Invocation call && keepsArguments()) {
      return call.method().signature();
    }
    List<ArgumentSource> placeholders = new ArrayList<>();
    for (int i = 0; i < uses.length; i++) {
      placeholders.add(new ArgumentSource("$" + i, true));
    }
    return source("$this", placeholders);
  }

  private Node link(Expr node, Type wanted) {
    if (node instanceof Expr.This) {
      usesThis = true;
      return new Node(
          Types.erase(wanted),
          (receiver, arguments) -> receiver,
          (receiver, arguments) -> receiver);
    } else if (node instanceof Expr.Parameter parameter) {
      int index = checked(parameter);
      uses[index] = uses[index] == null ? wanted : uses[index];
      return new Node(
          Types.erase(wanted),
          (r, arguments) -> arguments[index],
          (r, sources) -> sources.get(index).text());
    } else if (node instanceof Expr.StaticField field) {
      return linkField(field);
    } else if (node instanceof Expr.Invocation call) {
      return linkCall(call);
    }
    throw new LinkException("the replacement takes an argument that the original has not");
  }

  private int checked(Expr.Parameter parameter) {
    if (parameter.index() < 0 || parameter.index() >= uses.length) {
      throw new LinkException("the original has no argument $" + parameter.index());
    }
    return parameter.index();
  }

  private Node linkField(Expr.StaticField node) {
    owner = Types.load(node.owner(), loader);
    try {
      Field field = owner.getField(node.name());
      if (!Modifier.isStatic(field.getModifiers())) {
        throw new LinkException(node.owner() + "." + node.name() + " is not static");
      }
      field.trySetAccessible();
      String source = Types.sourceName(owner) + "." + node.name();
      return new Node(
          field.getType(),
          (receiver, arguments) -> field.get(null),
          (receiver, arguments) -> source);
    } catch (NoSuchFieldException e) {
      throw new LinkException("the class that was loaded has no field " + node.name());
    }
  }

  private Node linkCall(Expr.Invocation call) {
    Class<?> type = Types.load(call.owner(), loader);
    Executable target = Members.find(type, call.method());
    if (target == null || Members.needsReceiver(target) != (call.receiver() != null)) {
      throw new LinkException(
          "the class that was loaded does not implement " + call.method().signature());
    }
    if (call.arguments().size() != target.getParameterCount()) {
      throw new LinkException("the map gives no argument order");
    }
    Node on = call.receiver() == null ? null : link(call.receiver(), type);
    Type[] wanted = Types.genericParameters(target);
    List<Node> operands = new ArrayList<>();
    for (int i = 0; i < wanted.length; i++) {
      Expr argument = call.arguments().get(i);
      boolean varargs = target.isVarArgs() && i == wanted.length - 1;
      Node packed = varargs ? linkVarargs(argument, wanted[i]) : null;
      operands.add(
          packed != null ? packed : withCast(argument, link(argument, wanted[i]), type, target, i));
    }
    owner = type;
    member = target;
    return new Node(
        Members.resultOf(target),
        evaluator(target, on, operands),
        printer(type, target, on, operands));
  }

  /** An array of no item or of one, or null if the argument is an array already. */
  private Node linkVarargs(Expr argument, Type wanted) {
    Class<?> array = Types.erase(wanted);
    Class<?> component = array.getComponentType();
    String start = "new " + Types.sourceName(array) + " {";
    if (argument instanceof Expr.Omitted) {
      return new Node(
          array, (receiver, arguments) -> Array.newInstance(component, 0), (r, a) -> start + "}");
    }
    if (argument instanceof Expr.Parameter parameter && given.get(checked(parameter)).isArray()) {
      return null;
    }
    Node item =
        link(
            argument,
            wanted instanceof GenericArrayType generic
                ? generic.getGenericComponentType()
                : component);
    if (array.isAssignableFrom(item.type())) {
      return item;
    }
    Evaluator pack =
        (receiver, arguments) -> {
          Object packed = Array.newInstance(component, 1);
          Array.set(packed, 0, item.evaluator().evaluate(receiver, arguments));
          return packed;
        };
    return new Node(
        array,
        pack,
        (receiver, arguments) -> start + item.printer().print(receiver, arguments) + "}");
  }

  /**
   * Prints a cast where the compiler might otherwise choose another overload, or refuse a raw
   * result.
   */
  private static Node withCast(
      Expr argument, Node node, Class<?> type, Executable target, int position) {
    Class<?> wanted = target.getParameterTypes()[position];
    Printer printer =
        (receiver, arguments) -> {
          String text = node.printer().print(receiver, arguments);
          boolean exact =
              argument instanceof Expr.Parameter leaf
                  ? arguments.get(leaf.index()).exact()
                  : node.type() == wanted;
          boolean plain = !text.equals("null") && wanted.isAssignableFrom(node.type());
          return exact || plain && !isOverloaded(type, target, position)
              ? text
              : cast(wanted, text);
        };
    return new Node(node.type(), node.evaluator(), printer);
  }

  private static boolean isOverloaded(Class<?> type, Executable target, int position) {
    return Members.of(type).stream()
        .anyMatch(
            other ->
                other.getName().equals(target.getName())
                    && other.getParameterCount() == target.getParameterCount()
                    && other.getParameterTypes()[position] != target.getParameterTypes()[position]);
  }

  private static String cast(Class<?> type, String text) {
    return "(" + Types.sourceName(type) + ") " + (text.startsWith("-") ? "(" + text + ")" : text);
  }

  private static Evaluator evaluator(Executable target, Node on, List<Node> operands) {
    return (receiver, arguments) -> {
      Object object = on == null ? null : on.evaluator().evaluate(receiver, arguments);
      Object[] values = new Object[operands.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = operands.get(i).evaluator().evaluate(receiver, arguments);
      }
      return target instanceof Method method
          ? method.invoke(object, values)
          : ((Constructor<?>) target).newInstance(values);
    };
  }

  private static Printer printer(Class<?> type, Executable target, Node on, List<Node> operands) {
    return (receiver, arguments) -> {
      StringJoiner list = new StringJoiner(", ", "(", ")");
      operands.forEach(operand -> list.add(operand.printer().print(receiver, arguments)));
      if (target instanceof Constructor) {
        return "new " + Types.sourceName(type) + list;
      }
      String start = on == null ? Types.sourceName(type) : on.printer().print(receiver, arguments);
      if (on != null && !type.isAssignableFrom(on.type())) {
        start = cast(type, start);
      }
      return (start.startsWith("(") ? "(" + start + ")" : start) + "." + target.getName() + list;
    };
  }
}
