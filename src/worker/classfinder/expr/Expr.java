package classfinder.expr;

import classfinder.protocol.JsonObject;
import classfinder.protocol.MalformedMessageException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An expression over the receiver and the arguments of a call. Class names are qualified, with dots
 * for nesting. The nodes are those of src/java/expr/expr.h, which parses the text of a rule.
 *
 * <p>An {@link Invocation} and a {@link StaticField} say which member they mean. The other nodes
 * are as written in Java, and mean what javac would make of them.
 */
public sealed interface Expr {
  String CONSTRUCTOR = "<init>";

  /** {@code $this} */
  record This() implements Expr {}

  /** {@code $0}, {@code $1} */
  record Parameter(int index) implements Expr {}

  /** Stands for a parameter that gets no argument. */
  record Omitted() implements Expr {}

  /** {@code owner.name} */
  record StaticField(String owner, String name) implements Expr {}

  /** A call of a method or constructor. The receiver is null unless it is an instance method. */
  record Invocation(String owner, MethodRef method, Expr receiver, List<Expr> arguments)
      implements Expr {}

  /** As Java spells it. {@link Literals} converts between that and the value. */
  record Literal(String text) implements Expr {}

  /** A class, or a class and its fields: {@code java.lang.System.out}. */
  record Name(String name) implements Expr {}

  /** {@code receiver.name}, where the receiver is no {@link Name}. */
  record Select(Expr receiver, String name) implements Expr {}

  /** The receiver of a static method is the {@link Name} of its class. */
  record MethodCall(Expr receiver, String name, List<Expr> arguments) implements Expr {}

  record New(String type, boolean diamond, List<Expr> arguments) implements Expr {}

  /** {@code new element[length]}, or where the length is null, {@code new element[] {items}}. */
  record NewArray(String element, Expr length, List<Expr> items) implements Expr {}

  record Index(Expr array, Expr index) implements Expr {}

  record ClassLiteral(String type) implements Expr {}

  record Cast(String type, Expr operand) implements Expr {}

  record InstanceOf(Expr operand, String type) implements Expr {}

  record Unary(String operator, Expr operand) implements Expr {}

  record Binary(String operator, Expr left, Expr right) implements Expr {}

  record Conditional(Expr condition, Expr then, Expr otherwise) implements Expr {}

  record Lambda(List<String> parameters, Expr body) implements Expr {}

  /** A parameter of a lambda around it. */
  record Variable(String name) implements Expr {}

  /** {@code receiver::name}. The name may be {@code new}. */
  record MethodReference(Expr receiver, String name) implements Expr {}

  /** {@code if (condition) throw exception;}, the one statement. It stands only at the root. */
  record ThrowIf(Expr condition, Expr exception) implements Expr {}

  /** A method or constructor, by its name and its erased parameter types. */
  record MethodRef(String name, List<String> parameters) {
    public static MethodRef fromJson(JsonObject json) {
      return new MethodRef(json.string("name"), json.strings("parameters"));
    }

    /** As in a method map: {@code add(int,java.lang.Object)}. */
    public String signature() {
      return name + "(" + String.join(",", parameters) + ")";
    }
  }

  /** One call that takes {@code $0}, {@code $1} and so on in their order. */
  static Invocation call(String owner, MethodRef method, Expr receiver) {
    List<Expr> arguments =
        IntStream.range(0, method.parameters().size()).<Expr>mapToObj(Parameter::new).toList();
    return new Invocation(owner, method, receiver, arguments);
  }

  static Expr fromJson(JsonObject json) {
    return switch (json.string("kind")) {
      case "this" -> new This();
      case "argument" -> new Parameter(json.integer("index"));
      case "omitted" -> new Omitted();
      case "field" -> new StaticField(json.string("owner"), json.string("name"));
      case "call" ->
          new Invocation(
              json.string("owner"),
              MethodRef.fromJson(json.object("method")),
              json.has("receiver") ? fromJson(json.object("receiver")) : null,
              children(json, "arguments"));
      case "literal" -> new Literal(json.string("text"));
      case "name" -> new Name(json.string("name"));
      case "select" -> new Select(child(json, "receiver"), json.string("name"));
      case "method call" ->
          new MethodCall(child(json, "receiver"), json.string("name"), children(json, "arguments"));
      case "new" -> new New(json.string("type"), json.bool("diamond"), children(json, "arguments"));
      case "new array" ->
          new NewArray(
              json.string("element"),
              json.has("length") ? child(json, "length") : null,
              children(json, "items"));
      case "index" -> new Index(child(json, "array"), child(json, "index"));
      case "class" -> new ClassLiteral(json.string("type"));
      case "cast" -> new Cast(json.string("type"), child(json, "operand"));
      case "instanceof" -> new InstanceOf(child(json, "operand"), json.string("type"));
      case "unary" -> new Unary(json.string("operator"), child(json, "operand"));
      case "binary" ->
          new Binary(json.string("operator"), child(json, "left"), child(json, "right"));
      case "conditional" ->
          new Conditional(child(json, "condition"), child(json, "then"), child(json, "otherwise"));
      case "lambda" -> new Lambda(json.strings("parameters"), child(json, "body"));
      case "variable" -> new Variable(json.string("name"));
      case "method reference" -> new MethodReference(child(json, "receiver"), json.string("name"));
      case "throw if" -> new ThrowIf(child(json, "condition"), child(json, "exception"));
      default ->
          throw new MalformedMessageException(
              "no expression is of the kind " + json.string("kind"));
    };
  }

  private static Expr child(JsonObject json, String key) {
    return fromJson(json.object(key));
  }

  private static List<Expr> children(JsonObject json, String key) {
    return json.objects(key).stream().map(Expr::fromJson).toList();
  }
}
