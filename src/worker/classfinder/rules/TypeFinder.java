package classfinder.rules;

import classfinder.expr.Bound;
import classfinder.expr.Members;
import classfinder.expr.Overloads;
import classfinder.expr.Types;
import classfinder.rules.check.Traits;
import classfinder.rules.generate.Effects;
import classfinder.rules.value.Input;
import classfinder.rules.value.Observers;
import classfinder.rules.value.Side;
import classfinder.rules.value.Snapshot;
import classfinder.rules.value.Twin;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Chooses the class that a class becomes, and finds how their objects correspond.
 *
 * <p>It tries each conversion of up to two calls, such as {@code T.parse(x.toString())}, and
 * replaying an object's recipe. One serves if it keeps different objects apart. The best is that
 * under which the most observers of the same name agree.
 */
final class TypeFinder {
  private static final int SAMPLE = 30;
  private static final Pattern EXPORTS =
      Pattern.compile("(to|as)[A-Z].*|[a-z]+Value|get|getValue|orNull");
  private static final Pattern IMPORTS =
      Pattern.compile("<init>|of|from|parse|valueOf|copyOf|create|ofNullable|fromString");

  /** {@code loss} is the share of different objects whose twins are the same. */
  private record Scored(Twin twin, double score, double loss) {}

  private final Workbench bench;
  private final Map<List<Class<?>>, Scored> known = new HashMap<>();

  TypeFinder(Workbench bench) {
    this.bench = bench;
  }

  Twin twinOf(Class<?> from, Class<?> to) {
    return scored(from, to).twin;
  }

  /** The first candidate that fits, or null. With {@code trusted}, the first needs no evidence. */
  Twin choose(
      Class<?> from, List<Class<?>> candidates, boolean trusted, Predicate<Class<?>> allowed) {
    List<Class<?>> all = new ArrayList<>(candidates);
    all.addAll(bench.vocabulary.successorsOf(from));
    all.removeIf(each -> each == null || !allowed.test(each));
    // A concurrent container answers a need that the class did not have, and one that refuses null
    // would fit few callers.
    List<Class<?>> last =
        all.stream()
            .filter(
                each ->
                    isConcurrent(each) && !isConcurrent(from)
                        || Collection.class.isAssignableFrom(from)
                            && Collection.class.isAssignableFrom(each)
                            && losesNulls(from, each))
            .toList();
    all.sort(Comparator.comparing(last::contains));
    Twin first =
        firstThatFits(
            from,
            all,
            trusted
                || !all.isEmpty() && !Types.isOfJdk(all.get(0)) && sharesMethods(from, all.get(0)));
    for (Class<?> newer :
        first == null || !first.hasObjects()
            ? List.<Class<?>>of()
            : bench.vocabulary.successorsOf(first.to())) {
      if (allowed.test(newer)
          && twinOf(from, newer).hasObjects()
          && scored(from, newer).loss <= scored(from, first.to()).loss + 0.1) {
        return twinOf(from, newer);
      }
    }
    return first;
  }

  private static boolean isConcurrent(Class<?> type) {
    return type.getPackageName().equals("java.util.concurrent");
  }

  private boolean losesNulls(Class<?> from, Class<?> to) {
    return Traits.ofTwin(twinOf(from, to), bench.pools).stream()
        .anyMatch(each -> each.original().equals("stores null"));
  }

  private Twin firstThatFits(Class<?> from, List<Class<?>> candidates, boolean trusted) {
    if (from.isAnnotation()) {
      return candidates.stream()
          .filter(to -> to.isAnnotation() && to.getSimpleName().equals(from.getSimpleName()))
          .findFirst()
          .map(to -> twinOf(from, to))
          .orElse(null);
    }
    for (Class<?> to : candidates) {
      boolean keepsKind =
          !to.isAnnotation()
              && Throwable.class.isAssignableFrom(from) == Throwable.class.isAssignableFrom(to);
      if (keepsKind
          && (Types.function(from) == null || to.isAssignableFrom(from)
              ? twinOf(from, to).hasObjects() && keepsSupertypes(from, to)
              : isSameFunction(from, to))) {
        return twinOf(from, to);
      }
      if (trusted
          && keepsKind
          && to == candidates.get(0)
          && bench.pools.sample(from, SAMPLE).isEmpty()) {
        return twinOf(from, to);
      }
    }
    return trusted && !candidates.isEmpty() ? twinOf(from, candidates.get(0)) : null;
  }

