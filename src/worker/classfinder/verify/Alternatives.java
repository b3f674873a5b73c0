package classfinder.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The members of the candidate that could take a query member's arguments, in each order that fits. */
final class Alternatives {
  /** With more parameters than this, only their own order and the mapper's are tried. */
  private static final int MOST_PERMUTED = 4;

  private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|_");

  private final Class<?> candidate;
  private final List<Plan.Match> hints;

  Alternatives(Class<?> candidate, List<Plan.Match> hints) {
    this.candidate = candidate;
    this.hints = hints;
  }

  /** The likeliest first. A repair's result must fit too; a bridge's need not. */
  List<Pairing> of(Member wanted, Pairing.Source source) {
    List<Plan.Match> ranked = hints.stream().filter(hint -> hint.from().equals(wanted.signature)).toList();
    List<Pairing> found = new ArrayList<>();
    for (Member member : Members.of(candidate).values()) {
      if (member.parameters.size() != wanted.parameters.size() || isHidden(member)) {
        continue;
      }
      for (List<Integer> order : orders(member, ranked)) {
        Pairing pairing = new Pairing(wanted, member, order, source);
        if (kindFits(pairing) && parametersFit(pairing) && (source == Pairing.Source.BRIDGE || resultFits(pairing))) {
          found.add(pairing);
        }
      }
    }
    found.sort(
        Comparator.comparing((Pairing p) -> !p.order.equals(Pairing.sameOrder(wanted)) && rank(p, ranked) > 0)
            .thenComparingInt(p -> rank(p, ranked))
            .thenComparingDouble(p -> -likeness(p)));
    return found;
  }

  /** Source code cannot call a synthetic method, unless all that it does is make an inherited one public. */
  private boolean isHidden(Member member) {
    return member.synthetic
        && Members.of(candidate).values().stream()
            .anyMatch(other -> !other.synthetic && other.overloads(member));
  }

  private static int rank(Pairing pairing, List<Plan.Match> ranked) {
    int rank = ranked.indexOf(new Plan.Match(pairing.query.signature, pairing.candidate.signature, pairing.order));
    return rank < 0 ? Integer.MAX_VALUE : rank;
  }

  private static double likeness(Pairing pairing) {
    Set<String> shared = words(pairing.query.name);
    Set<String> other = words(pairing.candidate.name);
    double all = shared.size() + other.size();
    shared.retainAll(other);
    boolean sameParameters = pairing.query.parameters.equals(pairing.candidate.parameters);
    boolean sameResult = pairing.query.result == pairing.candidate.result;
    return 2 * shared.size() / all + (sameParameters ? 0.2 : 0) + (sameResult ? 0.1 : 0);
  }

  private static Set<String> words(String name) {
    return new HashSet<>(Arrays.stream(WORD_BREAK.split(name)).map(w -> w.toLowerCase(Locale.ROOT)).toList());
  }

  private static boolean kindFits(Pairing pairing) {
    Member.Kind offered = pairing.candidate.kind;
    // Any way to get an object can build state, but only a call can stand in a method map.
    if (pairing.source == Pairing.Source.BRIDGE && pairing.creates()) {
      return offered != Member.Kind.CONSTANT && pairing.query.kind != Member.Kind.CONSTANT || pairing.keepsName();
    }
    return switch (pairing.query.kind) {
      case CONSTRUCTOR -> pairing.creates() && (offered == Member.Kind.CONSTRUCTOR || offered == Member.Kind.STATIC);
      case STATIC, INSTANCE -> offered == pairing.query.kind;
      case CONSTANT, BUILDER -> false;
    };
  }

  private static boolean parametersFit(Pairing pairing) {
    for (int i = 0; i < pairing.query.parameters.size(); i++) {
      Class<?> given = pairing.query.parameters.get(i);
      Class<?> taken = pairing.counterpart(i);
      boolean functions =
          Types.function(given) != null
              && Types.function(taken) != null
              && Types.function(given).getParameterCount() == Types.function(taken).getParameterCount();
      if (!Types.converts(given, taken) && !Inputs.isOwn(pairing, i) && !functions) {
        return false;
      }
    }
    return true;
  }

  private static boolean resultFits(Pairing pairing) {
    Class<?> offered = pairing.candidate.result;
    if (pairing.query.isVoid()) {
      return true;
    }
    if (Pairing.isOwn(pairing.query.result, pairing.query.owner)) {
      return Pairing.isOwn(offered, pairing.candidate.owner);
    }
    return offered != void.class && (pairing.candidate.genericResult || Types.converts(offered, pairing.query.result));
  }

  private static List<List<Integer>> orders(Member member, List<Plan.Match> ranked) {
    List<Integer> same = Pairing.sameOrder(member);
    if (same.size() <= MOST_PERMUTED) {
      return permutations(same);
    }
    List<List<Integer>> orders = new ArrayList<>(List.of(same));
    ranked.stream()
        .filter(hint -> hint.to().equals(member.signature))
        .filter(hint -> hint.order().containsAll(same) && !hint.order().equals(same))
        .forEach(hint -> orders.add(hint.order()));
    return orders;
  }

  private static List<List<Integer>> permutations(List<Integer> items) {
    if (items.isEmpty()) {
      return List.of(items);
    }
    List<List<Integer>> all = new ArrayList<>();
    for (int last = items.size() - 1; last >= 0; last--) {
      for (List<Integer> rest : permutations(Lists.without(items, last, last + 1))) {
        all.add(Lists.append(rest, items.get(last)));
      }
    }
    return all;
  }
}
