package classfinder.expr;

/**
 * Classes to hand to reflection as inputs. They are in this package since its code makes the calls,
 * and so may use a constructor that is not public, as a user's code may.
 */
public final class SampleClasses {
  /** Only its own package can make one. */
  public static final class Hidden {
    Hidden() {}

    @Override
    public String toString() {
      return "hidden";
    }
  }

  /** Its constructor throws. */
  public static final class Failing {
    public Failing() {
      throw new IllegalStateException();
    }
  }

  private SampleClasses() {}
}
