package classfinder.verify.check;

import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Trial;

/**
 * Why a pair is no longer believed.
 *
 * @param trial one that fails because of the pair; null if the pair was only set aside, and is not
 *     shown wrong
 */
record Fault(MethodPair culprit, Trial trial, String reason) {
  /** The last call of the trial is the culprit's own, or that of a probe which shows its effect. */
  static Fault shownBy(Trial trial, MethodPair culprit) {
    if (trial.spoiled() != null) {
      return new Fault(culprit, trial, "only one of the results is a view of the object");
    } else if (trial.call().pair() != culprit) {
      return new Fault(
          culprit,
          trial,
          "it leaves another state, which " + trial.call().pair().original.expr.name() + " shows");
    } else if (culprit.original.mayDiffer()) {
      return setAside(culprit, "its results differ, but no contract says that they must be equal");
    }
    return new Fault(culprit, trial, "its outcome differs");
  }

  static Fault setAside(MethodPair pair, String reason) {
    return new Fault(pair, null, reason);
  }

  /** Whether only the result is wrong, so that the pair may still build states. */
  boolean isOfResult() {
    return trial != null && trial.call().pair() == culprit;
  }
}
