package classfinder.rule;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * When a caveat or a difference applies: a conjunction of tests on a call's values, such as {@code
 * $0 is empty and $1 is null}. The checker tests it on live values, and the rewriter on what a call
 * site shows of them.
 */
public record Condition(List<Test> tests) {
  /** The subject that stands for {@code $this}; any other is the index of an argument. */
  public static final int RECEIVER = -1;

  /** In the place of a subject that a predicate does not have. */
  public static final int NONE = -2;

  private static final Pattern PLACEHOLDER = Pattern.compile("\\$(this|\\d{1,3})");

  /** In a phrase, each {@code %s} is a placeholder. */
  public enum Predicate {
    NULL("%s is null"),
    EMPTY("%s is empty"),
    NEGATIVE("%s is negative"),
    ZERO("%s is zero"),
    /** A number whose magnitude is above 32,767, or that is the least or greatest of its type. */
    LARGE("%s is large"),
    /** NaN, an infinity or minus zero. */
    NOT_FINITE("%s is NaN, infinite or minus zero"),
    CONTAINS_NULL("%s contains null"),
    CONTAINS_DUPLICATES("%s contains duplicates"),
    NON_ASCII("%s has non-ASCII text"),
    /** Anything but ASCII letters and digits. */
    NON_ALPHANUMERIC("%s has other characters than letters or digits"),
    EQUAL("%s equals %s"),
    GREATER("%s is greater than %s"),
    /** A number that is not below the length or size of the other. */
    BEYOND("%s is past the end of %s"),
    LOCALE("the default locale is not English"),
    CHARSET("the default charset is not UTF-8"),
    TIME_ZONE("the default time zone is not UTC");

    private final String phrase;

    Predicate(String phrase) {
      this.phrase = phrase;
    }
  }

  public record Test(Predicate predicate, int subject, int other) {
    public Test(Predicate predicate, int subject) {
      this(predicate, subject, NONE);
    }

    @Override
    public String toString() {
      return predicate.phrase.formatted(placeholder(subject), placeholder(other));
    }
  }

  public static Condition of(Test... tests) {
    return new Condition(List.of(tests));
  }

  /** Empty if the text is not one that {@link #toString} writes, and so cannot be tested. */
  public static Optional<Condition> parse(String when) {
    List<Optional<Test>> tests =
        Arrays.stream(when.split(" and ", -1)).map(Condition::parseTest).toList();
    return tests.stream().allMatch(Optional::isPresent)
        ? Optional.of(new Condition(tests.stream().map(Optional::orElseThrow).toList()))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return tests.stream().map(Test::toString).collect(Collectors.joining(" and "));
  }

  private static Optional<Test> parseTest(String text) {
    Matcher placeholders = PLACEHOLDER.matcher(text);
    int subject = nextSubject(placeholders);
    int other = nextSubject(placeholders);
    return Arrays.stream(Predicate.values())
        .map(predicate -> new Test(predicate, subject, other))
        .filter(test -> test.toString().equals(text))
        .findFirst();
  }

  private static int nextSubject(Matcher placeholders) {
    if (!placeholders.find()) {
      return NONE;
    }
    return placeholders.group(1).equals("this")
        ? RECEIVER
        : Integer.parseInt(placeholders.group(1));
  }

  private static String placeholder(int subject) {
    return subject == RECEIVER ? "$this" : "$" + subject;
  }
}