  /** Whether the other class has most of the names of the instance methods. */
  private static boolean sharesMethods(Class<?> from, Class<?> to) {
    List<String> names =
        Members.of(from).stream()
            .filter(Members::needsReceiver)
            .map(Executable::getName)
            .distinct()
            .toList();
    return names.size() > 3
        && names.stream().filter(Overloads.of(to)::containsKey).count() * 3 >= names.size() * 2L;
  }

  /** A map must stay a map, and a collection a collection. */
  private static boolean keepsSupertypes(Class<?> from, Class<?> to) {
    return List.of(Map.class, Set.class, Collection.class).stream()
        .allMatch(kind -> !kind.isAssignableFrom(from) || kind.isAssignableFrom(to));
  }

  private static boolean isSameFunction(Class<?> from, Class<?> to) {
    Method one = Types.function(from);
    Method other = Types.function(to);
    return other != null
        && one.getParameterCount() == other.getParameterCount()
        && (one.getReturnType() == other.getReturnType() || !Types.isOfJdk(one.getReturnType()));
  }

  private Scored scored(Class<?> from, Class<?> to) {
    if (!known.containsKey(List.of(from, to))) {
      known.put(List.of(from, to), find(from, to));
    }
    return known.get(List.of(from, to));
  }

  private Scored find(Class<?> from, Class<?> to) {
    Scored best = new Scored(Twin.unrelated(from, to), Double.NEGATIVE_INFINITY, 1);
    if (to.isAssignableFrom(from)) {
      return new Scored(new Twin(from, to, operands -> operands[0], null, List.of()), 0, 0);
    }
    List<Input> sample =
        Types.function(from) != null ? List.of() : bench.pools.sample(from, SAMPLE);
    List<Twin> ways = new ArrayList<>();
    conversions(from, to)
        .forEach(conversion -> ways.add(new Twin(from, to, conversion, null, List.of())));
    ways.add(
        new Twin(
            from, to, null, new Side(false, true, type -> counterpart(type, from, to)), List.of()));
    for (Twin way : sample.isEmpty() ? List.<Twin>of() : ways) {
      Scored each = measure(way, sample);
      if (each != null && each.loss < 0.15 && each.score > best.score) {
        best = each;
      }
    }
    return best;
  }

  /** A class of the same name in the other library, where their packages end alike. */
  private Class<?> counterpart(Class<?> type, Class<?> from, Class<?> to) {
    if (type == from || type.isPrimitive() || Types.isOfJdk(type)) {
      return type == from ? to : type;
    }
    String old = from.getPackageName();
    String other = to.getPackageName();
    while (old.contains(".") && other.endsWith(old.substring(old.lastIndexOf('.')))) {
      other = other.substring(0, other.lastIndexOf('.'));
      old = old.substring(0, old.lastIndexOf('.'));
    }
    Class<?> found = bench.vocabulary.find(Types.name(type).replace(old, other));
    return found == null ? type : found;
  }

  private static List<Bound.Evaluator> conversions(Class<?> from, Class<?> to) {
    List<Bound.Evaluator> found = new ArrayList<>(lastSteps(from, to, operands -> operands[0]));
    for (Executable export : exports(from)) {
      Overloads.Resolved call = new Overloads.Resolved(export, false);
      Class<?> middle = Members.resultOf(export);
      if (Types.isOfJdk(middle) && !to.isAssignableFrom(middle)) {
        found.addAll(lastSteps(middle, to, operands -> call.invoke(operands[0], new Object[0])));
      }
    }
    return found;
  }

