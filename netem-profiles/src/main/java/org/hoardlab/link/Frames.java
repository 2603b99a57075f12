package org.hoardlab.link;

/** Sizes in bytes on a link with an MTU of 1,500, counted as netem counts them. */
public final class Frames {
  public static final int ETHERNET_HEADER = 14;

  /** Ethernet, IPv4 and TCP with timestamps. */
  public static final int TCP_HEADERS = 66;

  /** Ethernet, IPv4 and UDP. */
  public static final int UDP_HEADERS = 42;

  /** The payload of a full TCP segment. */
  public static final int SEGMENT = 1_448;

  /** The largest frame. */
  public static final int FULL = SEGMENT + TCP_HEADERS;

  /** The largest datagram that fits in one frame. */
  public static final int MAX_DATAGRAM = FULL - UDP_HEADERS;

  private Frames() {}

  /** What a datagram comes to with its headers, of which each frame it needs has a set. */
  public static long datagramOnTheWire(int payload) {
    return payload + datagramFrames(payload) * UDP_HEADERS;
  }

  static long datagramFrames(int payload) {
    return Math.max(1L, (payload + MAX_DATAGRAM - 1L) / MAX_DATAGRAM);
  }

  /** What that much TCP payload comes to with its headers. */
  public static long onTheWire(long payload) {
    return payload + (payload + SEGMENT - 1) / SEGMENT * TCP_HEADERS;
  }
}
