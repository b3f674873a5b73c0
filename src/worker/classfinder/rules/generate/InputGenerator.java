package classfinder.rules.generate;

import classfinder.expr.Expr;
import classfinder.expr.Operators;
import classfinder.expr.Types;
import classfinder.rules.value.Input;
import classfinder.rules.value.Input.Constant;
import classfinder.rules.value.SampleFunction;
import classfinder.rules.value.Twin;
import classfinder.verify.guard.TrialSkippedException;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Draws the values of one example, which suit each other. */
public final class InputGenerator {
  /**
   * What all examples of a member share.
   *
   * @param bindings the types that type variables stand for
   * @param textual whether every {@code Object} is a string
   * @param namesFiles whether a string is likely to be a file's name
   * @param depth how many objects of library classes the values are nested in
   */
  public record Setting(
      ObjectPools pools,
      List<Twin> twins,
      Map<Type, Type> bindings,
      ClassHints hints,
      boolean textual,
      boolean namesFiles,
      int depth) {}

  private static final int MOST_NESTING = 3;

  private final Setting setting;
  private final Random random;
  private final Samples samples;
  private final JdkValues jdk;

  /** One example has one kind of element, so that its elements can be compared. */
  private final boolean textElements;

  /**
   * With {@code wild} come null, empty, negative and non-ASCII values, and with {@code extremes}
   * huge ones.
   */
  public InputGenerator(
      Setting setting, Random random, boolean textElements, boolean wild, boolean extremes) {
    this.setting = setting;
    this.random = random;
    this.textElements = textElements || setting.textual;
    samples = new Samples(random, setting.hints);
    samples.wild = wild;
    samples.extremes = extremes;
    jdk = new JdkValues(random, samples);
  }

  public boolean drewPrinted() {
    return samples.drewPrinted;
  }

  /**
   * A value of {@code type}, which is the erasure of {@code generic} or narrower. Throws {@link
   * TrialSkippedException} if there is no way to make one.
   */
  public Input draw(Type generic, Class<?> type, boolean nullable) {
    if (nullable && !type.isPrimitive() && samples.wild && random.nextInt(6) == 0) {
      return Constant.NULL;
    }
    return draw(Types.resolve(generic, setting.bindings), type, 0);
  }

  /** A template with a {@code %s} for each of some values. */
  public Input template(int values) {
    return Constant.of(samples.word() + " %s".repeat(values));
  }

  /** The erasure of a type, with what its variable stands for. */
  public Class<?> erase(Type generic) {
    return Types.erase(Types.resolve(generic, setting.bindings));
  }

  private Input item(Type generic, int nesting) {
    Class<?> type = erase(generic);
    return !type.isPrimitive() && samples.wild && random.nextInt(10) == 0
        ? Constant.NULL
        : draw(Types.resolve(generic, setting.bindings), type, nesting + 1);
  }

  private Input draw(Type generic, Class<?> type, int nesting) {
    Twin twin = Twin.find(setting.twins, type);
    if (twin == null || isFunction(type) && Types.function(twin.to()) != null) {
      return untwinned(generic, type, null, nesting);
    } else if (!twin.hasObjects()) {
      throw new TrialSkippedException(
          "no "
              + Types.name(twin.to())
              + " can be made that is known to equal a "
              + Types.name(type));
    }
    InputGenerator plain =
        new InputGenerator(
            new Setting(
                setting.pools,
                List.of(),
                setting.bindings,
                setting.hints,
                setting.textual,
                false,
                setting.depth),
            random,
            textElements,
            samples.wild,
            false);
    return new Input.Twinned(plain.untwinned(generic, type, twin, nesting), twin);
  }

