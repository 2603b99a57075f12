package org.hoardlab.delivery;

import java.util.function.IntToDoubleFunction;
import org.hoardlab.protocol.Pieces;

/**
 * What protects one segment against loss.
 *
 * @param repairs how many repair pieces follow it
 * @param indexes how often its index is sent, without which they are of no use
 */
public record Redundancy(int repairs, int indexes) {
  public static final Redundancy NONE = new Redundancy(0, 1);

  private static final int MOST_INDEXES = 8;

  /**
   * The redundancy that minimises the sum of its own airtime and the expected cost of an
   * unrepairable segment.
   *
   * @param loss the share of the pieces that a listener misses
   * @param failureCost what it costs, counted in pieces, if a listener misses that many and they
   *     are more than can be repaired
   */
  public static Redundancy cheapest(int pieces, double loss, IntToDoubleFunction failureCost) {
    // The binomial chances of each number of missed pieces, among those sent so far.
    double[] chances = new double[pieces + Pieces.BLOCK + 1];
    chances[0] = 1;
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int sent = 1; sent - pieces < Math.min(least, Pieces.BLOCK + 1); sent++) {
      for (int missed = sent; missed >= 0; missed--) {
        chances[missed] =
            chances[missed] * (1 - loss) + (missed == 0 ? 0 : chances[missed - 1] * loss);
      }
      int repairs = sent - pieces;
      if (repairs >= 0) {
        double cost = repairs;
        for (int missed = repairs + 1; missed <= sent; missed++) {
          cost += chances[missed] * failureCost.applyAsDouble(missed);
        }
        if (cost < least) {
          least = cost;
          best = repairs;
        }
      }
    }
    int indexes = 1;
    double risk = loss * failureCost.applyAsDouble(best);
    for (; best > 0 && risk > 1 && indexes < MOST_INDEXES; indexes++) {
      risk *= loss;
    }
    return new Redundancy(best, indexes);
  }
}
