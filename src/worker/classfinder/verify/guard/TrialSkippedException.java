package classfinder.verify.guard;

import classfinder.expr.Types;

/**
 * A trial could not be carried out, which says nothing about either class. The message is the
 * reason.
 */
public final class TrialSkippedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TrialSkippedException(String reason) {
    super(reason, null, false, false);
  }

  /** Runs work that may be skipped, and returns the reason if it was, or else null. */
  public static String attempt(Runnable work) {
    try {
      work.run();
      return null;
    } catch (TrialSkippedException e) {
      return e.getMessage();
    }
  }

  public static TrialSkippedException cannotMake(Class<?> type) {
    return new TrialSkippedException(
        "cannot make an argument of type " + Types.name(type) + " that suits both classes");
  }
}
