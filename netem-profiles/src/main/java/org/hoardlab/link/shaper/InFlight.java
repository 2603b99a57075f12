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
  private long busyBefore;

  InFlight(Clock clock) {
    this.clock = clock;
    busySince = clock.now();
  }

  void entered(long count) {
    bytes += count;
    if (busySince == IDLE) {
      busySince = clock.now();
    }
  }

  void left(long count) {
    bytes -= count;
    if (bytes == 0) {
      busyBefore = busyTime();
      busySince = IDLE;
    }
  }

  /** For how long there have been any. */
  long busyTime() {
    return busyBefore + (busySince == IDLE ? 0 : clock.now() - busySince);
  }
}
