package classfinder.verify.trial;

import java.util.List;

/**
 * A live object of a class under test.
 *
 * @param sinks the streams, writers and files that it was made with, which show what it has written
 */
public record Instance(Object object, List<Object> sinks) {
  /** The receiver of a call that needs none. */
  public static final Instance NONE = new Instance(null, List.of());
}
