package org.hoardlab.scenario.language;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Guesses what a misspelt word was meant to be. */
final class Spelling {
  private static final int MOST_LISTED = 24;
  private static final int MOST_COMPARED = 2_000;
  private static final int LONGEST = 80;

  private Spelling() {}

  /** Says that a word is unknown, with the nearest known one or else all of them. */
  static String unknown(String kind, String word, Collection<String> known) {
    String advice =
        nearest(word, known)
            .map(it -> "did you mean '" + it + "'?")
            .orElseGet(() -> known.isEmpty() ? "there are none" : "choose from " + list(known));
    return "unknown %s '%s'; %s".formatted(kind, word, advice);
  }

  private static String list(Collection<String> words) {
    return words.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (words.size() > MOST_LISTED ? ", ..." : "");
  }

  static Optional<String> nearest(String word, Collection<String> known) {
    String typed = word.toLowerCase(Locale.ROOT);
    int slips = Math.max(1, typed.length() / 3);
    return known.stream()
        .limit(MOST_COMPARED)
        .filter(it -> it.length() <= LONGEST && Math.abs(it.length() - typed.length()) <= slips)
        .map(it -> Map.entry(it, distance(typed, it.toLowerCase(Locale.ROOT))))
        .filter(it -> it.getValue() <= slips)
        .min(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /**
   * The edit distance, with a swap of two neighbouring letters counted as one edit, as it is one
   * typing error.
   */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replaced = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replaced, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
