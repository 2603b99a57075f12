package org.hoardlab.prefetching.sequence;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hoardlab.prefetching.Visit;

/**
 * A session as pages in order of first request, each with the interest shown in it (Zhu, Lu and
 * Zhou 1999, section 3.2).
 */
final class SessionVector {
  static final SessionVector EMPTY = new SessionVector(Map.of());

  private static final Duration LONGEST_READING = Duration.ofMinutes(30);
  private static final Pattern EMBEDDED =
      Pattern.compile(
          "(?i)\\.(gif|jpe?g|png|webp|avif|svg|ico|bmp|xbm|css|m?js|woff2?|ttf|otf|eot)(\\?|$)");

  private final int[] pages;
  private final double[] interests;

  /** Takes interests by page number, in the map's order. */
  SessionVector(Map<Integer, Double> entries) {
    pages = entries.keySet().stream().mapToInt(Integer::intValue).toArray();
    interests = entries.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The last request has no reading time. */
  static SessionVector of(List<Visit> visits, int linkWindow, Function<String, Integer> numbers) {
    Map<String, Duration> reading = new LinkedHashMap<>();
    for (int i = 0; i < visits.size(); i++) {
      Visit visit = visits.get(i);
      Instant left = visits.get(Math.min(i + 1, visits.size() - 1)).time();
      reading.merge(visit.url(), Duration.between(visit.time(), left), Duration::plus);
    }
    Map<String, Integer> followed =
        linkWindow == 0 ? linksByDocument(visits) : linksByWindow(visits, linkWindow);
    Map<Integer, Double> entries = new LinkedHashMap<>();
    reading.forEach(
        (url, time) ->
            entries.put(numbers.apply(url), interest(followed.getOrDefault(url, 0), time)));
    return new SessionVector(entries);
  }

  /**
   * A log does not say which link was followed, so each request is credited to the latest document
   * before it that can hold links.
   */
  private static Map<String, Integer> linksByDocument(List<Visit> visits) {
    Map<String, Integer> followed = new HashMap<>();
    String source = null;
    for (Visit visit : visits) {
      if (source != null && !source.equals(visit.url())) {
        followed.merge(source, 1, Integer::sum);
      }
      if (!EMBEDDED.matcher(visit.url()).find()) {
        source = visit.url();
      }
    }
    return followed;
  }

  /**
   * Each request is credited to all requests in the window before it, as in the paper's Markov
   * model.
   */
  private static Map<String, Integer> linksByWindow(List<Visit> visits, int window) {
    Map<String, Integer> followed = new HashMap<>();
    for (int i = 0; i < visits.size(); i++) {
      followed.merge(visits.get(i).url(), Math.min(window, visits.size() - 1 - i), Integer::sum);
    }
    return followed;
  }

  /**
   * The interest in a page. The paper's formula multiplies its two terms, but both of its examples
   * add them, as this does.
   */
  static double interest(int followedLinks, Duration reading) {
    long millis = Math.max(0, Math.min(reading.toMillis(), LONGEST_READING.toMillis()));
    return followedLinks + Math.sqrt(millis / 10_000.0);
  }

  /**
   * The distance of Algorithm 2. It merges the two sessions by page number, so a page that they
   * have in a different order may count as not shared.
   */
  double distanceTo(SessionVector other) {
    double sum = 0;
    int p = 0;
    int q = 0;
    while (p < pages.length || q < other.pages.length) {
      int mine = p < pages.length ? pages[p] : Integer.MAX_VALUE;
      int theirs = q < other.pages.length ? other.pages[q] : Integer.MAX_VALUE;
      double difference = 0;
      if (mine <= theirs) {
        difference += interests[p++];
      }
      if (theirs <= mine) {
        difference -= other.interests[q++];
      }
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }

  Map<Integer, Double> entries() {
    Map<Integer, Double> entries = new LinkedHashMap<>();
    for (int i = 0; i < pages.length; i++) {
      entries.put(pages[i], interests[i]);
    }
    return entries;
  }
}
