package classfinder.expr;

/** An expression does not fit the classes that were loaded. The message is the reason. */
public final class LinkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LinkException(String reason) {
    super(reason, null, false, false);
  }
}
