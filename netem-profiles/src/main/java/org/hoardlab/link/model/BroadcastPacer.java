package org.hoardlab.link.model;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.hoardlab.time.Clock;

/**
 * Lets broadcasts into a medium's queue one at a time. Each is followed by a pause as long as it
 * had to wait there, but no longer than its own airtime. So broadcasts fill an idle medium, and
 * leave half of a busy one to unicast.
 */
public final class BroadcastPacer {
  private final Clock clock;
  private final Queue<Datagram> waiting = new ArrayDeque<>();
  private long nextTurn;

  private record Datagram(long airtime, LongSupplier transmit, Runnable taken) {}

  public BroadcastPacer(Clock clock) {
    this.clock = clock;
  }

  /**
   * Adds a datagram. Neither action runs within this call.
   *
   * @param transmit queues it on the medium, and returns how many nanoseconds it waits there
   * @param taken runs right after that
   */
  public void add(long airtime, LongSupplier transmit, Runnable taken) {
    waiting.add(new Datagram(airtime, transmit, taken));
    if (waiting.size() == 1) {
      clock.at(nextTurn, this::release);
    }
  }

  private void release() {
    Datagram datagram = waiting.remove();
    long wait = datagram.transmit.getAsLong();
    nextTurn = clock.now() + datagram.airtime + Math.min(datagram.airtime, wait);
    if (!waiting.isEmpty()) {
      clock.at(nextTurn, this::release);
    }
    datagram.taken.run();
  }
}
