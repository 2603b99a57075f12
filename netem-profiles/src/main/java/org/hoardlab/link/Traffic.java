package org.hoardlab.link;

/**
 * What a link has done with the packets of both directions.
 *
 * @param bytes of the packets that it passed, headers included
 * @param lost at random, by the profile's loss
 * @param dropped by a full queue or an outage
 */
public record Traffic(long bytes, long packets, long lost, long dropped) {
  public static final Traffic NONE = new Traffic(0, 0, 0, 0);

  public Traffic plus(Traffic other) {
    return new Traffic(
        bytes + other.bytes, packets + other.packets, lost + other.lost, dropped + other.dropped);
  }
}
