package classfinder.verify.trial;

import classfinder.expr.Types;
import classfinder.verify.guard.TrialSkippedException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An array or a container, with its items.
 *
 * @param container null for an array
 * @param element the type of the items, where the parameter's type does not give it
 */
public record CollectionArgument(Container container, Class<?> element, List<Argument> items)
    implements Argument {

  @Override
  public Object make(ClassUnderTest side, Class<?> target) {
    Class<?> type = elementOn(side, target);
    List<Object> made = new ArrayList<>();
    for (Argument item : items) {
      made.add(item.make(side, type));
    }
    try {
      if (container != null) {
        return container.maker().apply(made);
      }
      Object array = Array.newInstance(type, made.size());
      for (int i = 0; i < made.size(); i++) {
        Array.set(array, i, made.get(i));
      }
      return array;
    } catch (IllegalArgumentException | ClassCastException e) {
      throw TrialSkippedException.cannotMake(target);
    }
  }

  @Override
  public String source(CounterexamplePrinter printer, Class<?> target) {
    Class<?> type = elementOn(printer.side, target);
    String listed =
        items.stream().map(item -> item.source(printer, type)).collect(Collectors.joining(", "));
    return container == null
        ? "new " + Types.sourceName(type) + "[] {" + listed + "}"
        : container.source().formatted(listed);
  }

  @Override
  public List<CollectionArgument> simpler() {
    List<List<Argument>> all = new ArrayList<>();
    if (container == null || !container.holdsPairs()) {
      all.addAll(Lists.shorter(items));
    }
    // The rows of a matrix keep their length.
    all.addAll(
        Lists.variants(
            items,
            item ->
                item.simpler().stream().filter(other -> sizeOf(other) == sizeOf(item)).toList()));
    return all.stream()
        .filter(list -> !list.isEmpty())
        .map(list -> new CollectionArgument(container, element, list))
        .toList();
  }

  @Override
  public Stream<Argument> withParts() {
    return Stream.concat(Stream.of(this), items.stream().flatMap(Argument::withParts));
  }

  private static int sizeOf(Argument argument) {
    return argument instanceof CollectionArgument group ? group.items.size() : 0;
  }

  private Class<?> elementOn(ClassUnderTest side, Class<?> target) {
    return container == null && target.isArray()
        ? target.getComponentType()
        : side.counterpart(element, Object.class);
  }
}
