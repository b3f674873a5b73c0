package classfinder.rules.search;

import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.expr.Operators;
import classfinder.expr.Overloads;
import classfinder.rules.check.Checker;
import classfinder.rules.check.Example;
import classfinder.rules.check.Examples;
import classfinder.rules.check.Signature;
import classfinder.rules.search.Components.Weighted;
import classfinder.rules.value.Snapshot;
import classfinder.verify.guard.Watchdog;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Type-directed enumeration by cost, with observational equivalence.
 *
 * <p>To reach the cost 6, a root that costs 1 asks for operands of its parameter types that cost 5
 * together. The terms of one type and cost are made once, when they are first asked for. Of two
 * that have the same values on the first examples, only the cheaper is kept. Each argument of the
 * original is used once.
 *
 * <p>The search is bounded by its work and never by the clock, so it finds the same everywhere.
 */
public final class Enumerator {
  /**
   * {@code slots} has a bit for each operand that it uses; {@code values} is null if they can
   * change.
   */
  private record Term(Component part, Term[] children, int slots, int calls, Object[] values) {
    Object evaluate(int example, Object[] operands) throws Throwable {
      if (values != null) {
        return values[example];
      } else if (part == null) {
        return operands[Integer.numberOfTrailingZeros(slots)];
      }
      Object[] arguments = new Object[children.length];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = children[i].evaluate(example, operands);
      }
      return part.code().evaluate(arguments);
    }

