package classfinder.rules.search;

import classfinder.expr.Bound;
import classfinder.expr.Expr;
import classfinder.expr.Exprs;
import classfinder.expr.Members;
import classfinder.expr.Operators;
import classfinder.expr.Types;
import classfinder.rules.check.Signature;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How likely a person would be to use each member in place of the original. A cost is a small
 * number, from 1 for the same name up to 7 for a member that has nothing to do with it.
 */
public final class Relevance {
  /**
   * What the index knows of the original.
   *
   * @param hints the members that its documentation names, as {@code a.B#name}, {@code a.B} or
   *     {@code #name}
   * @param recommends false if the hints are only from {@code @see}, or from deep in a long note
   * @param related classes of the target that are like it or its class, the likeliest first
   * @param calls the names of the methods that its body calls
   * @param words other words that go with it: those of its parameters and its deprecation note
   */
  public record Clues(
      List<String> hints,
      boolean recommends,
      List<String> related,
      List<String> calls,
      List<String> words) {}

  private static final Pattern CONVERTS =
      Pattern.compile(
          "(to|as|of|from|for)([A-Z].*)?|valueOf|parse|copyOf|create|stream|now|get|getValue|wrap|.*[dD]efault.*|[a-z]+Value|size|length|collect");

  private static final Pattern PROMISES =
      Pattern.compile(
          "concurrent|synchronized|atomic|weak|soft|secure|identity|lazy|memoiz|blocking|threadlocal|uninterrupt|daemon|parallel");

  public final Clues clues;

  private final Signature signature;
  private final Vocabulary vocabulary;
  private final List<String> name;
  private final List<String> nameAndOwner = new ArrayList<>();
  private final List<String> context = new ArrayList<>();
  private final Set<Class<?>> near = new HashSet<>();

  public Relevance(Signature signature, Clues clues, Vocabulary vocabulary) {
    this.signature = signature;
    this.clues = clues;
    this.vocabulary = vocabulary;
    List<String> owner = Words.of(signature.owner.getSimpleName());
    name = signature.member instanceof Constructor ? owner : Words.of(signature.name());
    nameAndOwner.addAll(name);
    nameAndOwner.addAll(owner);
    context.addAll(nameAndOwner);
    clues.words.forEach(each -> context.addAll(Words.of(each)));
    clues.calls.forEach(each -> context.addAll(Words.of(each)));
    signature.mappedTypes().stream()
        .filter(type -> type != null)
        .map(Types::box)
        .forEach(near::add);
    near.add(Types.box(signature.mappedResult()));
    clues.related.stream().limit(4).map(vocabulary::find).forEach(near::add);
  }

