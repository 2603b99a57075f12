package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import org.hoardlab.link.Frames;

/** Puts segments in order and decides, as Linux does, which to acknowledge at once. */
final class TcpReceiver {
  private static final long ACK_DELAY = 40_000_000;
  private static final int QUICK_ACKS = 16;

  private final Ranges outOfOrder = new Ranges();
  private long received;
  private long highest;
  private int nextSerial;
  private int unacknowledgedBytes;
  private int quickAcks;
  private long lastArrival = Long.MIN_VALUE / 2;
  private long ackDeadline = NEVER;

  /**
   * Linux's "pingpong" mode: this end usually replies soon, so it delays ACKs to piggyback them on
   * the reply.
   */
  private boolean interactive;

  /**
   * Takes a segment, and tells whether to acknowledge it at once.
   *
   * @param timeout a pause longer than this means that the sender starts slowly again
   */
  boolean take(long now, int serial, long start, long end, long timeout) {
    if (now - lastArrival > timeout) {
      quickAcks = QUICK_ACKS;
    }
    lastArrival = now;
    nextSerial = serial + 1;
    highest = Math.max(highest, end);
    unacknowledgedBytes += (int) (end - start);
    if (start != received || !outOfOrder.isEmpty()) {
      reorder(start, end);
      return true;
    }
    received = end;
    ackDeadline = Math.min(ackDeadline, now + ACK_DELAY);
    return unacknowledgedBytes > Frames.SEGMENT || (quickAcks > 0 && !interactive);
  }

  private void reorder(long start, long end) {
    if (end > received) {
      outOfOrder.add(Math.max(start, received), end);
    }
    if (!outOfOrder.isEmpty() && outOfOrder.firstStart() == received) {
      received = outOfOrder.firstEnd();
      outOfOrder.removeBelow(received);
    }
  }

  /** Notes that an ACK is sent, and returns the first serial that it does not cover. */
  int acknowledge() {
    if (unacknowledgedBytes > 0 && quickAcks > 0) {
      quickAcks--;
    }
    unacknowledgedBytes = 0;
    ackDeadline = NEVER;
    return nextSerial;
  }

  /** Notes that this end sends data of its own. */
  void replied(long now) {
    interactive |= now - lastArrival < ACK_DELAY;
  }

  void delayedAckExpired() {
    interactive = false;
  }

  boolean has(long position) {
    return position < received || outOfOrder.contains(position);
  }

  long received() {
    return received;
  }

  long highest() {
    return highest;
  }

  long ackDeadline() {
    return ackDeadline;
  }
}
