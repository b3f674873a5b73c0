package classfinder.verify;

import java.util.List;
import java.util.stream.IntStream;

/** A member of the query, and the member of the candidate that is called in its place. */
final class Pairing {
  enum Source {
    /** The method map has it. */
    MAPPED,
    /** It was found by running. */
    REPAIR,
    /** It only builds state, and its result is not compared. */
    BRIDGE
  }

  final Member query;
  final Member candidate;
  /** For each parameter of the candidate, the query's argument that it takes, or -1 for none. */
  final List<Integer> order;
  final Source source;

  Pairing(Member query, Member candidate, List<Integer> order, Source source) {
    this.query = query;
    this.candidate = candidate;
    this.order = order;
    this.source = source;
  }

  static List<Integer> sameOrder(Member member) {
    return IntStream.range(0, member.parameters.size()).boxed().toList();
  }

  Pairing as(Source other) {
    return new Pairing(query, candidate, order, other);
  }

  Member on(Side side) {
    return side.isQuery ? query : candidate;
  }

  /** The type that the candidate takes the query's argument as. */
  Class<?> counterpart(int argument) {
    int place = order.indexOf(argument);
    return place < 0 ? Object.class : candidate.parameters.get(place);
  }

  boolean needsReceiver() {
    return query.needsReceiver() || candidate.needsReceiver();
  }

  boolean keepsName() {
    return query.name.equals(candidate.name);
  }

  /** Whether it gives objects of the two classes from nothing. */
  boolean creates() {
    return !needsReceiver() && givesOwnType();
  }

  /** Whether it has nothing to do with objects of the two classes. */
  boolean isFunction() {
    return !needsReceiver() && !givesOwnType();
  }

  /** Whether it gives objects of the two classes from others, as the methods of an immutable class do. */
  boolean derives() {
    return needsReceiver() && givesOwnType();
  }

  private boolean givesOwnType() {
    return isOwn(query.result, query.owner)
        && (candidate.result.isAssignableFrom(candidate.owner) || candidate.owner.isAssignableFrom(candidate.result));
  }

  /** Whether a type is the class itself, a subclass, or a supertype from its own library. */
  static boolean isOwn(Class<?> type, Class<?> own) {
    return own.isAssignableFrom(type) || type.isAssignableFrom(own) && !Types.isOfJdk(type);
  }

  @Override
  public String toString() {
    return query.signature + " to " + candidate.signature + order;
  }
}
