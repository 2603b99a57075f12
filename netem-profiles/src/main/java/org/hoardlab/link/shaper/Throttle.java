package org.hoardlab.link.shaper;

import java.util.function.LongConsumer;

/** Decides when a {@link Relay} may pass on the bytes that it has read. */
interface Throttle {
  /**
   * Takes bytes that one socket has read.
   *
   * @param release to be told, now or later, how many more bytes of that direction may go on
   */
  void offer(boolean upward, int bytes, LongConsumer release);

  /** How many bytes of one direction the relay holds before it stops reading. */
  long capacity(boolean upward);

  /** Learns the ports from which its client has connected, and the relay to the server. */
  default void connected(int clientPort, int relayPort) {}

  /** For how long the link has had bytes of this connection to carry, where it knows. */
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
