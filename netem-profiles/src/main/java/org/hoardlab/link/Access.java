package org.hoardlab.link;

import java.time.Duration;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The scanning, association and waking of a device on a WLAN. The radio is on throughout each.
 *
 * @param wake how long the radio takes to wake from sleep
 */
public record Access(Scan scan, Join join, Duration wake) {
  /** The access to an ideal WLAN, which takes no time. */
  public static final Access FREE =
      new Access(new Scan(Duration.ZERO, Duration.ZERO), new Join(Duration.ZERO, 0), Duration.ZERO);

  /** The access of a phone in daily use. docs/wifi.md gives the sources. */
  public static final Access USUAL =
      new Access(
          new Scan(Duration.ofSeconds(20), Duration.ofMillis(360)),
          new Join(Duration.ofMillis(1_500), 1.14),
          Duration.ofMillis(2));

  /**
   * How an unassociated device scans for stations.
   *
   * @param interval from the start of one scan to the start of the next; with zero, a device finds
   *     a station at once and at no cost
   * @param look how long one scan takes, unless the interval is shorter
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

    /** The scan interval after that many consecutive scans have found no station. */
    public Duration intervalAfter(int looks, boolean moving) {
      return backOff
          .filter(it -> looks >= it.after)
          .map(it -> moving ? it.moving : it.still)
          .orElse(interval);
    }
  }

  /**
   * The longer scan intervals of a device whose scans find no station.
   *
   * @param after how many scans come at the basic interval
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
      // The cap lies far beyond any run's end, and cannot overflow when it is added to a time.
      return Math.min(Long.MAX_VALUE / 4, Math.round((double) median.toNanos() * factor));
    }
  }
}
