package org.hoardlab.protocol;

import java.time.Duration;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.random.Seed;

/**
 * When documents change. Each document has its own Poisson process, which every node computes
 * identically.
 */
public record Changes(Seed seed, Duration leastMean, Duration mostMean) {
  /**
   * The time of a document's latest change up to the given time. The change may lie before the run.
   */
  long latest(String url, long time) {
    Seed own = seed.derive(url);
    double ratio = (double) mostMean.toNanos() / (double) leastMean.toNanos();
    long mean =
        Math.round((double) leastMean.toNanos() * StrictMath.pow(ratio, own.stream().nextDouble()));
    // Disjoint intervals of a Poisson process are independent, so each is drawn separately, and
    // only if needed.
    for (long stretch = Math.floorDiv(time, mean); stretch > Long.MIN_VALUE / 2 / mean; stretch--) {
      UniformRandomProvider random = own.derive(Long.toString(stretch)).stream();
      long latest = Long.MIN_VALUE;
      for (double at = gap(random); at < 1; at += gap(random)) {
        long change = stretch * mean + (long) (at * (double) mean);
        latest = change <= time ? change : latest;
      }
      if (latest != Long.MIN_VALUE) {
        return latest;
      }
    }
    return Long.MIN_VALUE;
  }

  private static double gap(UniformRandomProvider random) {
    return -StrictMath.log1p(-random.nextDouble());
  }
}
