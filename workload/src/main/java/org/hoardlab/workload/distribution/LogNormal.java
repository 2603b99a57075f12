package org.hoardlab.workload.distribution;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A lognormal distribution, given by its own mean and deviation and not by its logarithm's. */
public final class LogNormal {
  private final double mu;
  private final double sigma;

  public LogNormal(double mean, double deviation) {
    double variance = StrictMath.log1p(deviation * deviation / (mean * mean));
    mu = StrictMath.log(mean) - variance / 2;
    sigma = Math.sqrt(variance);
  }

  public double draw(UniformRandomProvider random) {
    return StrictMath.exp(mu + sigma * ZigguratSampler.NormalizedGaussian.of(random).sample());
  }
}
