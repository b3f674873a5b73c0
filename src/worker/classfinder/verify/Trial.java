package classfinder.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A call whose outcome is compared, and the object that it is made on: null for a static call. */
record Trial(State state, Call call) {
  Stream<Call> calls() {
    return state == null ? Stream.of(call) : state.then(call).calls();
  }

  /** The call whose result is overwritten on the way, or null. */
  Call spoiled() {
    return calls().filter(each -> each.use() == Call.Use.SPOIL).findFirst().orElse(null);
  }

  List<Trial> simpler() {
    List<Trial> simpler = new ArrayList<>();
    if (state != null) {
      state.simpler().forEach(s -> simpler.add(new Trial(s, call)));
    }
    call.simpler().forEach(c -> simpler.add(new Trial(state, c)));
    return simpler;
  }
}
