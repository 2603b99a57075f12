package org.hoardlab.report.model;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The mean of a figure over repeats.
 *
 * @param n the repeats in which the figure exists
 * @param margin half the width of Student's 95% confidence interval; null for a single value
 */
public record Estimate(double mean, int n, @Nullable Double margin) {

  /** Empty if there are no values. */
  public static Optional<Estimate> of(double... values) {
    int n = values.length;
    if (n == 0) {
      return Optional.empty();
    }
    // Summing offsets from the first value makes equal values give exactly that mean, with no
    // variance.
    double mean = values[0] + Arrays.stream(values).map(value -> value - values[0]).sum() / n;
    if (n == 1) {
      return Optional.of(new Estimate(mean, 1, null));
    }
    double variance =
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / (n - 1);
    double t = TDistribution.of(n - 1).inverseCumulativeProbability(0.975);
    return Optional.of(new Estimate(mean, n, t * Math.sqrt(variance / n)));
  }

  public double low() {
    return margin == null ? mean : mean - margin;
  }

  public double high() {
    return margin == null ? mean : mean + margin;
  }

  /** Whether there is a confidence interval, and it excludes zero. */
  public boolean differsFromZero() {
    return margin != null && Math.abs(mean) > margin;
  }
}
