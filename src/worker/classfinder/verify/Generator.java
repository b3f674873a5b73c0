package classfinder.verify;

import classfinder.verify.Roster.Role;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Draws states and calls from a roster. It tries them on the query as it goes, and so keeps to what that accepts. */
final class Generator {
  private static final int ATTEMPTS = 8;
  private static final int MOST_PROBES = 16;
  private static final int BULKY = 600;

  private final Side query;
  private final Roster roster;
  private final Random random;
  private final Map<Type, Type> bindings;
  private final List<Pairing> creators;
  private final List<Pairing> steps;
  private final List<Pairing> growers;
  private final List<Pairing> readers;
  private final List<Pairing> takers;

  private Scalars scalars;
  private Inputs inputs;
  /** The receiver of the call being drawn, and its live object on the query's side. */
  private State current;
  private Object live;
  private int nesting;

  /** Each purpose has its own random numbers, so that one method's verdict does not shift the inputs of the next. */
  Generator(Side query, Roster roster, long seed, String purpose) {
    this.query = query;
    this.roster = roster;
    random = new Random(new Random(seed).nextLong() + 0x9E3779B97F4A7C15L * purpose.hashCode());
    bindings = Types.bindings(query.type);
    creators = roster.with(Role.CREATOR);
    steps = roster.with(Role.CHANGER, Role.DERIVER);
    growers = roster.with(Role.GROWER);
    readers = roster.with(Role.READER);
    takers = roster.with(Role.TAKER);
    begin();
  }

  /** One trial in four takes its arguments as they come, nulls too; the others seek ones that the query accepts. */
  Trial trial(Pairing subject) {
    begin();
    State state = subject.needsReceiver() ? state() : null;
    boolean wild = random.nextInt(4) == 0;
    Call call = draw(subject, wild);
    for (int attempt = 1; !wild && attempt < ATTEMPTS && !accepts(call); attempt++) {
      call = draw(subject, false);
    }
    return new Trial(state, call);
  }

  State state() {
    begin();
    return build(random.nextInt(12) == 0 ? 24 : 7);
  }

  /** A call with ordinary arguments, in keeping with the last state. */
  Call call(Pairing pairing) {
    return draw(pairing, false);
  }

  /** The call as a step of a state. */
  Call step(Pairing pairing) {
    return call(pairing).using(roster.has(pairing, Role.DERIVER) ? Call.Use.FOLLOW : Call.Use.DROP);
  }

  /** Calls that show an object's state. Only the last may change it. */
  List<Call> probes() {
    List<Pairing> chosen = new ArrayList<>(readers);
    readers.stream().filter(reader -> !reader.query.parameters.isEmpty()).forEach(chosen::add);
    Collections.shuffle(chosen, random);
    chosen.subList(Math.min(chosen.size(), MOST_PROBES), chosen.size()).clear();
    if (!takers.isEmpty()) {
      chosen.add(pick(takers));
    }
    List<Call> probes = new ArrayList<>();
    for (Pairing pairing : chosen) {
      Abandoned.attempt(() -> probes.add(call(pairing)));
    }
    return probes;
  }

  private void begin() {
    scalars = new Scalars(random, roster.printed);
    inputs = new Inputs(random, scalars, this::ownArgument, bindings);
    live = null;
    current = null;
  }

  private State build(int mostSteps) {
    create();
    if (steps.isEmpty()) {
      return current;
    }
    // A few kinds of step at a time reach states that an even mix would not, such as long lists.
    List<Pairing> kinds = new ArrayList<>(List.of(pick(growers.isEmpty() ? steps : growers)));
    for (int more = random.nextInt(3); more > 0; more--) {
      kinds.add(pick(steps));
    }
    for (int left = random.nextInt(mostSteps + 1); left > 0; left--) {
      Pairing kind = random.nextBoolean() ? kinds.get(0) : pick(kinds);
      for (int attempt = 0; attempt < 3 && Abandoned.attempt(() -> extend(step(kind))) != null; attempt++) {
        live = query.build(current); // The failed call may have done half of its work.
      }
    }
    return current;
  }

  private void create() {
    String obstacle = "no objects can be built, since no constructor or factory has a counterpart that agrees";
    current = null;
    for (int attempt = 0; attempt < 2 * ATTEMPTS && current == null && !creators.isEmpty(); attempt++) {
      String failure = Abandoned.attempt(() -> extend(step(pick(creators))));
      obstacle = failure == null ? obstacle : "no objects can be built: " + failure;
    }
    if (current == null) {
      throw new Abandoned(obstacle);
    }
  }

  private void extend(Call step) {
    boolean wide = scalars.drewWide();
    if (current == null && isFlat(step)) {
      throw new Abandoned("a dimension is 0");
    }
    Object next = query.advance(current == null ? null : live, step);
    if (wide && isBulky(next)) {
      roster.keepNarrow(step.pairing());
      throw new Abandoned("the object is too large");
    }
    live = next;
    current = current == null ? new State(step) : current.then(step);
  }

  /** A matrix or an image without rows is an edge case that libraries treat each in their own way, or hang on. */
  private static boolean isFlat(Call creation) {
    return creation.pairing().query.parameters.stream().filter(int.class::equals).count() == 2
        && creation.arguments().contains(new Literal(0));
  }

  private boolean isBulky(Object object) {
    return readers.stream()
        .filter(reader -> reader.query.parameters.isEmpty())
        .anyMatch(reader -> query.perform(object, new Call(reader, List.of(), Call.Use.DROP)).value().size() > BULKY);
  }

  /** Another object for an argument: at times the receiver's equal, since equal objects are a case of their own. */
  private State ownArgument() {
    if (nesting > 1) {
      throw Abandoned.cannotMake(query.type);
    }
    State receiver = current;
    if (receiver != null && random.nextInt(4) == 0 && receiver.calls().noneMatch(c -> Inputs.takesOwn(c.pairing()))) {
      return receiver;
    }
    Object receiverLive = live;
    nesting++;
    try {
      return build(nesting == 1 ? 4 : 0);
    } finally {
      nesting--;
      current = receiver;
      live = receiverLive;
    }
  }

  private Call draw(Pairing pairing, boolean wild) {
    // Extreme numbers test overflow, but as sizes they would exhaust time and memory.
    scalars.beginCall(roster.allowsWide(pairing), pairing.isFunction() && wild);
    List<Argument> arguments = new ArrayList<>();
    for (int i = 0; i < pairing.query.parameters.size(); i++) {
      boolean nullable = !pairing.query.parameters.get(i).isPrimitive() && !pairing.counterpart(i).isPrimitive();
      Argument argument = inputs.draw(pairing, i);
      arguments.add(wild && nullable && random.nextInt(4) == 0 ? Literal.NULL : argument);
    }
    return new Call(pairing, arguments, Call.Use.DROP);
  }

  private boolean accepts(Call call) {
    return Abandoned.attempt(() -> query.produce(call.pairing().query, live, call.arguments())) == null;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
