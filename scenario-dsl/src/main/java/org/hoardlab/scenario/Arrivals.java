package org.hoardlab.scenario;

import java.time.Duration;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.random.Seed;

/**
 * How a group's devices appear one after another, the first at time 0.
 *
 * @param gap from one to the next
 * @param poisson whether that is only the mean, of a Poisson process
 */
public record Arrivals(Duration gap, boolean poisson) {
  public static final Arrivals TOGETHER = new Arrivals(Duration.ZERO, false);

  /** The times of that many. One more changes none of them. */
  long[] times(int count, Seed seed) {
    UniformRandomProvider random = seed.stream();
    long[] times = new long[count];
    for (int i = 1; i < count; i++) {
      times[i] =
          times[i - 1]
              + (poisson
                  ? Math.round((double) -gap.toNanos() * StrictMath.log1p(-random.nextDouble()))
                  : gap.toNanos());
    }
    return times;
  }
}
