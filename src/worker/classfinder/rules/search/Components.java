package classfinder.rules.search;

import classfinder.expr.Operators;
import classfinder.expr.Types;
import classfinder.rules.check.Signature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Chooses the components for one member. It starts from the classes of the signature, the related
 * ones and the JDK's utilities. What their likely members return can then be called on, and what
 * they take can be made.
 */
final class Components {
  record Weighted(Component part, int cost, double likeness) {}

  static final List<Class<?>> UTILITIES =
      List.of(Objects.class, String.class, Math.class, Arrays.class, Collections.class);

  /** Their results say nothing of an object's content, so they would fit by chance. */
  private static final Set<String> ARBITRARY =
      Set.of("getClass", "hashCode", "hash", "identityHashCode");

  private static final int[] FOLLOWED_COST = {3, 3, 2};

  private final Relevance relevance;
  private final Vocabulary vocabulary;
  private final Target target;
  private final boolean withFiles;
  private final boolean withUnsafe;
  private final List<Weighted> chosen = new ArrayList<>();
  private final Set<List<Object>> added = new HashSet<>();

  private enum Role {
    /** Its instance methods count. */
    RECEIVER,
    /** Its constructors, constants and static methods count. */
    OWNER,
    /** Only those of them that give an object of a class. */
    SUPPLIER
  }

  private Components(
      Relevance relevance,
      Vocabulary vocabulary,
      Target target,
      boolean withFiles,
      boolean withUnsafe) {
    this.relevance = relevance;
    this.vocabulary = vocabulary;
    this.target = target;
    this.withFiles = withFiles;
    this.withUnsafe = withUnsafe;
  }

  /** The cheapest first. What is unsafe is only for expressions that are not run. */
  static List<Weighted> of(
      Signature signature,
      Relevance relevance,
      Vocabulary vocabulary,
      Target target,
      boolean withFiles,
      boolean withUnsafe) {
    Components all = new Components(relevance, vocabulary, target, withFiles, withUnsafe);
    Set<Class<?>> operands = new LinkedHashSet<>(signature.mappedTypes());
    operands.remove(null);
    Set<Class<?>> owners = new LinkedHashSet<>(operands);
    owners.add(signature.mappedResult());
    signature.twins.forEach(twin -> owners.add(twin.to()));
    owners.add(signature.owner);
    relevance
        .clues
        .hints()
        .forEach(hint -> owners.add(vocabulary.find(hint.replaceFirst("#.*", ""))));
    relevance.clues.related().forEach(name -> owners.add(vocabulary.find(name)));
    owners.addAll(UTILITIES);
    owners.remove(null);
    operands.forEach(type -> all.add(type, Role.RECEIVER, null));
    owners.forEach(type -> all.add(Types.box(type), Role.OWNER, null));
    all.addSuppliers(signature.mappedResult());
    all.follow();
    all.addOperators(operands, signature.mappedResult());
    all.chosen.sort(
        Comparator.comparingInt(Weighted::cost)
            .thenComparing(each -> -each.likeness)
            .thenComparing(each -> !each.part.hasReceiver()));
    return all.chosen;
  }

  private void follow() {
    int start = 0;
    for (int most : FOLLOWED_COST) {
      List<Weighted> round = List.copyOf(chosen.subList(start, chosen.size()));
      start = chosen.size();
      for (Weighted each : round) {
        // A method of a stream or an optional is worth following whatever its name.
        boolean isLikely =
            each.cost <= most
                || each.part.hasReceiver()
                    && each.part.operands().size() == 1
                    && most == 3
                    && each.cost == 4
                    && round.size() == start;
        if (isLikely && each.part.result() != null) {
          add(each.part.result(), Role.RECEIVER, null);
        }
        if (each.cost <= most) {
          each.part.operands().stream()
              .skip(each.part.hasReceiver() ? 1 : 0)
              .forEach(this::addSuppliers);
        }
      }
    }
  }

  private void addSuppliers(Class<?> type) {
    if (type != Object.class && !type.isPrimitive() && !type.isArray() && target.allows(type)) {
      add(type, Role.SUPPLIER, type);
      vocabulary.companionsOf(type).forEach(companion -> add(companion, Role.SUPPLIER, type));
    }
  }

  private void add(Class<?> type, Role role, Class<?> supplied) {
    if (type.isPrimitive()
        || type.isArray()
        || !target.allows(type)
        || Target.isDeprecated(type)
        || role == Role.SUPPLIER && added.contains(List.of(type, Role.OWNER))
        || !added.add(List.of(type, role))) {
      return;
    }
    for (Component part : vocabulary.componentsOf(type)) {
      Class<?> result = part.result();
      if (part.hasReceiver() == (role == Role.RECEIVER)
          && (supplied == null || result != null && supplied.isAssignableFrom(result))
          && (withFiles || !part.facts().touchesFiles())
          && (!ARBITRARY.contains(part.member().getName())
              || relevance.isNamedOrCalled(part.member()))
          && relevance.mayUse(part.member())
          && (withUnsafe || !part.facts().isUnsafe())
          && (result == null || !target.leaving().contains(result))) {
        chosen.add(
            new Weighted(
                part, relevance.cost(part), relevance.likeness(type, part.member(), part.facts())));
      }
    }
  }

  private void addOperators(Set<Class<?>> operands, Class<?> result) {
    boolean hasTimes =
        added.stream()
            .anyMatch(each -> ((Class<?>) each.get(0)).getPackageName().equals("java.time"));
    operator(Component.literal(0), 1);
    for (Object value : Arrays.asList(1, -1, true, false, "", null)) {
      operator(Component.literal(value), value instanceof Boolean ? 2 : 3);
    }
    operands.stream().filter(Class::isArray).forEach(type -> operator(Component.lengthOf(type), 2));
    operator(Component.unary(boolean.class, "!"), 1);
    for (Class<?> type : List.of(int.class, long.class)) {
      for (int factor : hasTimes ? new int[] {1_000_000, 1000} : new int[0]) {
        operator(Component.withLiteral(type, "*", factor, type), 3);
        operator(Component.withLiteral(type, "/", factor, type), 3);
      }
      operator(Component.withLiteral(type, "-", 1, type), 2);
      operator(Component.withLiteral(type, "+", 1, type), 3);
      operator(Component.unary(type, "-"), 4);
      List.of("+", "-", "*").forEach(sign -> operator(Component.binary(type, sign, type), 4));
    }
    if (result == boolean.class) {
      List.of("==", ">=", ">", "<", "<=")
          .forEach(sign -> operator(Component.withLiteral(long.class, sign, 0, result), 2));
      List.of("==", "<").forEach(sign -> operator(Component.binary(long.class, sign, result), 3));
    } else if (Types.isNumeric(result)) {
      Class<?> primitive = Operators.unbox(result);
      operator(
          Component.cast(
              primitive == float.class
                  ? double.class
                  : primitive == long.class ? int.class : long.class,
              primitive),
          2);
    }
  }

  private void operator(Component part, int cost) {
    chosen.add(new Weighted(part, cost, 0));
  }
}
