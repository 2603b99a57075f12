package org.hoardlab.link.shaper;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.HdrHistogram.Histogram;

/**
 * A distribution of delays in scenario time, and the limits beyond which a trial is not valid.
 *
 * @param excused how much of each delay is known to have another cause
 */
public record Lateness(Histogram delays, long excused) {
  /** The limit on the 90th percentile. */
  public static final Duration USUAL = Duration.ofMillis(10);

  /** The limit on the 99th percentile. */
  private static final Duration RARE = Duration.ofMillis(100);

  /** The limit on the maximum. */
  public static final Duration LONGEST = Duration.ofMillis(500);

  /**
   * A percentile's limit applies only if more than this many delays exceed the limit, since a
   * nearly idle node has too few samples for a percentile.
   */
  private static final int FEW = 5;

  /**
   * Describes the first limit that is exceeded, as in "for up to 3.0 s, where 500 ms are allowed".
   */
  public Optional<String> excess() {
    return longestExcess().or(() -> beyond(99, RARE)).or(() -> beyond(90, USUAL));
  }

  /** Like {@link #excess}, but checks only the maximum. */
  public Optional<String> longestExcess() {
    return longest() - excused > LONGEST.toNanos()
        ? Optional.of(beyondLongest(longest()))
        : Optional.empty();
  }

  public static String beyondLongest(long nanos) {
    return "for up to " + text(nanos) + ", where " + text(LONGEST.toNanos()) + " are allowed";
  }

  public double mean() {
    return delays.getMean();
  }

  public long longest() {
    return delays.getMaxValue();
  }

  public long at(int percentile) {
    return delays.getValueAtPercentile(percentile);
  }

  private Optional<String> beyond(int percentile, Duration limit) {
    long allowed = limit.toNanos() + excused;
    if (at(percentile) <= allowed || delays.getCountBetweenValues(allowed, longest()) <= FEW) {
      return Optional.empty();
    }
    return Optional.of(
        "for "
            + text(at(percentile))
            + " at the "
            + percentile
            + "th percentile, where "
            + text(limit.toNanos())
            + " are allowed");
  }

  private static String text(long nanos) {
    return nanos < 1e9
        ? (long) Math.ceil(nanos / 1e6) + " ms"
        : String.format(Locale.ROOT, "%.1f s", nanos / 1e9);
  }
}