  private Input untwinned(Type generic, Class<?> type, Twin twin, int nesting) {
    Class<?> primitive = Operators.unbox(type);
    if (primitive.isPrimitive()) {
      return new Constant(type, samples.primitive(primitive));
    } else if (type.isAssignableFrom(String.class) && type.isAssignableFrom(Integer.class)) {
      return element(
          nesting == 0
              && (generic == Object.class
                  || type == Object.class
                      && generic instanceof TypeVariable<?> variable
                      && variable.getGenericDeclaration() instanceof Method));
    } else if (type == String.class || type == CharSequence.class) {
      return text(type, nesting);
    } else if (type == Number.class) {
      return Constant.of(
          samples.primitive(samples.pick(List.of(int.class, long.class, double.class))));
    } else if (nesting > MOST_NESTING) {
      throw cannotMake(type);
    } else if (type.isArray()) {
      return array(generic, type, nesting);
    }
    Input known = null;
    if (Types.isOfJdk(type)) {
      known = jdk.container(type, index -> item(Types.argument(generic, index), nesting));
      known = known == null ? jdk.value(type) : known;
    }
    if (known != null || isFunction(type)) {
      return known == null ? function(generic, type, nesting) : known;
    }
    List<Input> pool = setting.pools.of(type, textElements, setting.depth, twin);
    if (pool.isEmpty()) {
      throw cannotMake(type);
    }
    return samples.pick(pool);
  }

  private static boolean isFunction(Class<?> type) {
    return Types.function(type) != null && !AutoCloseable.class.isAssignableFrom(type);
  }

  private Input text(Class<?> type, int nesting) {
    if (setting.namesFiles && nesting == 0 && random.nextBoolean()) {
      return jdk.fileName();
    }
    Input text = Constant.of(nesting > 0 && random.nextBoolean() ? samples.word() : samples.text());
    return type == CharSequence.class && random.nextInt(4) == 0
        ? Input.Call.of(StringBuilder.class, Expr.CONSTRUCTOR, text)
        : text;
  }

  /** A parameter of the type {@code Object} gets values of any kind, and others only elements. */
  private Input element(boolean anything) {
    if (anything && !setting.textual && samples.sometimes()) {
      Class<?> type =
          samples.pick(
              List.of(
                  int[].class,
                  String[].class,
                  List.class,
                  double.class,
                  char.class,
                  long.class,
                  boolean.class));
      return untwinned(type, type, null, 1);
    } else if (textElements) {
      // Equal strings are at times the same object, and at times not.
      String word = samples.word();
      return Constant.of(
          samples.sometimes()
              ? samples.text()
              : random.nextBoolean() ? word : String.valueOf(word.toCharArray()));
    }
    return Constant.of(samples.sometimes() ? random.nextInt(2000) - 500 : random.nextInt(5));
  }

  private Input array(Type generic, Class<?> type, int nesting) {
    if (type == byte[].class && random.nextInt(4) > 0) {
      return jdk.bytes();
    }
    Type item =
        generic instanceof GenericArrayType array
            ? array.getGenericComponentType()
            : type.getComponentType();
    List<Input> items = new ArrayList<>();
    for (int left = samples.length(); left > 0; left--) {
      items.add(item(item, nesting));
    }
    return new Input.ArrayOf(erase(item), items);
  }

  private Input function(Type generic, Class<?> type, int nesting) {
    Method method = Types.function(type);
    SampleFunction.Kind kind = SampleFunction.Kind.CHOOSES;
    Input even = Constant.NULL;
    Input odd = Constant.NULL;
    if (Comparator.class.isAssignableFrom(type)) {
      kind = random.nextBoolean() ? SampleFunction.Kind.ASCENDING : SampleFunction.Kind.DESCENDING;
    } else if (method.getReturnType() == void.class) {
      kind =
          method.getParameterCount() == 0 && random.nextBoolean()
              ? SampleFunction.Kind.THROWS
              : kind;
    } else if (method.getReturnType() == boolean.class) {
      boolean first = random.nextBoolean();
      even = Constant.of(first);
      odd = Constant.of(random.nextInt(4) == 0 ? first : !first);
    } else {
      Type result = Types.resolve(method.getGenericReturnType(), Types.bindings(generic));
      even = item(result, nesting);
      odd = item(result, nesting);
    }
    return new Input.Function(type, kind, even, odd);
  }

  private static TrialSkippedException cannotMake(Class<?> type) {
    return new TrialSkippedException("no value of the type " + Types.name(type) + " can be made");
  }
}
