package org.hoardlab.workload.distribution;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * A distribution whose complement falls, on logarithmic axes, with one slope from the least value
 * up to a knee, and with another above it.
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

  /** The chance of a value greater than {@code x}, which is at least the least value. */
  public double beyond(double x) {
    return x <= knee
        ? StrictMath.pow(x / min, -below)
        : beyondKnee * StrictMath.pow(x / knee, -above);
  }

  /** A value of at most {@code max}: the distribution is cut off there, not heaped up. */
  public double draw(UniformRandomProvider random, double max) {
    double chance = 1 - random.nextDouble() * (1 - beyond(max));
    return Math.min(
        max,
        chance >= beyondKnee
            ? min * StrictMath.pow(chance, -1 / below)
            : knee * StrictMath.pow(chance / beyondKnee, -1 / above));
  }
}
