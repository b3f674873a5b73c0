package classfinder.expr;

import classfinder.protocol.JsonObject;
import classfinder.protocol.MalformedMessageException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An expression over the receiver and the arguments of a call. Class names are qualified, with dots
 * for nesting.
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
              json.objects("arguments").stream().map(Expr::fromJson).toList());
      default ->
          throw new MalformedMessageException(
              "no expression is of the kind " + json.string("kind"));
    };
  }
}
