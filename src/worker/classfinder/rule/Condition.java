package classfinder.rule;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
    CONTAINS_NULL("%s contains null"),
    EMPTY("%s is empty"),
    NEGATIVE("%s is negative"),
    /** A number whose magnitude is above 32,767. */
    LARGE("%s is large"),
    /** Within a factor of two of the least or the greatest {@code int} or {@code long}. */
    EXTREME("%s is near the limit of its type"),
    NOT_FINITE("%s is NaN, infinite or minus zero"),
    /** Of a string, a character, bytes or a file's content. */
    NON_ASCII("%s has non-ASCII text"),
    CONTROL("%s has control characters"),
    CONTAINS_DUPLICATES("%s contains duplicates"),
    REPEATED("two arguments are equal"),
    LOCALE("the default locale is not English"),
    NO_PARENT("the folder of %s does not exist"),
    FOLDER("%s is a folder"),
    MISSING("%s does not exist"),
    EXISTS("%s exists"),
    ZERO("%s is zero"),
    /** A template that has another specifier than {@code %s}, or too few or too many. */
    FORMAT("%s does not have one %%s for each value"),
    /** Anything but ASCII letters and digits. */
    NON_ALPHANUMERIC("%s has other characters than letters or digits"),
    /** A number that is not below the length or size of the other. */
    BEYOND("%s is past the end of %s"),
    /** The expression throws on text that the original takes. */
    REJECTED("the replacement cannot parse the text"),
    /** The expression throws on bytes or characters for which the original has a substitute. */
    MALFORMED("the text is not valid in its character set"),
    /** The results have the same elements in another order. */
    ORDER("the order of the elements matters"),
    /** The results of a comparison have only the same sign. */
    MAGNITUDE("more than the sign of the result is used"),
    /** Only the effects are the same. */
    RESULT("the result is used");

    private final String phrase;

    Predicate(String phrase) {
      this.phrase = phrase;
    }

    /** Whether it holds of a value. False for the predicates that are not about one value. */
    public boolean holdsOf(Object value) {
      List<Object> items = Values.itemsOf(value);
      double number = value instanceof Number n ? n.doubleValue() : 1;
      return switch (this) {
        case NULL -> value == null;
        case CONTAINS_NULL -> items.stream().anyMatch(each -> each == null || holdsOf(each));
        case EMPTY -> Values.sizeOf(value) == 0;
        case NEGATIVE -> number < 0;
        case ZERO -> number == 0;
        case LARGE -> Math.abs(number) > Short.MAX_VALUE;
        case EXTREME ->
            value instanceof Integer
                ? Math.abs(number) >= 0x1p30
                : value instanceof Long && Math.abs(number) >= 0x1p62;
        case NOT_FINITE ->
            !Double.isFinite(number)
                || 1 / number == Double.NEGATIVE_INFINITY
                || items.stream().anyMatch(this::holdsOf);
        case NON_ASCII -> Values.hasCharacter(value, c -> c > 127 || c < 0);
        case CONTROL -> Values.hasCharacter(value, c -> c >= 0 && c < ' ' || c == 127);
        case NON_ALPHANUMERIC ->
            Values.hasCharacter(value, c -> c > 127 || c < 0 || !Character.isLetterOrDigit(c));
        case CONTAINS_DUPLICATES ->
            !(value instanceof Map) && new HashSet<>(items).size() < items.size();
        default -> false;
      };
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

  /** Whether a template has nothing but one {@code %s} for each of so many values. */
  public static boolean isPlainFormat(String template, int values) {
    String rest = template.replace("%s", "");
    return !rest.contains("%") && template.length() - rest.length() == 2 * values;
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
