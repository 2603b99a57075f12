package org.hoardlab.link;

/**
 * What a link has done with the packets of both directions, unicast and broadcast.
 *
 * @param bytes of the packets that it passed, headers included
 * @param lost at random, by the profile's loss
 * @param dropped by a full queue or an outage
 */
public record Traffic(long bytes, long packets, long lost, long dropped) {
  public static final Traffic NONE = new Traffic(0, 0, 0, 0);

  /** One broadcast of that payload, however many receive it. */
  public static Traffic ofDatagram(int payload) {
    return new Traffic(Frames.datagramOnTheWire(payload), Frames.datagramFrames(payload), 0, 0);
  }

  /** No count falls below zero. */
  public Traffic minus(Traffic other) {
    return new Traffic(
        Math.max(0, bytes - other.bytes), Math.max(0, packets - other.packets),
        Math.max(0, lost - other.lost), Math.max(0, dropped - other.dropped));
  }

  public Traffic plus(Traffic other) {
    return new Traffic(
        bytes + other.bytes, packets + other.packets, lost + other.lost, dropped + other.dropped);
  }
}
