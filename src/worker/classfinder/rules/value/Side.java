package classfinder.rules.value;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * For whom a value is made: the original member, or the expression that replaces it.
 *
 * @param replays whether the calls of a recipe go to the counterparts of their classes
 */
public record Side(boolean isOriginal, boolean replays, UnaryOperator<Class<?>> rename) {
  public static final Side ORIGINAL = new Side(true, false, type -> type);

  public static Side replacement(List<Twin> twins) {
    return new Side(
        false,
        false,
        type -> {
          Twin twin = Twin.find(twins, type);
          return twin == null ? type : twin.to();
        });
  }

  /** The class that stands in a class's place on this side. */
  public Class<?> counterpart(Class<?> type) {
    return type.isArray() ? counterpart(type.getComponentType()).arrayType() : rename.apply(type);
  }
}
