package org.hoardlab.link.shaper;

import org.hoardlab.time.Clock;

/**
 * The bytes of one connection that are on a link. Until the first have crossed, its handshake is.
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
   * For how long there have been any that a client waited for. It does not wait for HTTP/2's
   * acknowledgements, which get no answer.
   */
  long busyTime() {
    return answered + (busySince == IDLE ? 0 : unanswered + clock.now() - busySince);
  }
}
