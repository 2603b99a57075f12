package org.hoardlab.protocol;

import org.hoardlab.protocol.radio.Frame;

/** A station's side of its WLAN. */
public interface Transmitter {
  /** Broadcasts a frame, and calls back when the medium has room for the next. */
  void broadcast(Frame frame, Runnable ready);

  /** The nanoseconds for which the medium has been busy. */
  long airtime();

  /** The part of {@link #airtime} that broadcasts took. */
  long broadcastAirtime();

  /** The bytes of all packets on the medium so far, with headers. */
  default long bytes() {
    return 0;
  }
}
