package org.hoardlab.hoarding;

/**
 * The parameters of the graph-based selectors.
 *
 * @param threshold a path counts only if its probability is above this
 * @param alpha the exponent of a path's probability
 * @param beta the exponent of a page's content probability
 * @param depthLimit the most pages on a path of {@code dfs}
 */
public record SelectorSettings(double threshold, double alpha, double beta, int depthLimit) {
  public static final SelectorSettings DEFAULT = new SelectorSettings(1e-5, 1, 1, 10);

  public SelectorSettings {
    if (!(threshold >= 0 && threshold < 1)) {
      throw new IllegalArgumentException(
          "the threshold must be at least 0 and below 1, not " + threshold);
    }
    Checks.notNegative("alpha", alpha);
    Checks.notNegative("beta", beta);
    Checks.atLeastOne("the depth limit", depthLimit);
  }

  public SelectorSettings withThreshold(double other) {
    return new SelectorSettings(other, alpha, beta, depthLimit);
  }

  public SelectorSettings withExponents(double otherAlpha, double otherBeta) {
    return new SelectorSettings(threshold, otherAlpha, otherBeta, depthLimit);
  }

  public SelectorSettings withDepthLimit(int other) {
    return new SelectorSettings(threshold, alpha, beta, other);
  }
}
