package org.hoardlab.link.model;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.time.Clock;

/**
 * Lets broadcasts into a medium's queue one at a time. Each is followed by a pause as long as it
 * had to wait there, but no longer than its own airtime. So broadcasts fill an idle medium, and
 * leave half of a busy one to unicast.
 *
 * <p>On a real host, the sender may hand in a datagram after its turn. The pacer then asks for all
 * later ones that much earlier, so that the delay costs airtime once and does not add up.
 */
public final class BroadcastPacer {
  private static final long LONGEST_TOLERANCE = 50_000_000;

  /**
   * How many full frames may be requested ahead of their turn, since a station keeps track of only
   * so many.
   */
  private static final int MOST_AHEAD = 32;

  private final Clock clock;
  private final long tolerance;
  private final DtimSchedule dtim;
  private final Queue<Datagram> waiting = new ArrayDeque<>();
  private long waitingAirtime;
  private long nextTurn = Long.MIN_VALUE;

  /** How long before a datagram's turn the next is asked for. */
  private long lead;

  /** The gaps that a late sender has left since the last break, less a tenth of the airtime. */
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
   * How much lateness to make up for on a real host. The broadcasts that are sent early for this
   * must not fill over a quarter of the queue.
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
   * How far a sender that cannot keep up has stretched the broadcast, beyond a tenth and what is
   * tolerated once. No single datagram of such a sender need be late by much.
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