  /** Whether the documentation names the member. */
  public boolean isHinted(Class<?> owner, Member member) {
    String called = member instanceof Constructor ? owner.getSimpleName() : member.getName();
    for (String hint : clues.hints) {
      if (hint.endsWith("#" + called)) {
        Class<?> named =
            hint.startsWith("#")
                ? signature.owner
                : vocabulary.find(hint.substring(0, hint.indexOf('#')));
        if (named != null && (named.isAssignableFrom(owner) || owner.isAssignableFrom(named))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the original's name has a word of the member's, or its body calls the member. */
  boolean isNamedOrCalled(Member member) {
    return clues.calls.contains(member.getName())
        || Words.share(Words.of(member.getName()), name) >= 0.5;
  }

  /** From 0 to 1: how well a member's name says what the original's does. */
  double likeness(Class<?> owner, Member member, Component.Facts facts) {
    if (signature.name().equals(member instanceof Constructor ? null : member.getName())
        || isHinted(owner, member)) {
      return 1;
    }
    boolean isStatic = !(member instanceof Executable call && Members.needsReceiver(call));
    if (isStatic
        && isFactory()
        && Members.resultOf(member) == signature.mappedResult()
        && !(member instanceof Field)) {
      return Math.max(0.6, wordLikeness(facts, true));
    }
    return wordLikeness(facts, isStatic);
  }

  private double wordLikeness(Component.Facts facts, boolean isStatic) {
    double own = Words.share(facts.words(), nameAndOwner);
    double covered = Words.share(name, facts.words());
    if (isStatic && own > 0) {
      covered = Math.min(1, covered + Words.share(name, facts.ownerWords()));
    }
    boolean sharesWord =
        name.stream()
            .anyMatch(
                word ->
                    Words.weight(word) == 1
                        && (Words.has(facts.words(), word)
                            || isStatic && Words.has(facts.ownerWords(), word)));
    return covered == 0 || !sharesWord && covered < 0.5 ? own / 4 : 0.95 * (own + covered) / 2;
  }

  /** Whether the original makes an object of its own class. */
  private boolean isFactory() {
    return signature.type(0) == null && signature.result() == signature.owner;
  }

  int cost(Component part) {
    return cost(part.owner(), part.member(), part.facts());
  }

  /**
   * A class that has a successor is not brought in without need, nor is a container copied for one
   * call.
   */
  private int cost(Class<?> owner, Member member, Component.Facts facts) {
    boolean isOld =
        Types.isOfJdk(owner)
            && !vocabulary.successorsOf(owner).isEmpty()
            && !signature.mappedTypes().contains(owner)
            && signature.mappedResult() != owner
            && !isHinted(owner, member);
    boolean isContainer =
        Collection.class.isAssignableFrom(owner) || Map.class.isAssignableFrom(owner);
    boolean copies =
        isContainer
            && member instanceof Constructor
            && !signature.mappedResult().isAssignableFrom(owner);
    return costByName(owner, member, facts)
        + (isOld ? 2 : 0)
        + (copies
                || isContainer
                    && signature.mappedResult() == Object.class
                    && member instanceof Constructor
            ? 5
            : 0);
  }

  private int costByName(Class<?> owner, Member member, Component.Facts facts) {
    double likeness = likeness(owner, member, facts);
    boolean isStatic = !(member instanceof Executable call && Members.needsReceiver(call));
    int arity = member instanceof Executable call ? call.getParameterCount() : 0;
    boolean isNamed = isStatic && Words.share(facts.ownerWords(), nameAndOwner) >= 0.5;
    boolean isFar = isStatic && !near.contains(owner) && !isNamed;
    if (likeness >= 0.9) {
      return isFar && vocabulary.usesOf(owner) < 3 && !isHinted(owner, member) ? 2 : 1;
    } else if (likeness >= 0.5) {
      return isFar && vocabulary.usesOf(owner) < 3 ? 3 : 2;
    }
    boolean converts =
        member instanceof Constructor || CONVERTS.matcher(member.getName()).matches();
    int cost =
        member instanceof Field field
            ? field.isEnumConstant() ? 3 : 4
            : converts && arity <= 1 ? 3 : arity == 0 ? 4 : Math.min(4 + arity / 2, 6);
    cost +=
        isFar && !(converts && Members.resultOf(member) == owner) && !(member instanceof Field)
            ? 1
            : 0;
    boolean isMentioned =
        clues.calls.contains(member.getName()) || Words.share(facts.words(), context) > 0.9;
    boolean isExport =
        !isStatic
            && arity == 0
            && member.getName().equals("to" + Members.resultOf(member).getSimpleName());
    cost -= likeness > 0.2 || isMentioned || isNamed || isExport ? 1 : 0;
    return Math.max(cost, 2);
  }

  /** The best likeness of the expression's members to the original. */
  public double likeness(Bound code) {
    return code.members().stream()
        .mapToDouble(
            each ->
                likeness(
                    each.getDeclaringClass(),
                    each,
                    Component.Facts.of(each.getDeclaringClass(), each)))
        .max()
        .orElse(0);
  }

  /** Whether the original's name promises what no run shows, and no name in the expression does. */
  public boolean dropsPromise(Bound code) {
    String names =
        code.members().stream()
            .map(each -> each.getDeclaringClass().getName() + "." + each.getName())
            .collect(Collectors.joining(" "))
            .toLowerCase(Locale.ROOT);
    return PROMISES
        .matcher(String.join("", name))
        .results()
        .anyMatch(word -> !names.contains(word.group()));
  }

  /**
   * Whether it takes something from a class that has nothing to do with the original, and so fits
   * by chance.
   */
  public boolean isFarFetched(Bound code) {
    boolean isLike = likeness(code) >= 0.3;
    for (Member member : code.members()) {
      Class<?> owner = member.getDeclaringClass();
      boolean isStatic = !(member instanceof Executable call && Members.needsReceiver(call));
      boolean isScalar =
          member instanceof Field field
              && (field.getType().isPrimitive() || field.getType() == String.class);
      boolean isNear =
          near.contains(owner) && !owner.getName().startsWith("java.awt.")
              || Components.UTILITIES.contains(owner)
              || Operators.unbox(owner).isPrimitive()
              || isHinted(owner, member);
      if (isStatic
          && !isNear
          && (isScalar
              ? !(signature.member instanceof Field && isLike && clues.hints.isEmpty())
              : !isLike && !isNamedOrCalled(member) && member instanceof Constructor)) {
        return true;
      }
    }
    long steps =
        code.members().stream()
            .filter(each -> !(each instanceof Field) && !each.getName().startsWith("to"))
            .count();
    return !isLike && steps > 2
        || signature.member instanceof Field field
            && (field.getType().isPrimitive() || field.getType() == String.class)
            && !isLike;
  }

  /**
   * False for what gives the right values on nearly all inputs, and on this machine, without being
   * meant.
   */
  boolean mayUse(Member member) {
    String called = member.getName();
    if (member instanceof Field field) {
      return signature.member instanceof Field
          || !field.getType().isPrimitive()
          || called.endsWith("_VALUE")
          || isNamedOrCalled(member);
    }
    List<Class<?>> parameters = List.of(((Executable) member).getParameterTypes());
    boolean convertsText =
        member.getDeclaringClass() == String.class
            && (called.equals("getBytes")
                || member instanceof Constructor && parameters.contains(byte[].class));
    if (convertsText && !parameters.contains(Charset.class) && !parameters.contains(String.class)) {
      return clues.calls.contains("defaultCharset") || !clues.hints.isEmpty();
    }
    return called.matches("to(Upper|Lower)Case")
        ? name.stream().anyMatch(word -> word.matches("upper.*|lower.*|(un)?capitali[sz]e"))
        : !called.equals("isProbablePrime");
  }

  private static boolean isVarArgs(Member member) {
    return member instanceof Executable call && call.isVarArgs();
  }

  /** How hard the expression is to read. */
  public double cost(Bound code) {
    // A call that is named like the original says more than the operators that it stands for.
    double cost = code.members().isEmpty() && !(signature.member instanceof Field) ? 0.6 : 0;
    for (Member member : code.members()) {
      cost += member instanceof Executable call && !Members.needsReceiver(call) ? 0.1 : 0;
      Class<?> owner = member.getDeclaringClass();
      cost += 1 + cost(owner, member, Component.Facts.of(owner, member)) / 2.0;
      cost -=
          Math.min(0.2, Math.log1p(vocabulary.usesOf(owner)) / 50)
              + likeness(owner, member, Component.Facts.of(owner, member)) / 5;
    }
    // Callers would have to put their arguments into an array.
    cost +=
        isVarArgs(signature.member) && code.members().stream().noneMatch(Relevance::isVarArgs)
            ? 1.5
            : 0;
    int last = 0;
    for (Expr node : Exprs.nodes(code.expr())) {
      int slot = Exprs.slotOf(node);
      if (slot >= 0) {
        cost += slot < last ? 0.06 : 0.05;
        last = slot;
      } else if (node instanceof Expr.Literal literal) {
        // A named constant reads better than its value.
        cost +=
            signature.member instanceof Field
                ? 2.5
                : literal.text().equals("null") && code.expr() instanceof Expr.MethodCall
                    ? 1.2
                    : literal.text().length() > 4 ? 0.6 : 0.4;
      } else if (!(node instanceof Expr.MethodCall
          || node instanceof Expr.New
          || node instanceof Expr.Name)) {
        cost += node instanceof Expr.InstanceOf ? 4 : node instanceof Expr.Cast ? 1.5 : 0.9;
      }
    }
    return cost;
  }
}
