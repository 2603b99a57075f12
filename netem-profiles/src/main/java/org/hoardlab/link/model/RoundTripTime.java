package org.hoardlab.link.model;

/** The estimator of RFC 6298, with the bounds that Linux puts on it. In nanoseconds. */
final class RoundTripTime {
  private static final long INITIAL_TIMEOUT = 1_000_000_000;
  private static final long MIN_MARGIN = 200_000_000;
  private static final long MAX_TIMEOUT = 120_000_000_000L;
  private static final long MIN_PROBE_MARGIN = 2_000_000;

  private long smoothed = -1;
  private long variation;
  private long timeout = INITIAL_TIMEOUT;

  void sample(long time) {
    if (smoothed < 0) {
      smoothed = time;
      variation = time / 2;
    } else {
      variation += (Math.abs(time - smoothed) - variation) >> 2;
      smoothed += (time - smoothed) >> 3;
    }
    timeout = Math.min(MAX_TIMEOUT, smoothed + Math.max(MIN_MARGIN, 4 * variation));
  }

  long timeout(int backoffs) {
    return Math.min(MAX_TIMEOUT, timeout << Math.min(backoffs, 10));
  }

  /**
   * The wait before a tail loss probe. It is longer for a single segment in flight, whose ACK may
   * be delayed.
   */
  long probeTimeout(int inFlight) {
    return Math.min(timeout, 2 * smoothed + (inFlight == 1 ? MIN_MARGIN : MIN_PROBE_MARGIN));
  }
}
