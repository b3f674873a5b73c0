package classfinder.expr;

import classfinder.expr.Bound.Evaluator;
import classfinder.expr.Overloads.Resolved;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Resolves the names of an expression as javac would, and makes an interpreter for it.
 *
 * <p>Types are erased. Where that hides what javac knows, as in {@code $0.get(0).length()}, the
 * member is chosen when the call runs. So binding is no proof that an expression compiles.
 */
public final class Binder {
  /** {@code function} makes a lambda's evaluator once its interface is known. */
  private record Node(
      Class<?> type, boolean open, Evaluator evaluator, Function<Class<?>, Evaluator> function) {
    Node(Class<?> type, Evaluator evaluator) {
      this(type, false, evaluator, null);
    }

    Evaluator as(Class<?> wanted) {
      return function == null ? evaluator : function.apply(wanted);
    }
  }

  private final ClassLoader loader;
  private final List<Class<?>> operands;
  private final List<String> variables = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private final List<Class<?>> classes = new ArrayList<>();

  private Binder(ClassLoader loader, List<Class<?>> operands) {
    this.loader = loader;
    this.operands = operands;
  }

  /**
   * Throws {@link LinkException} if a name stands for nothing. Runs no code of the classes.
   *
   * @param operands the type of {@code $this}, or null, and then those of the arguments
   * @param wanted the type of the result, which a lambda needs
   */
  public static Bound bind(
      Expr expr, ClassLoader loader, List<Class<?>> operands, Class<?> wanted) {
    Binder binder = new Binder(loader, operands);
    Node root = binder.node(expr);
    Class<?> type = root.function == null ? root.type : wanted;
    return new Bound(expr, type, root.open, binder.members, binder.classes, root.as(wanted));
  }

  /** A call's erased result, or null where a type variable leaves it open. */
  public static Class<?> resultOf(Executable member, Class<?> receiver) {
    if (!(member instanceof Method method)) {
      return member.getDeclaringClass();
    }
    Type result = method.getGenericReturnType();
    if (result instanceof TypeVariable) {
      result = Types.resolve(result, Types.bindings(receiver));
    }
    return result instanceof TypeVariable && Types.erase(result) == Object.class
        ? null
        : Types.erase(result);
  }

  private Node node(Expr expr) {
    if (expr instanceof Expr.This) {
      return operand(0, "$this");
    } else if (expr instanceof Expr.Parameter e) {
      return operand(e.index() + 1, "$" + e.index());
    } else if (expr instanceof Expr.Variable e) {
      int slot = operands.size() + variables.lastIndexOf(e.name());
      return new Node(Object.class, true, frame -> frame[slot], null);
    } else if (expr instanceof Expr.Literal e) {
      Object value = Literals.valueOf(e);
      Class<?> type = value == null ? Overloads.NULL : Operators.unbox(value.getClass());
      return new Node(type, frame -> value);
    } else if (expr instanceof Expr.Name e) {
      return name(e.name());
    } else if (expr instanceof Expr.Select e) {
      Node on = node(e.receiver());
      return field(on.type, on.evaluator, e.name());
    } else if (expr instanceof Expr.MethodCall e) {
      Class<?> owner = staticOwner(e.receiver());
      Node on = owner == null ? node(e.receiver()) : null;
      return call(on == null ? owner : on.type, on, e.name(), nodes(e.arguments()));
    } else if (expr instanceof Expr.New e) {
      return call(type(e.type()), null, Expr.CONSTRUCTOR, nodes(e.arguments()));
    } else if (expr instanceof Expr.ClassLiteral e) {
      Class<?> type = type(e.type());
      return new Node(Class.class, frame -> type);
    } else if (expr instanceof Expr.NewArray e) {
      return newArray(e);
    } else if (expr instanceof Expr.Lambda e) {
      return lambda(e);
    } else if (expr instanceof Expr.MethodReference e) {
      return reference(e);
    } else if (expr instanceof Expr.Invocation || expr instanceof Expr.StaticField) {
      return node(Exprs.asWritten(expr));
    }
    return operator(expr, nodes(Exprs.children(expr)));
  }

