package org.hoardlab.link.model;

/**
 * The receiving end of packets. A {@link Medium} knows a packet only by its size, its sink and a
 * tag, which the sender chooses and the medium never reads.
 */
interface PacketSink {
  void arrive(long now, long tag);

  /**
   * Whether something outside the link may be waiting for this packet. The link handles such an
   * arrival at its exact time, and all others in batches.
   */
  default boolean isAwaited(long tag) {
    return true;
  }

  /** The fewest bytes that must still arrive before an awaited packet does. */
  default long bytesAwaited() {
    return 0;
  }
}
