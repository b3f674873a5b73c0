package classfinder.verify;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The pairings that are still believed, and what each is good for. */
final class Roster {
  enum Role {
    /** Gives a new object. */
    CREATOR,
    /** Changes an object. */
    CHANGER,
    /** Changes a new object too, as adding does and removing does not. */
    GROWER,
    /** Gives another object of the same class, and leaves its own alone. */
    DERIVER,
    /** Shows something of an object and leaves it alone. */
    READER,
    /** Shows something of an object and changes it, as taking from a queue does. */
    TAKER
  }

  /** Strings that the query's readers returned. */
  final List<String> printed;

  private final Map<Pairing, Set<Role>> roles;
  private final Set<Pairing> removed;
  private final Set<Pairing> narrow;
  private final Predicate<Pairing> visible;

  Roster() {
    roles = new LinkedHashMap<>();
    removed = new HashSet<>();
    narrow = new HashSet<>();
    printed = new ArrayList<>();
    visible = pairing -> true;
  }

  private Roster(Roster whole, Predicate<Pairing> wanted) {
    roles = whole.roles;
    removed = whole.removed;
    narrow = whole.narrow;
    printed = whole.printed;
    visible = whole.visible.and(wanted);
  }

  /** A live view of some of the pairings. */
  Roster only(Predicate<Pairing> wanted) {
    return new Roster(this, wanted);
  }

  /** Adds a pairing, or changes its roles. {@code changes} tells whether it changes the object that it is called on. */
  void enrol(Pairing pairing, boolean changes) {
    Set<Role> given = EnumSet.noneOf(Role.class);
    boolean shows =
        pairing.source != Pairing.Source.BRIDGE
            && !pairing.query.isVoid()
            && !pairing.derives()
            && !Inputs.takesOwn(pairing);
    if (pairing.creates()) {
      given.add(Role.CREATOR);
    } else if (pairing.needsReceiver()) {
      if (changes || pairing.derives()) {
        given.add(changes ? Role.CHANGER : Role.DERIVER);
      }
      if (shows) {
        given.add(changes ? Role.TAKER : Role.READER);
      }
    }
    roles.put(pairing, given);
    restore(pairing);
  }

  /** Notes that wide numbers make the pairing's objects too large to read often. */
  void keepNarrow(Pairing pairing) {
    narrow.add(pairing);
  }

  boolean allowsWide(Pairing pairing) {
    return !narrow.contains(pairing);
  }

  void grant(Pairing pairing, Role role) {
    roles.get(pairing).add(role);
  }

  /** Gives a bridge the roles of a pairing, but for those in which its result would count. */
  void share(Pairing pairing, Pairing bridge) {
    Set<Role> shared = EnumSet.copyOf(roles.get(pairing));
    shared.removeAll(List.of(Role.READER, Role.TAKER));
    roles.put(bridge, shared);
  }

  void remove(Pairing pairing) {
    removed.add(pairing);
  }

  /** Takes a pairing back, with the roles that it had. */
  void restore(Pairing pairing) {
    removed.remove(pairing);
  }

  boolean contains(Pairing pairing) {
    return roles.containsKey(pairing) && !removed.contains(pairing) && visible.test(pairing);
  }

  boolean has(Pairing pairing, Role role) {
    return contains(pairing) && roles.get(pairing).contains(role);
  }

  List<Pairing> all() {
    return roles.keySet().stream().filter(this::contains).toList();
  }

  /** The pairings that have any of the roles. */
  List<Pairing> with(Role... wanted) {
    List<Role> any = List.of(wanted);
    return all().stream().filter(pairing -> roles.get(pairing).stream().anyMatch(any::contains)).toList();
  }
}