    Expr toExpr() {
      return part == null
          ? Exprs.placeholder(Integer.numberOfTrailingZeros(slots))
          : part.spelling().apply(Arrays.stream(children).map(Term::toExpr).toList());
    }
  }

  private record Key(Class<?> type, int cost) {}

  private static final int MOST_CALLS = 4;
  private static final int MOST_TERMS = 160;
  private static final int MOST_TRIES_FOR_TERMS = 1500;
  private static final int MOST_TRIES_FOR_ROOT = 2500;
  private static final int STEPS_IN_A_RUN = 40;
  private static final double LIKE = 0.55;

  private final Signature signature;
  private final Checker checker;
  private final Examples examples;
  private final List<Example> first;
  private final List<Weighted> components;
  private final List<Weighted> roots;
  private final boolean dropsResult;
  private final boolean writesFiles;
  private final boolean isCheck;
  private final int allSlots;
  private final Map<Class<?>, List<Weighted>> byResult = new LinkedHashMap<>();
  private final Map<Key, List<Term>> exact = new HashMap<>();
  private final Map<Key, List<Term>> fitting = new HashMap<>();
  private final Set<List<Object>> seen = new HashSet<>();
  private final IdentityHashMap<Component, Watchdog.CallSite> sites = new IdentityHashMap<>();
  private long work;
  private int tries;

  /** The slots whose operands are not the same in all first examples. */
  private int varying;

  /** Where running shows nothing, it lists only what is named like the original. */
  public Enumerator(
      Checker checker, Relevance relevance, Vocabulary vocabulary, Target target, int budget) {
    this.checker = checker;
    examples = checker.examples();
    signature = examples.signature;
    first = examples.obstacle().isEmpty() ? examples.forSearch() : List.of();
    components =
        Components.of(
            signature,
            relevance,
            vocabulary,
            target,
            examples.touchesFiles || first.isEmpty(),
            first.isEmpty());
    writesFiles = examples.writesFiles();
    components.removeIf(
        each -> each.part().facts().writesFiles() && !writesFiles && !first.isEmpty());
    isCheck = examples.isCheck();
    dropsResult = !first.isEmpty() && (examples.hasEffects() || isCheck);
    boolean hasText =
        Stream.concat(signature.mappedTypes().stream(), Stream.of(signature.mappedResult()))
            .anyMatch(
                type ->
                    type != null
                        && (type.isAssignableFrom(String.class)
                            || type == byte[].class
                            || type == char[].class
                            || Appendable.class.isAssignableFrom(type)));
    // A way through text, between numbers or other objects, is never what a person would take.
    components.removeIf(
        each -> !hasText && each.part().member() != null && each.part().result() == String.class);
    roots = components.stream().filter(each -> canBeRoot(each.part())).toList();
    work = (long) budget * STEPS_IN_A_RUN;
    int slots = 0;
    for (int slot = signature.type(0) == null ? 1 : 0; slot < signature.slots(); slot++) {
      slots |= 1 << slot;
      Class<?> type = signature.mappedTypes().get(slot);
      byResult.putIfAbsent(type, new ArrayList<>());
      Term leaf = new Term(null, null, 1 << slot, 0, null);
      Term kept = keep(type, leaf, new Watchdog.CallSite("an operand"));
      exact
          .computeIfAbsent(new Key(type, 0), key -> new ArrayList<>())
          .add(kept == null ? leaf : kept);
    }
    allSlots = slots;
    for (Weighted each : components) {
      Class<?> result = each.part().result() == null ? Object.class : each.part().result();
      // Only the root may write, or what opens the stream that the root wraps.
      boolean isInner =
          !each.part().facts().writesFiles()
              || AutoCloseable.class.isAssignableFrom(result)
                  && AutoCloseable.class.isAssignableFrom(signature.result());
      if (isInner
          && result != void.class
          && (!first.isEmpty()
              || each.likeness() >= LIKE
              || each.cost() <= 3
                  && each.part().member() != null
                  && each.part().operands().size() == 1)) {
        byResult.computeIfAbsent(result, key -> new ArrayList<>()).add(each);
      }
    }
  }

  /** Only a check stands for a check, and only what writes for what does. */
  private boolean canBeRoot(Component part) {
    return isCheck
        ? part.member() != null && Examples.isNamedAsCheck(part.member())
        : !writesFiles
            || part.facts().writesFiles()
            || AutoCloseable.class.isAssignableFrom(signature.result());
  }

  public boolean isExhausted() {
    return work <= 0;
  }

  /** Hands over each expression of exactly that cost which fits the first examples. */
  public void enumerate(int cost, Consumer<Expr> found) {
    if (cost == 0
        && Integer.bitCount(allSlots) == 1
        && signature.result() != void.class
        && !first.isEmpty()) {
      Term leaf = new Term(null, null, allSlots, 0, null);
      offer(leaf, false, new Watchdog.CallSite("an operand"), found);
    }
    for (Weighted root : roots) {
      boolean fits = givesResult(root.part());
      boolean drops =
          dropsResult
              && (root.likeness() > 0.3
                  || signature.type(0) != null
                      && root.part().hasReceiver()
                      && root.part().result() == void.class);
      if (root.cost() <= cost
          && (fits || drops)
          && (!first.isEmpty() || root.likeness() >= LIKE)
          && !isExhausted()) {
        // A constructor may do without a capacity.
        int optional =
            signature.member instanceof Constructor
                    && root.part().member() instanceof Constructor
                    && cost > 2
                    && signature.slots() == 3
                    && signature.type(2).isPrimitive()
                ? 1 << 2
                : 0;
        tries = MOST_TRIES_FOR_ROOT;
        Term[] children = new Term[root.part().operands().size()];
        combine(
            root.part(),
            children,
            0,
            cost - root.cost(),
            0,
            allSlots,
            term -> offer(term, drops, siteOf(term.part), found));
        if (optional != 0) {
          combine(
              root.part(),
              children,
              0,
              cost - root.cost() - 2,
              0,
              allSlots & ~optional,
              term -> offer(term, drops, siteOf(term.part), found));
        }
      }
    }
  }

  private boolean givesResult(Component part) {
    Class<?> wanted = signature.mappedResult();
    Class<?> result = part.result();
    if (wanted == void.class || result == null) {
      return part.member() != null && !(part.member() instanceof Field);
    }
    return wanted.isPrimitive()
        ? Operators.unbox(result) == wanted
        : result != void.class
            && (Overloads.isAssignable(result, wanted)
                || result == Object[].class && wanted.isArray());
  }

  private void offer(Term term, boolean drops, Watchdog.CallSite site, Consumer<Expr> found) {
    for (int i = 0; i < first.size(); i++) {
      int example = i;
      charge(first.get(i), writesFiles);
      if (!checker.fits(first.get(i), operands -> term.evaluate(example, operands), drops, site)) {
        return;
      }
    }
    work -= 40L * STEPS_IN_A_RUN;
    found.accept(term.toExpr());
  }

  private void charge(Example example, boolean writes) {
    work -= STEPS_IN_A_RUN * (writes ? 16L : example.isMutable() || examples.touchesFiles ? 2 : 1);
  }

  /**
   * Fills the operands from {@code at} on, at exactly that cost. {@code wanted} has the slots that
   * they must use in all, or is -1.
   */
  private void combine(
      Component part,
      Term[] children,
      int at,
      int cost,
      int used,
      int wanted,
      Consumer<Term> done) {
    if (at == children.length) {
      int calls =
          (part.member() == null || part.member() instanceof Field ? 0 : 1)
              + Arrays.stream(children).mapToInt(Term::calls).sum();
      if (cost == 0
          && (wanted < 0 || used == wanted)
          && calls <= MOST_CALLS
          && (used != 0 || isWorthwhileConstant(part, children))) {
        tries--;
        done.accept(new Term(part, children.clone(), used, calls, null));
      }
      return;
    }
    boolean isLast = at == children.length - 1;
    if (wanted >= 0
        && Integer.bitCount(wanted & ~used)
            > (children.length - at) * (cost == 0 ? 1 : signature.slots())) {
      return;
    }
    for (int own = isLast ? cost : 0; own <= cost && own >= 0; own++) {
      work--;
      for (Term term : operandsOf(part, at, own)) {
        if (work-- <= 0 || tries <= 0) {
          return;
        }
        // The receiver may be used again, as in $this.get($this.size() - 1).
        if ((term.slots & used & ~1) == 0
            && !(at == 0 && part.hasReceiver() && term.slots == 0 && term.part.member() == null)
            && !(term.slots == 1 && term.part == null && (used & 1) != 0)
            && (!isLast || wanted < 0 || (used | term.slots) == wanted)
            && (children.length < 4 && !listsItems(part) || keepsOrder(part, children, at, term))) {
          children[at] = term;
          combine(part, children, at + 1, cost - own, used | term.slots, wanted, done);
        }
      }
    }
  }

  /**
   * Arithmetic on literals, or a number or text that a call computes from nothing, is never meant.
   */
  private boolean isWorthwhileConstant(Component part, Term[] children) {
    if (children.length == 0) {
      return part.member() == null
          || part.member() instanceof Field
          || allSlots == 0
          || !isScalar(part.result());
    }
    return part.member() != null
        && (allSlots == 0 || !isScalar(part.result()))
        && Arrays.stream(children)
            .allMatch(child -> child.part.member() != null && !isScalar(child.part.result()));
  }

  private static boolean isScalar(Class<?> type) {
    return type == null || type == String.class || Operators.unbox(type).isPrimitive();
  }

  /**
   * In a long list of arguments, those of one type stay in their order, and literals follow them.
   */
  private static boolean keepsOrder(Component part, Term[] children, int at, Term term) {
    for (int i = at - 1; i >= 0 && term.slots != 0; i--) {
      if (part.operands().get(i) == part.operands().get(at)
          && (children[i].slots > term.slots
              || children[i].slots == 0 && part.operands().get(at).isPrimitive())) {
        return false;
      }
    }
    return true;
  }

  private static boolean listsItems(Component part) {
    return part.member() != null
        && (part.member().getName().equals("of") || part.member().getName().equals("asList"))
        && part.operands().get(0) == Object.class;
  }

  private List<Term> operandsOf(Component part, int at, int cost) {
    Class<?> type = part.operands().get(at);
    if (at == 0 && part.hasReceiver()) {
      return termsOf(type, cost);
    }
    Key key = new Key(type, cost);
    List<Term> terms = fitting.get(key);
    if (terms == null) {
      terms = new ArrayList<>();
      for (Class<?> result : byResult.keySet()) {
        // Anything would fit an Object, and little of it makes sense.
        boolean printsArray =
            result.isArray() && type == Object.class && part.result() == String.class;
        if (Overloads.isAssignable(result, type)
            && !printsArray
            && !(result == char.class
                && type.isPrimitive()
                && type != char.class
                && part.member() != null)
            && (type != Object.class
                || cost == 0
                || result == Object.class
                || result == Overloads.NULL)) {
          terms.addAll(termsOf(result, cost));
        }
      }
      fitting.put(key, terms);
    }
    return terms;
  }

  private List<Term> termsOf(Class<?> type, int cost) {
    Key key = new Key(type, cost);
    if (cost > 0 && !exact.containsKey(key)) {
      termsOf(type, cost - 1);
      List<Term> terms = new ArrayList<>();
      int outer = tries;
      tries = MOST_TRIES_FOR_TERMS;
      for (Weighted each : byResult.getOrDefault(type, List.of())) {
        if (each.cost() > cost || terms.size() >= MOST_TERMS) {
          break;
        }
        Term[] children = new Term[each.part().operands().size()];
        Consumer<Term> add =
            term -> {
              Term kept = keep(type, term, siteOf(term.part));
              if (kept != null) {
                terms.add(kept);
              }
            };
        combine(each.part(), children, 0, cost - each.cost(), 0, -1, add);
      }
      tries = outer;
      exact.put(key, terms);
    }
    return exact.getOrDefault(key, List.of());
  }

  /** The term with its values, or null if it throws or is like an earlier one. */
  private Term keep(Class<?> type, Term term, Watchdog.CallSite site) {
    if (first.isEmpty()) {
      return term;
    }
    Object[] values = new Object[first.size()];
    List<Object> behaviour = new ArrayList<>(List.of(type, term.slots));
    boolean isFixed = true;
    boolean writes = writesFiles && AutoCloseable.class.isAssignableFrom(type);
    for (int i = 0; i < values.length; i++) {
      int example = i;
      charge(first.get(i), writes);
      Object copy =
          examples.attempt(
              site,
              () -> {
                values[example] = term.evaluate(example, first.get(example).operands());
                return Snapshot.ofResult(values[example], List.of());
              });
      if (writes) {
        examples.takeFileChanges();
      }
      if (copy == null && first.get(i).originalReturns()
          || values[i] instanceof CharSequence text && text.length() > 10_000) {
        return null;
      }
      isFixed &= copy != null && Snapshot.isImmutable(values[i]);
      behaviour.add(
          copy == null
              ? Snapshot.THROWS
              : Snapshot.isKnown(copy) && !isContainer(values[i])
                  ? copy
                  : List.of(copy, kindOf(term, values[i], copy)));
    }
    varying |=
        term.part == null && behaviour.stream().skip(2).distinct().count() > 1 ? term.slots : 0;
    // One that always gives the same only pretends to use its operands.
    boolean isIdle =
        term.part != null
            && term.slots != 0
            && values.length > 3
            && isFixed
            && behaviour.stream().skip(2).distinct().count() == 1
            && (varying & term.slots) != 0
            && !(type.getName().startsWith("java.time.") || type.isEnum());
    return !isIdle && seen.add(behaviour)
        ? new Term(term.part, term.children, term.slots, term.calls, isFixed ? values : null)
        : null;
  }

  private static boolean isContainer(Object value) {
    return value instanceof Iterable || value instanceof Map;
  }

  /** Containers of different classes go on to behave differently, and opaque objects may. */
  private static Object kindOf(Term term, Object value, Object copy) {
    return Snapshot.isKnown(copy) ? value.getClass() : term;
  }

  private Watchdog.CallSite siteOf(Component part) {
    return sites.computeIfAbsent(
        part,
        key ->
            new Watchdog.CallSite(
                part.member() == null
                    ? "an operator"
                    : part.owner().getSimpleName() + "." + part.member().getName()));
  }
}
