package classfinder.verify;

/** One method of the query, and the verdict on it so far. */
final class Row {
  enum Verdict {
    UNMAPPED,
    AGREES,
    DIFFERS,
    UNTESTED
  }

  final Plan.Match match;
  /** Null if the class that was loaded lacks it. */
  final Member member;

  Verdict verdict;
  int calls;
  String detail = "";
  String counterexample = "";
  /** What running found in place of the map's answer, or null. */
  Pairing repair;

  /** What the map's own answer got, while a repair stands in its place. */
  private Row unrepaired;

  Row(Plan.Match match, Member member) {
    this.match = match;
    this.member = member;
    verdict = isMapped() ? Verdict.UNTESTED : Verdict.UNMAPPED;
    detail = isMapped() ? "the time limit was reached first; raise it with --time-limit" : "";
  }

  boolean isMapped() {
    return !match.to().isEmpty();
  }

  void untested(String reason) {
    if (isMapped() && verdict != Verdict.DIFFERS) {
      set(Verdict.UNTESTED, 0, reason);
    }
  }

  /** Gives the verdict on a pairing whose trials showed no difference. {@code observed}: the class has readers. */
  void conclude(Pairing pairing, Tally tally, boolean observed) {
    if (tally.calls == 0) {
      String threw = tally.edge != null ? "it never returned on both sides: " + tally.edge : "it only ever threw";
      untested(tally.bothThrew > 0 || tally.edge != null || tally.obstacle == null ? threw : tally.obstacle);
    } else if (2 * tally.incomparable > tally.calls) {
      untested("its results cannot be compared by value");
    } else if (tally.isTelling() || tally.isVaried() || pairing.isFunction() && tally.rejectsAlike()) {
      agrees(tally);
    } else if (pairing.keepsName() && observed && pairing.needsReceiver() && pairing.query.isVoid()) {
      set(Verdict.AGREES, tally.calls, "neither has an effect that the readers show");
    } else {
      untested(triviality(pairing, tally) + ", which is no evidence; compare their code");
    }
  }

  void differs(Blame.Charge charge, String script) {
    if (verdict == Verdict.DIFFERS) {
      return;
    }
    Pairing culprit = charge.culprit();
    if (!charge.byEffect() && culprit.query.mayDiffer()) {
      untested("its results differ, but no contract says that they must be equal");
      return;
    }
    if (isMapped()) {
      set(Verdict.DIFFERS, 0, describe(charge));
      counterexample = script;
    } else if (culprit.keepsName()) {
      detail = "its namesake will not do: " + describe(charge);
      counterexample = script;
    } else {
      detail = "";
    }
  }

  void repairWith(Pairing pairing, Tally tally) {
    unrepaired = new Row(match, member);
    unrepaired.copy(this);
    repair = pairing;
    counterexample = isMapped() ? counterexample : "";
    agrees(tally);
  }

  /** Takes back a verdict of {@code differs}. */
  void reopen() {
    copy(new Row(match, member));
  }

  void undoRepair() {
    copy(unrepaired);
    repair = null;
  }

  private void agrees(Tally tally) {
    set(Verdict.AGREES, tally.calls, tally.edge == null ? "" : "edge case: " + tally.edge);
  }

  private void copy(Row other) {
    set(other.verdict, other.calls, other.detail);
    counterexample = other.counterexample;
  }

  private void set(Verdict newVerdict, int newCalls, String newDetail) {
    verdict = newVerdict;
    calls = newCalls;
    detail = newDetail;
  }

  private static String triviality(Pairing pairing, Tally tally) {
    if (pairing.creates()) {
      return "no mapped method shows anything of the objects that the two make";
    }
    if (pairing.query.isVoid()) {
      return "neither had an effect that a mapped method shows";
    }
    return "both only ever returned " + tally.onlyResult().orElse("what they were given");
  }

  private static String describe(Blame.Charge charge) {
    if (charge.evidence().spoiled() != null) {
      return "only one of the results is a view of the object";
    }
    String reader = charge.witness().query.name;
    return charge.byEffect() ? "it leaves another state, which " + reader + " shows" : "its outcome differs";
  }
}
