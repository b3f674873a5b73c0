package classfinder.verify;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/** Draws an argument for a parameter of the query that also suits the candidate's parameter. */
final class Inputs {
  private static final int MOST_DEPTH = 3;

  private final Random random;
  private final Scalars scalars;
  private final Supplier<State> ownObjects;
  private final Map<Type, Type> bindings;

  /** {@code bindings} are the type arguments that the query gives its supertypes. */
  Inputs(Random random, Scalars scalars, Supplier<State> ownObjects, Map<Type, Type> bindings) {
    this.random = random;
    this.scalars = scalars;
    this.ownObjects = ownObjects;
    this.bindings = bindings;
  }

  /** Whether the argument is an object of the two classes themselves. */
  static boolean isOwn(Pairing pairing, int argument) {
    Member query = pairing.query;
    Class<?> type = query.parameters.get(argument);
    boolean comparison = query.needsReceiver() && List.of("equals", "compareTo").contains(query.name);
    return (comparison ? type.isAssignableFrom(query.owner) : Pairing.isOwn(type, query.owner))
        && pairing.counterpart(argument).isAssignableFrom(pairing.candidate.owner);
  }

  static boolean takesOwn(Pairing pairing) {
    return Pairing.sameOrder(pairing.query).stream().anyMatch(i -> isOwn(pairing, i));
  }

  /** Throws {@link Abandoned} if there is no way to make one. */
  Argument draw(Pairing pairing, int argument) {
    if (isOwn(pairing, argument)) {
      return ownObjects.get();
    }
    return draw(pairing.query.genericParameters.get(argument), pairing.counterpart(argument), pairing.query.owner, 0);
  }

  private Argument draw(Type declared, Class<?> other, Class<?> own, int depth) {
    Type generic = Types.resolve(declared, bindings);
    Class<?> type = Types.erase(generic);
    if (type.isAssignableFrom(Integer.class) && type.isAssignableFrom(String.class)) {
      boolean narrower = other != Object.class && !other.isAssignableFrom(String.class) || other == String.class;
      return narrower && Scalars.covers(other) ? scalars.draw(other) : scalars.element();
    } else if (Scalars.covers(type)) {
      return depth == 0 ? scalars.draw(type) : scalars.item(type);
    } else if (depth > MOST_DEPTH) {
      throw Abandoned.cannotMake(type);
    } else if (type.isArray()) {
      return array(generic, other, own, depth, length(depth));
    }
    Container container = Container.of(type, other.isArray() ? Object.class : other);
    if (container != null) {
      return group(container, generic, own, depth);
    } else if (type == own && depth > 0) {
      return ownObjects.get();
    }
    return Types.function(type) != null ? lambda(generic, own, depth) : made(type, own, depth);
  }

  private Argument array(Type generic, Class<?> other, Class<?> own, int depth, int length) {
    Class<?> element = Types.erase(generic).getComponentType();
    Type item = generic instanceof GenericArrayType array ? array.getGenericComponentType() : element;
    Class<?> otherItem = other.isArray() ? other.getComponentType() : Object.class;
    // Most arrays of arrays are matrices, and many methods want a square one.
    int columns = random.nextInt(4) == 0 ? 1 + random.nextInt(4) : Math.max(length, 1);
    List<Argument> items = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      items.add(
          element.isArray()
              ? array(item, otherItem, own, depth + 1, columns)
              : draw(item, otherItem, own, depth + 1));
    }
    return new Group(null, element, items);
  }

  private Argument group(Container container, Type generic, Class<?> own, int depth) {
    Type first = container.element() != null ? container.element() : Types.argument(generic, 0);
    List<Argument> items = new ArrayList<>();
    List<Argument> keys = new ArrayList<>();
    for (int left = container.isOnePair() ? 1 : length(depth); left > 0; left--) {
      Argument item = draw(first, Object.class, own, depth + 1);
      if (!container.holdsPairs()) {
        items.add(item);
      } else if (!keys.contains(item)) {
        keys.add(item);
        items.add(item);
        items.add(draw(Types.argument(generic, 1), Object.class, own, depth + 1));
      }
    }
    return new Group(container, container.element() != null ? container.element() : Object.class, items);
  }

  private Argument lambda(Type generic, Class<?> own, int depth) {
    Class<?> type = Types.erase(generic);
    Method method = Types.function(type);
    if (method.getReturnType() == void.class) {
      return new Lambda(type, Literal.NULL, Literal.NULL);
    }
    if (method.getReturnType() == boolean.class) {
      boolean even = random.nextBoolean();
      return new Lambda(type, new Literal(even), new Literal(!even));
    }
    Type result = Types.resolve(method.getGenericReturnType(), Types.bindings(generic));
    return new Lambda(type, draw(result, Object.class, own, depth + 1), draw(result, Object.class, own, depth + 1));
  }

  private Argument made(Class<?> type, Class<?> own, int depth) {
    List<Member> makers = Makers.of(type);
    for (int attempt = 0; attempt < (depth == 0 ? 6 : 2) && !makers.isEmpty(); attempt++) {
      Member maker = makers.get(random.nextInt(makers.size()));
      try {
        List<Argument> arguments = new ArrayList<>();
        for (Type parameter : maker.genericParameters) {
          arguments.add(draw(parameter, Object.class, own, depth + 1));
        }
        return new Made(maker, arguments);
      } catch (Abandoned e) {
        // Another maker may take simpler arguments.
      }
    }
    throw Abandoned.cannotMake(type);
  }

  private int length(int depth) {
    return random.nextBoolean() ? scalars.size : random.nextInt(depth == 0 ? 7 : 3);
  }
}