  private Node operator(Expr expr, List<Node> parts) {
    if (parts.isEmpty()
        || parts.stream().anyMatch(p -> p.function != null || p.type == void.class)) {
      throw new LinkException("an operator lacks a value");
    }
    Evaluator first = parts.get(0).evaluator;
    if (expr instanceof Expr.Cast e) {
      Class<?> type = type(e.type());
      return new Node(type, frame -> cast(first.evaluate(frame), type));
    } else if (expr instanceof Expr.InstanceOf e) {
      Class<?> type = type(e.type());
      return new Node(boolean.class, frame -> type.isInstance(first.evaluate(frame)));
    } else if (expr instanceof Expr.Unary e) {
      Class<?> type = Operators.resultType("*", parts.get(0).type, int.class);
      return new Node(
          e.operator().equals("!") ? boolean.class : type,
          frame -> Operators.unary(e.operator(), first.evaluate(frame)));
    } else if (expr instanceof Expr.Binary e) {
      return binary(e.operator(), parts.get(0), parts.get(1));
    } else if (expr instanceof Expr.Conditional) {
      return conditional(first, parts.get(1), parts.get(2));
    }
    Evaluator second = parts.get(1).evaluator;
    if (expr instanceof Expr.Index) {
      Class<?> item = parts.get(0).type.getComponentType();
      return new Node(
          item == null ? Object.class : item,
          item == null || item == Object.class,
          frame ->
              Array.get(first.evaluate(frame), (Integer) cast(second.evaluate(frame), int.class)),
          null);
    }
    return new Node(
        void.class,
        frame -> {
          if ((Boolean) first.evaluate(frame)) {
            throw (Throwable) second.evaluate(frame);
          }
          return null;
        });
  }

  private static Object cast(Object value, Class<?> type) {
    return type.isPrimitive() ? Operators.convert(value, type) : type.cast(value);
  }

  private static Node binary(String operator, Node left, Node right) {
    Evaluator a = left.evaluator;
    Evaluator b = right.evaluator;
    if (operator.equals("&&") || operator.equals("||")) {
      Boolean decisive = operator.equals("||");
      return new Node(
          boolean.class,
          f -> decisive.equals(cast(a.evaluate(f), boolean.class)) ? decisive : b.evaluate(f));
    }
    Class<?> type = Operators.resultType(operator, left.type, right.type);
    if (type == String.class) {
      return new Node(type, frame -> String.valueOf(a.evaluate(frame)) + b.evaluate(frame));
    }
    boolean equal = operator.equals("==");
    if ((equal || operator.equals("!=")) && !left.type.isPrimitive() && !right.type.isPrimitive()) {
      return new Node(type, frame -> (a.evaluate(frame) == b.evaluate(frame)) == equal);
    }
    return new Node(
        type, frame -> Operators.binary(operator, a.evaluate(frame), b.evaluate(frame)));
  }

  private static Node conditional(Evaluator test, Node then, Node otherwise) {
    Evaluator chosen = f -> ((Boolean) test.evaluate(f) ? then : otherwise).evaluator.evaluate(f);
    Class<?> a = then.type;
    Class<?> b = otherwise.type;
    boolean numeric = Operators.isArithmetic(a) && Operators.isArithmetic(b);
    if (a != b && (numeric || Operators.unbox(a) == Operators.unbox(b))) {
      Class<?> type =
          Operators.unbox(a) == Operators.unbox(b) ? Operators.unbox(a) : Operators.promote(a, b);
      return new Node(type, frame -> cast(chosen.evaluate(frame), type));
    }
    Class<?> type = a;
    if (a != b) {
      boolean first = Overloads.isAssignable(b, Types.box(a));
      type = Types.box(first ? a : Overloads.isAssignable(a, Types.box(b)) ? b : Object.class);
    }
    return new Node(type, then.open || otherwise.open || type == Object.class, chosen, null);
  }

