package org.floq.core.spi.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Matches the names that users type with the ones that exist. */
public final class NameMatcher {
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_COMPARED = 64;

  private NameMatcher() {}

  /** The known name that equals this one, letter case aside. */
  public static Optional<String> match(String name, Collection<String> known) {
    return known.contains(name)
        ? Optional.of(name)
        : known.stream().filter(name::equalsIgnoreCase).findFirst();
  }

  /**
   * As {@link #match}, but a name that is not known is refused.
   *
   * @param lacking the start of the message, such as "This flow has no parameter"
   */
  public static String require(String name, Collection<String> known, String lacking) {
    return match(name, known)
        .orElseThrow(
            () -> new BadInputException(lacking + " '" + name + "'. " + suggestion(name, known)));
  }

  /** A sentence for an error message: the nearest known name, or else the list of them. */
  public static String suggestion(String name, Collection<String> known) {
    return known.stream()
        .min(Comparator.comparingInt(other -> distance(name, other)))
        .filter(other -> distance(name, other) <= Math.max(2, name.length() / 3))
        .or(() -> known.stream().filter(other -> fold(name).startsWith(fold(other))).findFirst())
        .map(other -> "Did you mean '" + other + "'?")
        .orElseGet(() -> listing(known));
  }

  private static String listing(Collection<String> known) {
    if (known.isEmpty()) {
      return "There are none.";
    }
    String first = String.join(", ", known.stream().limit(MOST_LISTED).toList());
    return "Known: " + first + (known.size() > MOST_LISTED ? ", ..." : ".");
  }

  private static String fold(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  /** The edit distance, with a swap of neighbours as one edit. */
  public static int distance(String first, String second) {
    String a = fold(first);
    String b = fold(second);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
