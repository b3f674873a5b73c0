package classfinder.verify.generate;

import classfinder.expr.LinkedExpr;
import classfinder.expr.Types;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.trial.Argument;
import classfinder.verify.trial.CollectionArgument;
import classfinder.verify.trial.ConstructedArgument;
import classfinder.verify.trial.Container;
import classfinder.verify.trial.FileArgument;
import classfinder.verify.trial.Lambda;
import classfinder.verify.trial.Literal;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.State;
import java.io.File;
import java.io.StringWriter;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Draws an argument for a parameter of the original that also suits the replacement's parameter.
 */
final class ArgumentGenerator {
  private static final int MOST_DEPTH = 3;

  private static final List<String> FILE_NAMES = List.of("a.txt", "notes", "b.tar.gz");

  private final Random random;
  private final Scalars scalars;
  private final Supplier<State> ownObjects;
  private final Map<Type, Type> bindings;

  /** {@code bindings} are the type arguments that the original gives its supertypes. */
  ArgumentGenerator(
      Random random, Scalars scalars, Supplier<State> ownObjects, Map<Type, Type> bindings) {
    this.random = random;
    this.scalars = scalars;
    this.ownObjects = ownObjects;
    this.bindings = bindings;
  }

  /** Throws {@link TrialSkippedException} if there is no way to make one. */
  Argument draw(MethodPair pair, int argument) {
    if (pair.takesOwn(argument)) {
      return ownObjects.get();
    }
    return draw(
        pair.original.expr.genericParameter(argument),
        pair.replacement.parameters().get(argument),
        pair.original.type,
        0);
  }

  private Argument draw(Type declared, Class<?> other, Class<?> own, int depth) {
    Type generic = Types.resolve(declared, bindings);
    Class<?> type = Types.erase(generic);
    if (type.isAssignableFrom(Integer.class) && type.isAssignableFrom(String.class)) {
      boolean narrower =
          other != Object.class && !other.isAssignableFrom(String.class) || other == String.class;
      return narrower && Scalars.covers(other) ? scalars.draw(other) : scalars.element();
    } else if (Scalars.covers(type)) {
      return depth == 0 ? scalars.draw(type) : scalars.item(type);
    } else if (depth > MOST_DEPTH) {
      throw TrialSkippedException.cannotMake(type);
    } else if (type == File.class || type == Path.class) {
      FileArgument.Kind kind =
          random.nextBoolean()
              ? FileArgument.Kind.FILE
              : FileArgument.Kind.values()[random.nextInt(3)];
      return new FileArgument(
          FILE_NAMES.get(random.nextInt(FILE_NAMES.size())), kind, scalars.text());
    } else if (type == byte[].class && random.nextBoolean()) {
      return bytesOf(scalars.text());
    } else if (type.isArray()) {
      return array(generic, other, own, depth, length(depth));
    }
    Container container = Container.of(type, other.isArray() ? Object.class : other);
    if (container != null) {
      return collection(container, generic, own, depth);
    } else if (type == own && depth > 0) {
      return ownObjects.get();
    }
    // A Closeable or an Appendable has few methods, but is a stream, and no function.
    return Types.function(type) != null
            && !type.isAssignableFrom(StringWriter.class)
            && type != Readable.class
        ? lambda(generic, own, depth)
        : constructed(type, own, depth);
  }

  private static Argument bytesOf(String text) {
    List<Argument> items = new ArrayList<>();
    for (byte each : text.getBytes(StandardCharsets.UTF_8)) {
      items.add(new Literal(each));
    }
    return new CollectionArgument(null, byte.class, items);
  }

  private Argument array(Type generic, Class<?> other, Class<?> own, int depth, int length) {
    Class<?> element = Types.erase(generic).getComponentType();
    Type item =
        generic instanceof GenericArrayType array ? array.getGenericComponentType() : element;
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
    return new CollectionArgument(null, element, items);
  }

  private Argument collection(Container container, Type generic, Class<?> own, int depth) {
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
    return new CollectionArgument(
        container, container.element() != null ? container.element() : Object.class, items);
  }

  private Argument lambda(Type generic, Class<?> own, int depth) {
    Class<?> type = Types.erase(generic);
    Method method = Types.function(type);
    if (method.getReturnType() == void.class) {
      return new Lambda(type, Literal.NULL, Literal.NULL);
    }
    if (method.getReturnType() == boolean.class || type == Comparator.class) {
      boolean even = random.nextBoolean();
      return new Lambda(type, new Literal(even), new Literal(!even));
    }
    Type result = Types.resolve(method.getGenericReturnType(), Types.bindings(generic));
    return new Lambda(
        type,
        draw(result, Object.class, own, depth + 1),
        draw(result, Object.class, own, depth + 1));
  }

  private Argument constructed(Class<?> type, Class<?> own, int depth) {
    List<LinkedExpr> factories = FactoryFinder.forArguments(type);
    for (int attempt = 0; attempt < (depth == 0 ? 6 : 2) && !factories.isEmpty(); attempt++) {
      LinkedExpr factory = factories.get(random.nextInt(factories.size()));
      try {
        List<Argument> arguments = new ArrayList<>();
        for (int i = 0; i < factory.parameters().size(); i++) {
          arguments.add(draw(factory.genericParameter(i), Object.class, own, depth + 1));
        }
        return new ConstructedArgument(factory, arguments);
      } catch (TrialSkippedException e) {
        // Another factory may take simpler arguments.
      }
    }
    throw TrialSkippedException.cannotMake(type);
  }

  private int length(int depth) {
    return random.nextBoolean() ? scalars.size : random.nextInt(depth == 0 ? 7 : 3);
  }
}
