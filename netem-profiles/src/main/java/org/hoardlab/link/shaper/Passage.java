package org.hoardlab.link.shaper;

import java.util.function.LongConsumer;

/** What lies between the two sockets of a {@link Relay}, and decides when bytes may go on. */
interface Passage {
  /**
   * Takes bytes that one socket has read.
   *
   * @param release to be told, now or later, how many more bytes of that direction may go on
   */
  void enter(boolean upward, int bytes, LongConsumer release);

  /** How many bytes of one direction the relay holds before it stops reading. */
  long capacity();

  void close();

  /** Holds nothing back. */
  class Open implements Passage {
    @Override
    public void enter(boolean upward, int bytes, LongConsumer release) {
      release.accept(bytes);
    }

    @Override
    public long capacity() {
      return 64 * 1024;
    }

    @Override
    public void close() {}
  }
}
