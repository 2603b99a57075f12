package org.hoardlab.link;

import java.time.Duration;
import java.util.Optional;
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
   * @param backOff absent if the interval never grows
   */
  public record Scan(Duration interval, Duration look, Optional<BackOff> backOff) {
    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(10);

    public Scan {
      if (!interval.isZero() && interval.compareTo(SHORTEST_INTERVAL) < 0) {
        throw new IllegalArgumentException(
            "the interval of a scan must be 10ms or more, or 0s for no scanning");
      }
      look = look.compareTo(interval) < 0 ? look : interval;
      if (backOff
          .filter(it -> it.moving.compareTo(interval) < 0 || it.still.compareTo(interval) < 0)
          .isPresent()) {
        throw new IllegalArgumentException(
            "the intervals of a back-off cannot be shorter than the scan's own");
      }
    }

    public Scan(Duration interval, Duration look) {
      this(interval, look, Optional.empty());
    }

    /** The interval that follows that many looks in a row, which have all found nothing. */
    public Duration intervalAfter(int looks, boolean moving) {
      return backOff
          .filter(it -> looks >= it.after)
          .map(it -> moving ? it.moving : it.still)
          .orElse(interval);
    }
  }

  /**
   * The longer intervals of a device whose looks find nothing.
   *
   * @param after how many looks come at the scan's own interval
   */
  public record BackOff(int after, Duration moving, Duration still) {
    /** As Android's "Wi-Fi preferred network offload scanning" describes. */
    public static final BackOff ANDROID =
        new BackOff(3, Duration.ofSeconds(60), Duration.ofSeconds(180));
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
