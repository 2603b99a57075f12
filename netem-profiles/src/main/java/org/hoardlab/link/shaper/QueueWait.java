package org.hoardlab.link.shaper;

import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.model.BroadcastPacer;

/**
 * Estimates the queueing delay of broadcasts in a netem qdisc, which the kernel does not report. A
 * late datagram may have been queued, or the host may have sent or read it late. The queue is FIFO,
 * so a datagram has waited only for the unicast traffic that left while the datagram was queued.
 */
final class QueueWait {
  /**
   * A wait shorter than this, in nanoseconds of wall time, is put down to the host's timing noise.
   */
  private static final long NOISE = 1_000_000;

  private final LinkProfile profile;
  private final long noise;
  private final long hostLateness;
  private long unicastAirtime;
  private long last;

  /** When a datagram is due if the queue is empty, and the airtime of all unicast before it. */
  record Entry(long due, long unicastAirtime) {}

  QueueWait(LinkProfile profile, double speed) {
    this.profile = profile;
    noise = (long) (NOISE * speed);
    // The host can be late once in sending and once in reading.
    hostLateness = 2 * BroadcastPacer.tolerance(profile);
  }

  /** Notes TCP payload of a device in that mode that has crossed the link. */
  void unicastCrossed(boolean upward, int bytes, int mode) {
    if (!upward || profile.halfDuplex()) {
      unicastAirtime +=
          profile.wifi().isPresent()
              ? profile.downloadNanos(bytes, mode)
              : profile.down().nanosFor(Frames.onTheWire(bytes));
    }
  }

  /** The total airtime of the payload noted by {@link #unicastCrossed}. */
  long unicastAirtime() {
    return unicastAirtime;
  }

  Entry broadcastSent(long now, long airtime) {
    return new Entry(
        now + profile.delay().plus(profile.jitter()).toNanos() + airtime, unicastAirtime);
  }

  /**
   * Updates the estimate. A delay too long for the host to have caused counts even without unicast
   * traffic, so that broadcasts slow down while a trace stalls and do not fill the queue.
   */
  void broadcastArrived(long now, Entry entry) {
    long late = Math.max(0, now - entry.due - noise);
    last = Math.max(Math.min(late, unicastAirtime - entry.unicastAirtime), late - hostLateness);
  }

  /** The wait of the datagram that arrived last, in nanoseconds. */
  long last() {
    return last;
  }
}
