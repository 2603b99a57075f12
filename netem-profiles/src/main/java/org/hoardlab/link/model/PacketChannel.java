package org.hoardlab.link.model;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.hoardlab.link.Frames;

/**
 * One direction of a device's link, for IP packets that are made outside the model. They share the
 * medium with the modelled connections and broadcasts, and arrive in order.
 */
public final class PacketChannel<P> {
  private final Link link;
  private final Medium.Lane lane;
  private final Consumer<P> receiver;
  private final Queue<P> inFlight = new ArrayDeque<>();
  private final PacketSink sink = (now, tag) -> deliver();

  PacketChannel(Link link, Medium.Lane lane, Consumer<P> receiver) {
    this.link = link;
    this.lane = lane;
    this.receiver = receiver;
  }

  /** Queues a packet of that many bytes, IP header included, and tells whether it will arrive. */
  public boolean send(P packet, int bytes) {
    if (!lane.offer(link.processUntilNow(), bytes + Frames.ETHERNET_HEADER, sink, 0)) {
      return false;
    }
    if (inFlight.isEmpty()) {
      lane.setAwaiting(sink, true);
    }
    inFlight.add(packet);
    link.scheduleWakeUp();
    return true;
  }

  private void deliver() {
    P packet = inFlight.remove();
    if (inFlight.isEmpty()) {
      lane.setAwaiting(sink, false);
    }
    receiver.accept(packet);
  }
}
