package classfinder.rules.search;

import classfinder.expr.Binder;
import classfinder.expr.Bound;
import classfinder.expr.Expr;
import classfinder.expr.Literals;
import classfinder.expr.Members;
import classfinder.expr.Operators;
import classfinder.expr.Overloads;
import classfinder.expr.Types;
import classfinder.rules.generate.Effects;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * One node of an expression: a call, a constant, a literal or an operator.
 *
 * @param owner the class in which its member is looked up; null if it has none
 * @param operands the types of the receiver, if there is one, and of the arguments
 * @param result null where a type variable leaves it open
 * @param code takes the values of the operands
 */
record Component(
    Class<?> owner,
    Member member,
    List<Class<?>> operands,
    Class<?> result,
    Bound.Evaluator code,
    Function<List<Expr>, Expr> spelling,
    Facts facts) {

  private static final int LARGEST_SIZE = 2500;

  /** What is asked of a member for every rule, and is worked out once. */
  record Facts(
      List<String> words,
      List<String> ownerWords,
      boolean isUnsafe,
      boolean touchesFiles,
      boolean writesFiles) {
    static final Facts NONE = new Facts(List.of(), List.of(), false, false, false);

    static Facts of(Class<?> owner, Member member) {
      List<String> ownerWords = Words.of(owner.getSimpleName());
      return new Facts(
          member instanceof Constructor ? ownerWords : Words.of(member.getName()),
          ownerWords,
          Effects.isUnsafe(member),
          Effects.touchesFiles(member),
          Effects.mayWriteFiles(member));
    }
  }

  boolean hasReceiver() {
    return member instanceof Executable executable && Members.needsReceiver(executable);
  }

  /** {@code packed} is the number of items for varargs, or -1 to pass the array. */
  static Component of(Class<?> owner, Executable member, int packed) {
    boolean hasReceiver = Members.needsReceiver(member);
    Overloads.Resolved call = new Overloads.Resolved(member, packed >= 0);
    List<Class<?>> operands = new ArrayList<>(hasReceiver ? List.of(owner) : List.of());
    for (int i = 0; i < member.getParameterCount() + (packed < 0 ? 0 : packed - 1); i++) {
      operands.add(call.parameter(i));
    }
    Bound.Evaluator code =
        hasReceiver
            ? values -> call.invoke(values[0], Arrays.copyOfRange(values, 1, values.length))
            : values -> call.invoke(null, values);
    code = Effects.takesSize(member) ? withSmallSizes(code) : code;
    Function<List<Expr>, Expr> spelling =
        parts -> {
          if (member instanceof Constructor) {
            return new Expr.New(Types.name(owner), owner.getTypeParameters().length > 0, parts);
          }
          Expr receiver = hasReceiver ? parts.get(0) : new Expr.Name(Types.name(owner));
          return new Expr.MethodCall(
              receiver, member.getName(), parts.subList(hasReceiver ? 1 : 0, parts.size()));
        };
    return new Component(
        owner,
        member,
        operands,
        Binder.resultOf(member, owner),
        code,
        spelling,
        Facts.of(owner, member));
  }

  /** No first example has a large size, so a candidate that makes one up only wastes time. */
  private static Bound.Evaluator withSmallSizes(Bound.Evaluator code) {
    return values -> {
      for (Object value : values) {
        if (value instanceof Integer size && Math.abs((long) size) > LARGEST_SIZE) {
          throw new IllegalArgumentException();
        }
      }
      return code.evaluate(values);
    };
  }

  static Component of(Field field) {
    Class<?> owner = field.getDeclaringClass();
    Expr name = new Expr.Name(Types.name(owner) + "." + field.getName());
    return new Component(
        owner,
        field,
        List.of(),
        field.getType(),
        values -> field.get(null),
        parts -> name,
        Facts.of(owner, field));
  }

  static Component literal(Object value) {
    Class<?> type = value == null ? Overloads.NULL : Operators.unbox(value.getClass());
    return operator(List.of(), type, values -> value, parts -> Literals.of(value));
  }

  /** {@code x OPERATOR value} */
  static Component withLiteral(Class<?> type, String operator, int value, Class<?> result) {
    return operator(
        List.of(type),
        result,
        values -> Operators.binary(operator, values[0], value),
        parts -> new Expr.Binary(operator, parts.get(0), Literals.of(value)));
  }

  static Component binary(Class<?> type, String operator, Class<?> result) {
    return operator(
        List.of(type, type),
        result,
        values -> Operators.binary(operator, values[0], values[1]),
        parts -> new Expr.Binary(operator, parts.get(0), parts.get(1)));
  }

  static Component unary(Class<?> type, String operator) {
    return operator(
        List.of(type),
        type,
        values -> Operators.unary(operator, values[0]),
        parts -> new Expr.Unary(operator, parts.get(0)));
  }

  static Component cast(Class<?> from, Class<?> to) {
    return operator(
        List.of(from),
        to,
        values -> Operators.convert(values[0], to),
        parts -> new Expr.Cast(to.getName(), parts.get(0)));
  }

  static Component lengthOf(Class<?> array) {
    return operator(
        List.of(array),
        int.class,
        values -> Array.getLength(values[0]),
        parts -> new Expr.Select(parts.get(0), "length"));
  }

  private static Component operator(
      List<Class<?>> operands,
      Class<?> result,
      Bound.Evaluator code,
      Function<List<Expr>, Expr> spelling) {
    return new Component(null, null, operands, result, code, spelling, Facts.NONE);
  }
}
