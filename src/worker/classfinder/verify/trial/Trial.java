package classfinder.verify.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A call whose outcome is compared, and the object that it is made on: null for a static call. */
public record Trial(State state, Call call) {
  public Stream<Call> calls() {
    return state == null ? Stream.of(call) : state.then(call).calls();
  }

  /** The state after the call, taken as a step. */
  public State stateAfter() {
    return state == null ? new State(call) : state.then(call);
  }

  /** The pairs that build its objects, those in arguments too. */
  public List<MethodPair> builders() {
    Stream<Call> nested = call.withNested().skip(1);
    Stream<Call> all =
        state == null ? nested : Stream.concat(state.calls().flatMap(Call::withNested), nested);
    return all.map(Call::pair).distinct().toList();
  }

  /** The call whose result is overwritten on the way, or null. */
  public Call spoiled() {
    return calls().filter(each -> each.use() == Call.Use.SPOIL).findFirst().orElse(null);
  }

  public List<Trial> simpler() {
    List<Trial> simpler = new ArrayList<>();
    if (state != null) {
      state.simpler().forEach(s -> simpler.add(new Trial(s, call)));
    }
    call.simpler().forEach(c -> simpler.add(new Trial(state, c)));
    return simpler;
  }
}
