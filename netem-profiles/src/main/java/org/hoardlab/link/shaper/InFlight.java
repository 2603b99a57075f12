package org.hoardlab.link.shaper;

import org.hoardlab.time.Clock;

/**
 * Tracks one connection's bytes in flight on a link. The handshake counts as in flight until the
 * first bytes have crossed.
 */
final class InFlight {
  private static final long IDLE = -1;

  private final Clock clock;
  private long bytes;
  private long busySince;
  private long answered;
  private long unanswered;

  InFlight(Clock clock) {
    this.clock = clock;
    busySince = clock.now();
  }

  void entered(boolean upward, long count) {
    bytes += count;
    if (busySince == IDLE) {
      busySince = clock.now();
      unanswered = upward ? 0 : unanswered;
    }
  }

  void left(boolean upward, long count) {
    unanswered += clock.now() - busySince;
    if (!upward) {
      answered += unanswered;
      unanswered = 0;
    }
    bytes -= count;
    busySince = bytes == 0 ? IDLE : clock.now();
  }

  /**
   * The total time with bytes in flight that the client waited for. HTTP/2's acknowledgement frames
   * get no response, so the client does not wait for them.
   */
  long busyTime() {
    return answered + (busySince == IDLE ? 0 : unanswered + clock.now() - busySince);
  }
}
