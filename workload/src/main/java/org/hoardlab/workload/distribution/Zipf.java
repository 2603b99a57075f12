package org.hoardlab.workload.distribution;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Ranks from 1, each drawn in proportion to rank^-exponent. One table serves every range. */
public final class Zipf {
  /** The cumulative weight up to each rank. */
  private final double[] cumulative;

  public Zipf(int ranks, double exponent) {
    cumulative = new double[ranks + 1];
    for (int rank = 1; rank <= ranks; rank++) {
      cumulative[rank] = cumulative[rank - 1] + StrictMath.pow(rank, -exponent);
    }
  }

  public int draw(UniformRandomProvider random) {
    return draw(random, 1, cumulative.length - 1);
  }

  /** A rank from {@code first} to {@code last}, both included. */
  public int draw(UniformRandomProvider random, int first, int last) {
    double below = cumulative[first - 1];
    double weight = below + random.nextDouble() * (cumulative[last] - below);
    int found = Arrays.binarySearch(cumulative, first, last, weight);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
