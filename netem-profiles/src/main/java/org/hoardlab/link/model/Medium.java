package org.hoardlab.link.model;

import java.util.function.IntConsumer;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.Traffic;

/**
 * What carries a link's packets. It moves in steps, which the {@link Link} takes in order of time.
 */
interface Medium {
  /** The way of one device's packets in one direction, which keeps their order. */
  interface Lane {
    /** Queues a packet, and tells whether it will arrive. */
    boolean offer(long now, int bytes, PacketSink sink, long tag);

    /** The most segments that one connection has in flight here, whatever its window. */
    default int mostInFlight() {
      return Integer.MAX_VALUE;
    }

    /**
     * Of a lane to a device: for how many nanoseconds so far its packets have waited while the
     * medium carried other traffic than that device's.
     */
    default long queueingTime(long now) {
      return 0;
    }

    /** Lets an idle lane give back its memory, as most of a city's are. */
    default void connectionEnded() {}

    /** Notes whether a packet for this sink may be {@linkplain PacketSink#isAwaited awaited}. */
    void setAwaiting(PacketSink sink, boolean awaiting);
  }

  /** One device's two lanes. */
  record Route(Lane up, Lane down, IntConsumer setMode) {}

  Route addDevice();

  /** The lanes of a device that shares the link with no other. */
  default Route addOnlyDevice() {
    return addDevice();
  }

  /** When the next step is due, or {@link Link#NEVER}. */
  long nextStep();

  /** Takes that step. It may also take later ones up to the limit, if those reach no sink. */
  void step(long limit);

  /**
   * The earliest time at which a step could deliver an awaited packet, given that nothing happens
   * before {@code nextEvent}.
   */
  long earliestListenerTime(long nextEvent);

  /** Queues a broadcast, which is never lost, and returns about how long it waits for its turn. */
  long broadcast(long now, int datagram, Runnable arrived);

  void setUp(boolean up);

  default void handOver(Cell cell) {
    throw new UnsupportedOperationException("this link is in no cell");
  }

  Airtime airtime();

  /** Without the broadcasts. */
  Traffic traffic();
}
