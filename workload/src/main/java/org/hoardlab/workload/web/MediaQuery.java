package org.hoardlab.workload.web;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides media queries for the screen that a site's pages are loaded on. */
final class MediaQuery {
  /** The viewport of headless Chromium's default window, in CSS pixels. */
  static final int WIDTH = 780;

  private static final int HEIGHT = 437;
  private static final int EM = 16;
  private static final Pattern CONDITION = Pattern.compile("\\(([^()]*)\\)");
  private static final Pattern BOUND =
      Pattern.compile(
          "(min-|max-)?(?:device-)?(width|height)(:|[<>]=?)(\\d{1,9}(?:\\.\\d+)?)(px|r?em)?");
  private static final Pattern TRUE_FEATURE =
      Pattern.compile(
          "color|orientation:landscape|prefers-color-scheme:light|.*:no-preference|(any-)?(hover(:hover)?|pointer:fine)|.*max-.*(ratio|resolution).*|.*min-device-pixel-ratio:[01]");

  private MediaQuery() {}

  /** Whether any query of the list holds. An empty list does. */
  static boolean holds(String list) {
    return Stream.of(list.toLowerCase(Locale.ROOT).split(",", -1))
        .map(String::strip)
        .anyMatch(query -> query.startsWith("not ") != allHold(query));
  }

  private static boolean allHold(String query) {
    boolean forScreens =
        Stream.of(CONDITION.matcher(query).replaceAll(" ").strip().split("\\s+", -1))
            .allMatch(List.of("", "not", "only", "and", "all", "screen")::contains);
    return forScreens
        && CONDITION
            .matcher(query)
            .results()
            .allMatch(it -> featureHolds(it.group(1).replaceAll("\\s", "")));
  }

  private static boolean featureHolds(String feature) {
    Matcher bound = BOUND.matcher(feature);
    if (!bound.matches()) {
      return TRUE_FEATURE.matcher(feature).matches();
    }
    double limit =
        Double.parseDouble(bound.group(4))
            * (bound.group(5) == null || bound.group(5).equals("px") ? 1 : EM);
    int actual = bound.group(2).equals("width") ? WIDTH : HEIGHT;
    boolean least = "min-".equals(bound.group(1)) || bound.group(3).startsWith(">");
    return least ? actual >= limit : actual <= limit;
  }
}
