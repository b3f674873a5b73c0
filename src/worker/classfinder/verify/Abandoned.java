package classfinder.verify;

/** A trial could not be carried out, which says nothing about either class. The message is the reason. */
final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  Abandoned(String reason) {
    super(reason, null, false, false);
  }

  /** Runs work that may be abandoned, and returns the reason if it was, or else null. */
  static String attempt(Runnable work) {
    try {
      work.run();
      return null;
    } catch (Abandoned e) {
      return e.getMessage();
    }
  }

  static Abandoned cannotMake(Class<?> type) {
    return new Abandoned("cannot make an argument of type " + Types.name(type) + " that suits both classes");
  }
}
