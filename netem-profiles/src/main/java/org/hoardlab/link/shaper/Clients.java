package org.hoardlab.link.shaper;

/** What {@link Relays} ask of their link, on the loop's thread. */
interface Clients {
  /** Shapes a new connection. The device is 0 unless clients send headers. */
  Throttle connect(int device);

  /** How many modes a device can be in. With none, clients send no {@link ClientHeader}. */
  default int modes() {
    return 0;
  }

  default void setMode(int device, int mode) {}
}
