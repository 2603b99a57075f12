package org.hoardlab.workload.distribution;

import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A distribution whose complementary CDF, on log-log axes, has one slope from the minimum up to a
 * knee, and another slope above the knee.
 */
public final class DoublePareto {
  private final double below;
  private final double above;
  private final double min;
  private final double knee;
  private final double beyondKnee;

  public DoublePareto(double below, double above, double knee, double min) {
    this.below = below;
    this.above = above;
    this.min = min;
    this.knee = Math.max(knee, min);
    beyondKnee = StrictMath.pow(this.knee / min, -below);
  }

  /** The probability of a value greater than {@code x}, which must not be below the minimum. */
  public double beyond(double x) {
    return x <= knee
        ? StrictMath.pow(x / min, -below)
        : beyondKnee * StrictMath.pow(x / knee, -above);
  }

  /**
   * Draws from the distribution truncated at {@code max}. Larger values are never drawn, and are
   * not counted as {@code max} either.
   */
  public double draw(UniformRandomProvider random, double max) {
    return draw(random, max, beyond(max));
  }

  /** A sampler of the distribution truncated at {@code max}, for many draws. */
  public ToDoubleFunction<UniformRandomProvider> upTo(double max) {
    double beyondMax = beyond(max);
    return random -> draw(random, max, beyondMax);
  }

  private double draw(UniformRandomProvider random, double max, double beyondMax) {
    double chance = 1 - random.nextDouble() * (1 - beyondMax);
    return Math.min(
        max,
        chance >= beyondKnee
            ? min * StrictMath.pow(chance, -1 / below)
            : knee * StrictMath.pow(chance / beyondKnee, -1 / above));
  }
}
