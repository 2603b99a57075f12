package org.hoardlab.workload.browse;

import java.time.Duration;
import org.hoardlab.random.Seed;

/** Which page holds each rank of popularity as time passes. Any thread may call it. */
public interface Drift {
  /** Every page keeps its rank. */
  Drift NONE = (rank, time) -> rank;

  /** The number of shuffle rounds in a page's mean time at one rank. */
  int STEPS = 16;

  /** The page that holds the rank at that scenario time. At time 0, page n holds rank n. */
  int pageAt(int rank, long time);

  /**
   * Each page swaps ranks with a random other page after a random time with that mean. So the
   * distribution of popularity stays the same, and only its pages change.
   *
   * <p>Each step is a round of the shuffle in Hoang, Morris and Rogaway, "An Enciphering Scheme
   * Based on a Card Shuffle": all ranks are paired at random, and one pair in {@link #STEPS} swaps.
   * A rank's page is found by undoing the rounds, so nodes share no state.
   */
  static Drift swapping(int pages, Duration mean, Seed seed) {
    long stepNanos = mean.toNanos() / STEPS;
    return (rank, time) -> {
      int page = rank;
      for (long step = time / stepNanos; step > 0; step--) {
        Seed round = seed.derive(step);
        int partner = Math.floorMod(Math.floorMod(round.value(), pages) - page, pages);
        if (round.derive(Math.max(page, partner)).value() % STEPS == 0) {
          page = partner;
        }
      }
      return page;
    };
  }
}
