package org.hoardlab.link.model;

/**
 * Ends slow start before a loss does (Ha and Rhee, "Taming the elephants: New TCP slow start"),
 * with the default parameters of Linux.
 */
final class HyStart {
  private static final int LOW_WINDOW = 16;
  private static final int SAMPLES = 8;
  private static final long TRAIN_GAP = 2_000_000;
  private static final long MIN_RISE = 4_000_000;
  private static final long MAX_RISE = 16_000_000;

  private long least = Long.MAX_VALUE;
  private long roundEnd;
  private long roundStart;
  private long trainEnd;
  private long leastInRound;
  private int samples;

  void sample(long roundTrip) {
    least = Math.min(least, roundTrip);
  }

  long leastRoundTrip() {
    return least;
  }

  /**
   * Whether slow start should end, because an ACK train has lasted half a round trip or the round
   * trip has grown.
   */
  boolean isPathFull(long now, long roundTrip, int window, long acknowledged, long next) {
    if (window < LOW_WINDOW) {
      return false;
    }
    if (acknowledged > roundEnd) {
      roundEnd = next;
      roundStart = now;
      trainEnd = now;
      leastInRound = Long.MAX_VALUE;
      samples = 0;
    }
    if (now - trainEnd <= TRAIN_GAP) {
      trainEnd = now;
      if (now - roundStart > least / 2) {
        return true;
      }
    }
    leastInRound = Math.min(leastInRound, roundTrip);
    return ++samples > SAMPLES
        && leastInRound > least + Math.max(MIN_RISE, Math.min(MAX_RISE, least / 8));
  }
}
