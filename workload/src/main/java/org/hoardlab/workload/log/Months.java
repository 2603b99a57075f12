package org.hoardlab.workload.log;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The names of months, as servers abbreviate them in the languages of their hosts. */
final class Months {
  /** An earlier language wins where an abbreviation means different months. */
  private static final List<String> LANGUAGES =
      List.of("en de de-AT nl nb fr es it pt pl cs hu fi tr ru sv da ro sk el uk".split(" "));

  /** Abbreviations of Windows and glibc that the JDK does not have. */
  private static final Map<String, Integer> OTHERS =
      Map.of("mrz", 3, "mae", 3, "maerz", 3, "cen", 6, "cec", 7);

  private Months() {}

  /** The month's number, from 1 to 12, for its name or a prefix of its name. */
  static int number(String text) {
    String start = plain(text);
    for (String language : LANGUAGES) {
      Locale locale = Locale.forLanguageTag(language);
      List<Month> months =
          Stream.of(Month.values()).filter(it -> begins(it, locale, start)).toList();
      if (months.size() == 1) {
        return months.get(0).getValue();
      }
    }
    return Optional.ofNullable(OTHERS.get(start))
        .orElseThrow(() -> new DateTimeException("no such month"));
  }

  private static boolean begins(Month month, Locale locale, String start) {
    return Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
        .anyMatch(style -> plain(month.getDisplayName(style, locale)).startsWith(start));
  }

  /** In lower case, and without accents. */
  private static String plain(String name) {
    return Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "");
  }
}
