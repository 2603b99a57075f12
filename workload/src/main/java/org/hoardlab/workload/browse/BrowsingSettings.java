package org.hoardlab.workload.browse;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The settings of the browsing model (§4.2.2 of Bürklen 2007).
 *
 * @param views the mean of a Poisson length, or the knee of a double Pareto one
 * @param minViews with {@code maxViews}, the bounds of a log's length
 * @param popularity the Zipf exponent of direct requests
 * @param revisit the mean chance of a revisit
 * @param jumps the chances of a jump, the commonest first
 * @param placeExponent the Zipf exponent of the number of places that own a page
 * @param places in a scenario, pages are shared out as if among so many places
 */
public record BrowsingSettings(
    Length length,
    int views,
    int minViews,
    int maxViews,
    Duration minDwell,
    Duration maxDwell,
    double popularity,
    double revisit,
    List<Double> jumps,
    double placeExponent,
    int places,
    LinkChoice linkChoice) {

  /** The distribution of the number of views in a log. */
  public enum Length {
    POISSON,
    DOUBLE_PARETO
  }

  /** How a user chooses among the links before the twelfth. The thesis says both. */
  public enum LinkChoice {
    /** By the exponent that it gives, which favours the first. */
    PARETO,
    /** All alike, as its text has it. */
    UNIFORM
  }

  public static final int MAX_VIEWS = 100_000;
  public static final BrowsingSettings DEFAULT =
      new BrowsingSettings(
          Length.POISSON,
          100,
          1,
          2_000,
          Duration.ofSeconds(1),
          Duration.ofHours(1),
          0.8,
          0.54,
          IntStream.rangeClosed(10, 20).mapToObj(percent -> percent / 100.0).toList(),
          2,
          4,
          LinkChoice.PARETO);

  /**
   * Throws {@link IllegalArgumentException}, with a message for the user, for impossible values.
   */
  public BrowsingSettings {
    jumps = List.copyOf(jumps);
    require(
        minViews >= 1 && minViews <= views && views <= maxViews,
        "views must lie between min-views and max-views, and be at least 1");
    require(maxViews <= MAX_VIEWS, "max-views must be at most " + MAX_VIEWS);
    require(
        minDwell.toMillis() >= 1 && minDwell.compareTo(maxDwell) <= 0,
        "min-dwell must be from 1ms to max-dwell");
    require(popularity >= 0 && popularity <= 10, "popularity must be from 0 to 10");
    require(placeExponent >= 0 && placeExponent <= 10, "place-exponent must be from 0 to 10");
    require(places >= 1, "places must be at least 1");
    require(revisit >= 0 && revisit <= 1, "revisit must be from 0% to 100%");
    require(
        !jumps.isEmpty() && jumps.stream().allMatch(jump -> jump >= 0 && jump <= 1),
        "jumps must list chances from 0% to 100%");
  }

  public BrowsingSettings withLength(Length length, int views) {
    return new BrowsingSettings(
        length,
        views,
        Math.min(minViews, views),
        Math.max(maxViews, views),
        minDwell,
        maxDwell,
        popularity,
        revisit,
        jumps,
        placeExponent,
        places,
        linkChoice);
  }

  public BrowsingSettings withMaxDwell(Duration other) {
    return new BrowsingSettings(
        length,
        views,
        minViews,
        maxViews,
        minDwell,
        other,
        popularity,
        revisit,
        jumps,
        placeExponent,
        places,
        linkChoice);
  }

  public BrowsingSettings withLinkChoice(LinkChoice other) {
    return new BrowsingSettings(
        length,
        views,
        minViews,
        maxViews,
        minDwell,
        maxDwell,
        popularity,
        revisit,
        jumps,
        placeExponent,
        places,
        other);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
