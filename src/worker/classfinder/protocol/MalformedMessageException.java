package classfinder.protocol;

/** A message is not JSON, or lacks a key, or has a value of the wrong type. */
public final class MalformedMessageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MalformedMessageException(String cause) {
    super("malformed message: " + cause);
  }
}
