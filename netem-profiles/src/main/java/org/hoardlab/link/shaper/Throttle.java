package org.hoardlab.link.shaper;

import java.util.function.LongConsumer;

/** Decides when a {@link Relay} may pass on the bytes that it has read. */
interface Throttle {
  /**
   * Takes bytes that one socket has read.
   *
   * @param release is told, now or later, how many more bytes of that direction may be forwarded
   */
  void offer(boolean upward, int bytes, LongConsumer release);

  /** How many bytes of one direction the relay holds before it stops reading. */
  long capacity(boolean upward);

  /**
   * Takes the source ports of the client's connection and of the relay's connection to the server.
   */
  default void connected(int clientPort, int relayPort) {}

  /** The time for which this connection has had bytes in flight on the link, or 0 if unknown. */
  default long busyTime() {
    return 0;
  }

  void close();

  /** Passes all bytes on at once. */
  class None implements Throttle {
    @Override
    public void offer(boolean upward, int bytes, LongConsumer release) {
      release.accept(bytes);
    }

    @Override
    public long capacity(boolean upward) {
      return 64 * 1024;
    }

    @Override
    public void close() {}
  }
}