  private static List<Bound.Evaluator> lastSteps(
      Class<?> from, Class<?> to, Bound.Evaluator start) {
    List<Bound.Evaluator> found = new ArrayList<>();
    for (Executable export : exports(from)) {
      if (to.isAssignableFrom(Members.resultOf(export))) {
        found.add(
            operands ->
                new Overloads.Resolved(export, false)
                    .invoke(start.evaluate(operands), new Object[0]));
      }
    }
    for (String name : Overloads.of(to).keySet()) {
      Overloads.Resolved call =
          IMPORTS.matcher(name).matches() ? Overloads.resolve(to, name, List.of(from)) : null;
      boolean wraps = call != null && call.parameter(0) == Object.class && from != Object.class;
      boolean opens = call != null && to != Path.class && Effects.touchesFiles(call.member());
      if (call != null
          && !wraps
          && !opens
          && !Members.needsReceiver(call.member())
          && !Effects.isUnsafe(call.member())
          && to.isAssignableFrom(Members.resultOf(call.member()))) {
        found.add(operands -> call.invoke(null, new Object[] {start.evaluate(operands)}));
      }
    }
    return found;
  }

  private static List<Executable> exports(Class<?> type) {
    return Overloads.of(type).values().stream()
        .flatMap(List::stream)
        .filter(
            each ->
                each.getParameterCount() == 0
                    && !Modifier.isStatic(each.getModifiers())
                    && each instanceof Method)
        .filter(each -> EXPORTS.matcher(each.getName()).matches() && !Effects.isUnsafe(each))
        .toList();
  }

  /** Null if too few twins can be made, or if nothing shows that they are equal. */
  private Scored measure(Twin way, List<Input> sample) {
    List<Object[]> pairs = new ArrayList<>();
    Set<Object> originals = new HashSet<>();
    Set<Object> twins = new HashSet<>();
    for (Input input : sample) {
      Object[] pair =
          (Object[])
              bench.pools.attempt("making a " + Types.name(way.to()), () -> pairOf(way, input));
      if (pair != null) {
        pairs.add(pair);
        originals.add(pair[2]);
        twins.add(pair[3]);
      }
    }
    if (pairs.size() * 2 < sample.size()) {
      return null;
    }
    List<Twin.Observer> agreeing = new ArrayList<>();
    double score = 2.0 * pairs.size() / sample.size();
    for (Method original : Observers.of(way.from())) {
      for (Method other : Observers.of(way.to())) {
        // A conversion may well go through the printed text.
        boolean isTelling = way.conversion() == null || !original.getName().equals("toString");
        if (isTelling
            && original.getName().equals(other.getName())
            && (original.getReturnType() == other.getReturnType()
                || original.getReturnType().isEnum())) {
          double share = agreement(original, other, pairs);
          score += share - 0.5;
          if (share > 0.7) {
            agreeing.add(new Twin.Observer(original, other));
          }
        }
      }
    }
    boolean isSameClass = way.from().getSimpleName().equals(way.to().getSimpleName());
    if (way.conversion() == null && (agreeing.isEmpty() || !isSameClass && agreeing.size() < 3)) {
      return null;
    }
    double loss = 1 - (double) Math.min(twins.size(), originals.size()) / originals.size();
    // Replaying goes through the very members that are to be checked, so a conversion is better.
    boolean keepsApi = way.conversion() == null && isSameClass && !Types.isOfJdk(way.to());
    score += keepsApi ? 5 : way.conversion() == null ? -5 : 0;
    return new Scored(
        new Twin(way.from(), way.to(), way.conversion(), way.replay(), agreeing),
        score - 8 * loss + detail(pairs),
        loss);
  }

  /** Of two conversions that keep the same objects apart, the one whose twins say more. */
  private static double detail(List<Object[]> pairs) {
    return Math.min(
        0.5,
        pairs.stream().mapToInt(pair -> pair[3].toString().length()).average().orElse(0) / 100);
  }

  /** The object, its twin, and a snapshot of each. */
  private static Object[] pairOf(Twin way, Input input) throws Throwable {
    Object original = input.make(Side.ORIGINAL);
    Object printed =
        original.toString().contains("@")
            ? Snapshot.ofOperand(input.make(Side.ORIGINAL), List.of())
            : original.toString();
    Object twin = way.make(input);
    return twin == null
        ? null
        : new Object[] {original, twin, printed, Snapshot.ofOperand(way.make(input), List.of())};
  }

  private double agreement(Method original, Method other, List<Object[]> pairs) {
    Object count =
        bench.pools.attempt(
            "calling " + original.getName(),
            () ->
                pairs.stream()
                    .filter(
                        pair ->
                            Observers.read(original, pair[0])
                                .equals(Observers.read(other, pair[1])))
                    .count());
    return count == null ? 0 : (Long) count / (double) pairs.size();
  }
}