  private Node operand(int slot, String name) {
    if (slot >= operands.size() || operands.get(slot) == null) {
      throw new LinkException("the member has no " + name);
    }
    return new Node(operands.get(slot), frame -> frame[slot]);
  }

  private List<Node> nodes(List<Expr> exprs) {
    return exprs.stream().map(this::node).toList();
  }

  private Class<?> type(String name) {
    if (name.endsWith("[]")) {
      return type(name.substring(0, name.length() - 2)).arrayType();
    }
    Class<?> primitive = Types.primitive(name);
    if (primitive != null) {
      return primitive;
    }
    classes.add(Types.load(name, loader));
    return classes.get(classes.size() - 1);
  }

  /** The class that a receiver names, or null if it is a value. */
  private Class<?> staticOwner(Expr receiver) {
    return receiver instanceof Expr.Name name && !isField(name.name()) ? type(name.name()) : null;
  }

  private boolean isField(String name) {
    int dot = name.lastIndexOf('.');
    if (dot < 0 || Types.find(name, loader) != null) {
      return false;
    }
    return Types.find(name.substring(0, dot), loader) != null || isField(name.substring(0, dot));
  }

  private Node name(String name) {
    if (!isField(name)) {
      throw new LinkException(name + " is no constant; write class names with their package");
    }
    int dot = name.lastIndexOf('.');
    Expr holder = new Expr.Name(name.substring(0, dot));
    Class<?> owner = staticOwner(holder);
    Node on = owner == null ? node(holder) : new Node(owner, frame -> null);
    return field(on.type, on.evaluator, name.substring(dot + 1));
  }

  private Node field(Class<?> owner, Evaluator on, String name) {
    if (owner.isArray() && name.equals("length")) {
      return new Node(int.class, frame -> Array.getLength(on.evaluate(frame)));
    }
    try {
      Field field = owner.getField(name);
      field.trySetAccessible();
      members.add(field);
      return new Node(field.getType(), frame -> field.get(on.evaluate(frame)));
    } catch (NoSuchFieldException e) {
      throw new LinkException(Types.name(owner) + " has no public field " + name);
    }
  }

  private Node call(Class<?> owner, Node on, String name, List<Node> arguments) {
    List<Class<?>> types = arguments.stream().<Class<?>>map(Node::type).toList();
    Resolved call = owner.isPrimitive() ? null : Overloads.resolve(owner, name, types);
    if (call == null && (on != null && on.open || arguments.stream().anyMatch(Node::open))) {
      return new Node(Object.class, true, f -> callByValues(owner, on, name, arguments, f), null);
    } else if (call == null || Members.needsReceiver(call.member()) != (on != null)) {
      String list =
          types.stream()
              .map(
                  t ->
                      t == Overloads.NULL
                          ? "null"
                          : t == Overloads.FUNCTION ? "a function" : Types.name(t))
              .collect(Collectors.joining(", "));
      String kind =
          name.equals(Expr.CONSTRUCTOR)
              ? "constructor "
              : (on == null ? "static " : "") + "method " + name;
      throw new LinkException(Types.name(owner) + " has no public " + kind + "(" + list + ")");
    }
    members.add(call.member());
    Evaluator[] parts = new Evaluator[arguments.size()];
    Arrays.setAll(parts, i -> arguments.get(i).as(call.parameter(i)));
    Evaluator evaluator =
        frame -> {
          Object receiver = on == null ? null : on.evaluator.evaluate(frame);
          Object[] values = new Object[parts.length];
          for (int i = 0; i < values.length; i++) {
            values[i] = parts[i].evaluate(frame);
          }
          return call.invoke(receiver, values);
        };
    Class<?> result = resultOf(call.member(), owner);
    boolean open =
        call.member() instanceof Method method
            && !(method.getGenericReturnType() instanceof Class)
            && (result == null
                || result.isArray()
                || method.getGenericReturnType() instanceof TypeVariable);
    return new Node(result == null ? Object.class : result, open, evaluator, null);
  }

