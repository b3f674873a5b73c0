package classfinder.rules.value;

import classfinder.expr.ExprPrinter;
import classfinder.expr.Functions;
import classfinder.expr.LinkException;
import classfinder.expr.Literals;
import classfinder.expr.Members;
import classfinder.expr.Overloads;
import classfinder.expr.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A recipe for a value, so that each run gets its own and a counterexample can spell it. */
public sealed interface Input {
  Class<?> type();

  Object make(Side side) throws Throwable;

  /** A Java expression for the original's value. What must run first is added to the list. */
  String source(List<String> statements);

  /** A string, a box, a class or null. It is the same object on each run. */
  record Constant(Class<?> type, Object value) implements Input {
    public static final Constant NULL = new Constant(Overloads.NULL, null);

    public static Constant of(Object value) {
      return new Constant(value.getClass(), value);
    }

    @Override
    public Object make(Side side) {
      return value;
    }

    @Override
    public String source(List<String> statements) {
      return value instanceof Class<?> named
          ? Types.sourceName(named) + ".class"
          : ExprPrinter.toJava(Literals.of(value));
    }
  }

  record ArrayOf(Class<?> item, List<Input> items) implements Input {
    @Override
    public Class<?> type() {
      return item.arrayType();
    }

    @Override
    public Object make(Side side) throws Throwable {
      Object array = Array.newInstance(side.counterpart(item), items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, items.get(i).make(side));
      }
      return array;
    }

    @Override
    public String source(List<String> statements) {
      return "new " + Types.sourceName(item) + "[] {" + list(items, statements) + "}";
    }
  }

  record StaticField(Field field) implements Input {
    @Override
    public Class<?> type() {
      return field.getType();
    }

    @Override
    public Object make(Side side) throws ReflectiveOperationException {
      Class<?> owner = field.getDeclaringClass();
      return (side.replays() ? side.counterpart(owner).getField(field.getName()) : field).get(null);
    }

    @Override
    public String source(List<String> statements) {
      return Types.sourceName(field.getDeclaringClass()) + "." + field.getName();
    }
  }

  /** {@code receiver} is null for a constructor, a static method, and a step of a {@link Built}. */
  record Call(Class<?> owner, Executable member, Input receiver, List<Input> arguments)
      implements Input {
    /** A constructor or a static method, chosen by the types of the arguments. */
    public static Call of(Class<?> owner, String name, Input... arguments) {
      return resolve(owner, null, name, arguments);
    }

    public static Call on(Input receiver, String name, Input... arguments) {
      return resolve(receiver.type(), receiver, name, arguments);
    }

    private static Call resolve(Class<?> owner, Input receiver, String name, Input... arguments) {
      List<Class<?>> types = Arrays.stream(arguments).<Class<?>>map(Input::type).toList();
      Overloads.Resolved found = Overloads.resolve(owner, name, types);
      if (found == null || found.packs()) {
        throw new LinkException(Types.name(owner) + " has no " + name + types);
      }
      return new Call(owner, found.member(), receiver, List.of(arguments));
    }

    @Override
    public Class<?> type() {
      return Members.resultOf(member);
    }

    @Override
    public Object make(Side side) throws Throwable {
      return apply(receiver == null ? null : receiver.make(side), side);
    }

    Object apply(Object object, Side side) throws Throwable {
      Object[] values = new Object[arguments.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = arguments.get(i).make(side);
      }
      Executable target = side.replays() ? counterpart(side) : member;
      return new Overloads.Resolved(target, false).invoke(object, values);
    }

    private Executable counterpart(Side side) {
      List<Class<?>> types =
          Arrays.stream(member.getParameterTypes()).<Class<?>>map(side::counterpart).toList();
      Overloads.Resolved found =
          Overloads.resolve(side.counterpart(owner), Members.refOf(member).name(), types);
      if (found == null) {
        throw new LinkException(member + " has no counterpart");
      }
      return found.member();
    }

    @Override
    public String source(List<String> statements) {
      String name = Types.sourceName(owner);
      return member instanceof Constructor
          ? "new " + name + "(" + list(arguments, statements) + ")"
          : sourceOn(receiver == null ? name : receiver.source(statements), statements);
    }

    String sourceOn(String object, List<String> statements) {
      return object + "." + member.getName() + "(" + list(arguments, statements) + ")";
    }
  }

  /** An object after some calls on it. Their results are dropped. */
  record Built(Input start, List<Call> steps) implements Input {
    @Override
    public Class<?> type() {
      return start.type();
    }

    @Override
    public Object make(Side side) throws Throwable {
      Object object = start.make(side);
      for (Call step : steps) {
        step.apply(object, side);
      }
      return object;
    }

    @Override
    public String source(List<String> statements) {
      String creation = start.source(statements);
      String name = "object" + statements.size();
      statements.add("var " + name + " = " + creation + ";");
      steps.forEach(step -> statements.add(step.sourceOn(name, statements) + ";"));
      return name;
    }
  }

  /** An object of a functional interface, which behaves as a {@link SampleFunction}. */
  record Function(Class<?> type, SampleFunction.Kind kind, Input even, Input odd) implements Input {
    @Override
    public Object make(Side side) {
      return Functions.implement(side.counterpart(type), new SampleFunction(this, side));
    }

    @Override
    public String source(List<String> statements) {
      Method method = Types.function(type);
      List<String> names = new ArrayList<>();
      for (int i = 0; i < method.getParameterCount(); i++) {
        names.add("x" + i);
      }
      return "("
          + String.join(", ", names)
          + ") -> "
          + SampleFunction.source(this, names, statements);
    }
  }

  /** An iterable that is no collection. */
  record Iterated(Input collection) implements Input {
    @Override
    public Class<?> type() {
      return Iterable.class;
    }

    @Override
    @SuppressWarnings({"unchecked", "UnnecessaryMethodReference"}) // It hides the collection.
    public Object make(Side side) throws Throwable {
      Iterable<Object> items = (Iterable<Object>) collection.make(side);
      return (Iterable<Object>) items::iterator;
    }

    @Override
    public String source(List<String> statements) {
      return collection.source(statements) + "::iterator";
    }
  }

  /** An object of a replaced class. The replacement gets its twin. */
  record Twinned(Input original, Twin twin) implements Input {
    @Override
    public Class<?> type() {
      return original.type();
    }

    @Override
    public Object make(Side side) throws Throwable {
      return side.isOriginal() ? original.make(side) : twin.make(original);
    }

    @Override
    public String source(List<String> statements) {
      return original.source(statements);
    }
  }

  private static String list(List<Input> inputs, List<String> statements) {
    return inputs.stream().map(each -> each.source(statements)).collect(Collectors.joining(", "));
  }
}
