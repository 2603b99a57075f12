package org.hoardlab.prefetching.acme;

import java.util.List;
import java.util.NavigableMap;

/**
 * The measures of Wu, Ahuja and Dixit.
 *
 * @param clientHitRatio with only each user's own cache
 * @param edgeHitRatio with every object pushed to everyone
 * @param own at the α of the settings
 * @param curve from α = 0 to α = 1
 * @param reaching where effectiveness reaches 50% and 80%; empty if no user follows another
 */
public record AcmeScore(
    int users,
    int trainingRequests,
    int testRequests,
    double clientHitRatio,
    double edgeHitRatio,
    Outcome own,
    List<Outcome> curve,
    NavigableMap<Double, Outcome> reaching) {

  /**
   * One replay of the test requests.
   *
   * @param effectiveness E(α): 0 at the client's hit ratio and 1 at the edge's
   * @param groupSize S(α): copies pushed for each distinct object
   * @param relativeGroupSize s(α) = S(α) / S(1)
   */
  public record Outcome(
      double alpha,
      double hitRatio,
      double effectiveness,
      double groupSize,
      double relativeGroupSize) {}
}
