package classfinder.rules.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Splits Java's names into words, and compares words. */
public final class Words {
  /** They say little about what a method does. */
  private static final Set<String> PARTICLES =
      Set.of(
          "get",
          "to",
          "of",
          "is",
          "as",
          "new",
          "from",
          "for",
          "at",
          "in",
          "by",
          "with",
          "value",
          "util",
          "create",
          "the",
          "instance",
          "and");

  private Words() {}

  /** {@code [url, safe, byte]} for {@code URLSafeBytes}. */
  public static List<String> of(String name) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int at = 1; at <= name.length(); at++) {
      if (at == name.length() || startsWord(name, at)) {
        String word = name.substring(start, at).replace("_", "").toLowerCase(Locale.ROOT);
        if (!word.isEmpty()) {
          boolean isPlural = word.length() > 3 && word.endsWith("s") && !word.endsWith("ss");
          words.add(isPlural ? word.substring(0, word.length() - 1) : word);
        }
        start = at;
      }
    }
    return words;
  }

  private static boolean startsWord(String name, int at) {
    char before = name.charAt(at - 1);
    char here = name.charAt(at);
    boolean endsAcronym = at + 1 < name.length() && Character.isLowerCase(name.charAt(at + 1));
    return before == '_'
        || Character.isDigit(here) != Character.isDigit(before)
        || Character.isUpperCase(here) && (!Character.isUpperCase(before) || endsAcronym);
  }

  static double weight(String word) {
    return PARTICLES.contains(word) ? 0.2 : 1;
  }

  /** Whether one of the words is this one, or a longer or shorter form of it. */
  static boolean has(List<String> words, String word) {
    for (String each : words) {
      boolean longEnough =
          Math.min(each.length(), word.length()) >= 3 && weight(each) + weight(word) == 2;
      if (each.equals(word) || longEnough && (each.startsWith(word) || word.startsWith(each))) {
        return true;
      }
    }
    return false;
  }

  /** The share of some words, by weight, that are among others. */
  static double share(List<String> words, List<String> among) {
    double found = 0;
    double all = 0;
    for (String word : words) {
      all += weight(word);
      found += has(among, word) ? weight(word) : 0;
    }
    return all == 0 ? 0 : found / all;
  }

  /** From 0 to 1, which is for names of the same words. */
  public static double likeness(String one, String other) {
    return (share(of(one), of(other)) + share(of(other), of(one))) / 2;
  }
}
