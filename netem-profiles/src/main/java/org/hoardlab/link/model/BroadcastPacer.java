package org.hoardlab.link.model;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.time.Clock;

/**
 * Paces broadcasts into a medium's queue, one at a time. After each datagram, the pacer pauses for
 * as long as that datagram was queued, but at most for its airtime. So broadcasts fill an idle
 * medium, and leave half of a busy one to unicast.
 *
 * <p>On a real host, the sender may hand in a datagram after its turn. The pacer then asks for all
 * later ones that much earlier, so that the delay costs airtime once and does not add up.
 */
public final class BroadcastPacer {
  private static final long LONGEST_TOLERANCE = 50_000_000;

  /**
   * The most full frames that the pacer requests early. The bound exists because a station
   * remembers only so many frames as being in flight.
   */
  private static final int MOST_AHEAD = 32;

  private final Clock clock;
  private final long tolerance;
  private final DtimSchedule dtim;
  private final Queue<Datagram> waiting = new ArrayDeque<>();
  private long waitingAirtime;
  private long nextTurn = Long.MIN_VALUE;

  /** How much earlier than its send time the pacer requests the next datagram. */
  private long lead;

  /**
   * The idle time that a late sender has caused since the broadcast last paused, less an allowance
   * of a tenth of the airtime.
   */
  private long gaps;

  private record Datagram(long airtime, LongSupplier transmit, Runnable afterwards) {}

  /**
   * Starts with an idle medium.
   *
   * @param tolerance the longest delay that it makes up for, in nanoseconds; 0 in a simulation,
   *     where nothing is late. A longer gap is taken for a break in the programme.
   */
  public BroadcastPacer(Clock clock, long tolerance, DtimSchedule dtim) {
    this.dtim = dtim;
    this.clock = clock;
    this.tolerance = tolerance;
  }

  /**
   * The longest sender delay that the pacer compensates on a real host. The datagrams that it
   * requests early must not fill over a quarter of the queue.
   */
  public static long tolerance(LinkProfile profile) {
    long queue = profile.queue() * profile.down().nanosFor(Frames.FULL);
    long ahead = MOST_AHEAD * profile.broadcast().nanosFor(Frames.FULL);
    return Math.min(LONGEST_TOLERANCE, Math.min(queue / 4, ahead));
  }

  /**
   * Adds a datagram. Neither action runs within this call.
   *
   * @param transmit queues it on the medium, and returns how many nanoseconds it waits there
   * @param taken asks for the next; it runs right after that, or earlier once the sender was late
   */
  public void add(long airtime, LongSupplier transmit, Runnable taken) {
    long now = clock.now();
    if (waiting.isEmpty()) {
      if (nextTurn < now && nextTurn >= now - tolerance) {
        lead = Math.min(tolerance, lead + now - nextTurn);
        gaps += now - nextTurn;
      } else if (nextTurn < now) {
        gaps = 0;
      }
      nextTurn = dtim.admit(Math.max(nextTurn, now), nextTurn >= now - tolerance);
      clock.at(nextTurn, this::release);
    }
    if (lead > 0) {
      clock.at(nextTurn + waitingAirtime - lead, taken);
    }
    waiting.add(new Datagram(airtime, transmit, lead > 0 ? () -> {} : taken));
    waitingAirtime += airtime;
    gaps -= airtime / 10;
  }

  /**
   * The accumulated delay of a sender that cannot keep up, beyond a tenth of the airtime and one
   * tolerated delay. This catches a sender that is slightly late with every datagram.
   */
  public long slip() {
    return Math.max(0, gaps - LONGEST_TOLERANCE);
  }

  private void release() {
    Datagram datagram = waiting.remove();
    waitingAirtime -= datagram.airtime;
    long wait = datagram.transmit.getAsLong();
    nextTurn = clock.now() + datagram.airtime + Math.min(datagram.airtime, wait);
    if (!waiting.isEmpty()) {
      nextTurn = dtim.admit(nextTurn, true);
      clock.at(nextTurn, this::release);
    }
    datagram.afterwards.run();
  }
}
