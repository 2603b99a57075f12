package org.hoardlab.link.model;

/** The growth of the window after slow start, and its cut after a loss (RFC 9438). */
final class Cubic {
  private static final double C = 0.4;
  private static final double BETA = 0.7;
  private static final double RENO_GAIN = 3 * (1 - BETA) / (1 + BETA);

  /** Before the first loss, Linux grows by at least 5% a round trip. */
  private static final double FIRST_GROWTH = 0.05;

  private static final long NO_EPOCH = -1;

  private long epochStart = NO_EPOCH;
  private double lastPeak;
  private double plateau;
  private double secondsToPlateau;
  private double reno;
  private double credit;

  /** The window's increase, in segments, for that many newly acknowledged segments. */
  int increase(long now, int window, int delivered, long leastRoundTrip) {
    if (epochStart == NO_EPOCH) {
      epochStart = now;
      plateau = Math.max(lastPeak, window);
      secondsToPlateau = StrictMath.cbrt((plateau - window) / C);
      reno = window;
      credit = 0;
    }
    double rounds = (double) delivered / window;
    double t = (now - epochStart + leastRoundTrip) * 1e-9 - secondsToPlateau;
    reno += RENO_GAIN * rounds;
    double perRound = Math.max(plateau + C * t * t * t, reno) - window;
    perRound = Math.max(perRound, lastPeak == 0 ? FIRST_GROWTH * window : 0);
    credit += Math.min(perRound, window / 2.0) * rounds;
    int whole = (int) credit;
    credit -= whole;
    return whole;
  }

  /** The window after the multiplicative decrease for a loss. */
  int decrease(int window) {
    epochStart = NO_EPOCH;
    lastPeak = window < lastPeak ? window * (1 + BETA) / 2 : window;
    return Math.max(2, (int) (window * BETA));
  }

  void forget() {
    lastPeak = 0;
  }

  /**
   * Shifts the cubic curve's epoch by an idle period, so that the window does not grow while idle.
   */
  void pause(long nanos) {
    if (epochStart != NO_EPOCH) {
      epochStart += nanos;
    }
  }
}
