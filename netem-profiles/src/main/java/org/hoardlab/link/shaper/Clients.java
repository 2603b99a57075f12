package org.hoardlab.link.shaper;

/** The interface through which {@link Relays} use their link, on the loop's thread. */
interface Clients {
  /** Shapes a new connection. The device is 0 unless clients send headers. */
  Throttle connect(int device);

  /**
   * The number of Wi-Fi modes that a device can use. If 0, clients send no {@link ClientHeader} to
   * the link's own port.
   */
  default int modes() {
    return 0;
  }

  default void setMode(int device, int mode) {}
}
