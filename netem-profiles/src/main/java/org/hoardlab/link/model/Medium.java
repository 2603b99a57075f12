package org.hoardlab.link.model;

import java.util.function.IntConsumer;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.Traffic;

/**
 * The queues and channel that carry a link's packets. A medium advances in discrete steps, which
 * the {@link Link} runs in time order.
 */
interface Medium {
  /** The FIFO path of one device's packets in one direction. */
  interface Lane {
    /** Queues a packet, and tells whether it will arrive. */
    boolean offer(long now, int bytes, PacketSink sink, long tag);

    /**
     * A cap on one connection's segments in flight on this lane, whatever its congestion window.
     */
    default int mostInFlight() {
      return Integer.MAX_VALUE;
    }

    /**
     * For a downlink lane: how long its packets have waited behind other devices' traffic so far,
     * in nanoseconds.
     */
    default long queueingTime(long now) {
      return 0;
    }

    /**
     * Lets an idle lane free its buffers, which matters because most lanes of a large scenario are
     * idle.
     */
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

  /**
   * Runs the next step. The medium may also run later steps up to the limit, if they deliver no
   * packet.
   */
  void step(long limit);

  /**
   * The earliest time at which a step could deliver an awaited packet, given that nothing happens
   * before {@code nextEvent}.
   */
  long earliestListenerTime(long nextEvent);

  /** Queues a broadcast, which is never dropped, and returns its estimated queueing delay. */
  long broadcast(long now, int datagram, Runnable arrived);

  void setUp(boolean up);

  default void handOver(Cell cell) {
    throw new UnsupportedOperationException("this link is in no cell");
  }

  Airtime airtime();

  /** The counters of the unicast traffic. */
  Traffic traffic();
}
