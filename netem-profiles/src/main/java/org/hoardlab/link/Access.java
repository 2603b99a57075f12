package org.hoardlab.link;

import java.time.Duration;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * What a device spends on a WLAN besides its transfers, all of it with the radio on.
 *
 * @param wake how long the radio takes to wake from sleep
 */
public record Access(Scan scan, Join join, Duration wake) {
  /** That of an ideal WLAN. */
  public static final Access FREE =
      new Access(new Scan(Duration.ZERO, Duration.ZERO), new Join(Duration.ZERO, 0), Duration.ZERO);

  /** The Wi-Fi page of the manual gives the sources. */
  public static final Access USUAL =
      new Access(
          new Scan(Duration.ofSeconds(20), Duration.ofMillis(360)),
          new Join(Duration.ofMillis(1_500), 1.14),
          Duration.ofMillis(2));

  /**
   * How a device that has no station looks for one.
   *
   * @param interval from the start of one look to that of the next; with zero, a device finds a
   *     station at once and for nothing
   * @param look how long one takes, unless the interval is shorter
   */
  public record Scan(Duration interval, Duration look) {
    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(10);

    public Scan {
      if (!interval.isZero() && interval.compareTo(SHORTEST_INTERVAL) < 0) {
        throw new IllegalArgumentException(
            "the interval of a scan must be 10ms or more, or 0s for no scanning");
      }
      look = look.compareTo(interval) < 0 ? look : interval;
    }
  }

  /** The time for association and addressing: lognormal, or with a sigma of 0 exact. */
  public record Join(Duration median, double sigma) {
    public Join {
      if (!(sigma >= 0 && sigma <= 3)) {
        throw new IllegalArgumentException("the sigma of a join must be from 0 to 3");
      }
    }

    public long drawNanos(UniformRandomProvider random) {
      double factor =
          StrictMath.exp(sigma * ZigguratSampler.NormalizedGaussian.of(random).sample());
      // Far beyond any run, yet safe to add to a time.
      return Math.min(Long.MAX_VALUE / 4, Math.round((double) median.toNanos() * factor));
    }
  }
}