  private static Object callByValues(
      Class<?> owner, Node on, String name, List<Node> arguments, Object[] frame) throws Throwable {
    Object receiver = on == null ? null : on.evaluator.evaluate(frame);
    Object[] values = new Object[arguments.size()];
    List<Class<?>> types = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      Node argument = arguments.get(i);
      values[i] = argument.function == null ? argument.evaluator.evaluate(frame) : null;
      types.add(argument.open ? classOf(values[i]) : argument.type);
    }
    Resolved call = resolveOn(on == null ? owner : receiver.getClass(), name, types);
    for (int i = 0; i < values.length; i++) {
      if (arguments.get(i).function != null) {
        values[i] = arguments.get(i).as(call.parameter(i)).evaluate(frame);
      }
    }
    return call.invoke(receiver, values);
  }

  private static Class<?> classOf(Object value) {
    return value == null ? Overloads.NULL : value.getClass();
  }

  /** An object's own class may be closed to us, so its member is sought in its supertypes too. */
  private static Resolved resolveOn(Class<?> type, String name, List<Class<?>> arguments) {
    for (Class<?> each : Types.hierarchy(type)) {
      Resolved call = Types.isApi(each) ? Overloads.resolve(each, name, arguments) : null;
      if (call != null) {
        return call;
      }
    }
    throw new LinkException(Types.name(type) + " has no " + name + " for these values");
  }

  private Node newArray(Expr.NewArray array) {
    Class<?> item = type(array.element());
    Evaluator length = array.length() == null ? null : node(array.length()).evaluator;
    List<Evaluator> items = nodes(array.items()).stream().map(each -> each.as(item)).toList();
    return new Node(
        item.arrayType(),
        frame -> {
          Object size = length == null ? items.size() : cast(length.evaluate(frame), int.class);
          Object made = Array.newInstance(item, (Integer) size);
          for (int i = 0; i < items.size(); i++) {
            Array.set(made, i, cast(items.get(i).evaluate(frame), item));
          }
          return made;
        });
  }

  private Node lambda(Expr.Lambda lambda) {
    int first = operands.size() + variables.size();
    variables.addAll(lambda.parameters());
    Node body = node(lambda.body());
    variables.subList(first - operands.size(), variables.size()).clear();
    return function(
        frame ->
            (Evaluator)
                arguments -> {
                  Object[] inner = Arrays.copyOf(frame, first + arguments.length);
                  System.arraycopy(arguments, 0, inner, first, arguments.length);
                  return body.as(Object.class).evaluate(inner);
                });
  }

  private Node reference(Expr.MethodReference reference) {
    Class<?> owner = staticOwner(reference.receiver());
    Node on = owner == null ? node(reference.receiver()) : null;
    String name = reference.name().equals("new") ? Expr.CONSTRUCTOR : reference.name();
    return function(
        frame -> {
          Object receiver = on == null ? null : on.evaluator.evaluate(frame);
          Class<?> type = on == null ? owner : receiver.getClass();
          return (Evaluator) values -> callReference(type, receiver, name, values);
        });
  }

  private static Object callReference(Class<?> type, Object receiver, String name, Object[] values)
      throws Throwable {
    List<Class<?>> types = Arrays.stream(values).<Class<?>>map(Binder::classOf).toList();
    if (receiver != null) {
      return resolveOn(type, name, types).invoke(receiver, values);
    } else if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), (Integer) values[0]);
    }
    Resolved call = Overloads.resolve(type, name, types);
    if (call != null
        && (name.equals(Expr.CONSTRUCTOR) || Modifier.isStatic(call.member().getModifiers()))) {
      return call.invoke(null, values);
    }
    return resolveOn(type, name, types.subList(1, types.size()))
        .invoke(values[0], Arrays.copyOfRange(values, 1, values.length));
  }

  /** {@code capture} evaluates to the function's body. */
  private static Node function(Evaluator capture) {
    return new Node(
        Overloads.FUNCTION,
        false,
        null,
        type -> {
          if (Types.function(type) == null) {
            throw new LinkException("a function stands where " + Types.name(type) + " is wanted");
          }
          return frame -> Functions.implement(type, (Evaluator) capture.evaluate(frame));
        });
  }
}
