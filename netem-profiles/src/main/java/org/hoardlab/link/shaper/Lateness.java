package org.hoardlab.link.shaper;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.HdrHistogram.Histogram;

/**
 * How late something was, in scenario time, and whether that spoils a trial.
 *
 * @param excused how much of each delay is known to have another cause
 */
public record Lateness(Histogram delays, long excused) {
  /** At most a tenth of the delays may be longer. */
  public static final Duration USUAL = Duration.ofMillis(10);

  /** At most a hundredth may be longer. */
  private static final Duration RARE = Duration.ofMillis(100);

  /** None may be longer. */
  public static final Duration LONGEST = Duration.ofMillis(500);

  /**
   * A percentile's limit counts only if more delays than this exceed it, since a node whose agents
   * hardly act has too few for a percentile.
   */
  private static final int FEW = 5;

  /** As in "for up to 3.0 s, where 500 ms are allowed", if a limit is exceeded. */
  public Optional<String> excess() {
    return longestExcess().or(() -> beyond(99, RARE)).or(() -> beyond(90, USUAL));
  }

  /** The same, by the longest delay alone. */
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
