package org.hoardlab.hoarding;

/**
 * How old counts fade at the end of each epoch.
 *
 * @param delta the share of its value that a count keeps (Eq. 3.6 of Bürklen 2007)
 * @param trend how fast Holt's trend follows a count's changes (§A.2); 0 is single smoothing
 * @param pruneAfter the number of epochs after which an untouched page or edge is forgotten
 */
public record Ageing(double delta, double trend, int pruneAfter) {
  public static final Ageing DEFAULT = exponential(0.5);

  public Ageing {
    Checks.share("delta", delta);
    Checks.share("the trend factor", trend);
    Checks.atLeastOne("the number of epochs before pruning", pruneAfter);
  }

  /** The exponentially weighted moving average. */
  public static Ageing exponential(double delta) {
    return holt(delta, 0);
  }

  /** Holt's double smoothing, which also follows a rise or fall. */
  public static Ageing holt(double delta, double trend) {
    return new Ageing(delta, trend, 100);
  }

  public Ageing withPruneAfter(int epochs) {
    return new Ageing(delta, trend, epochs);
  }
}
