package org.hoardlab.link.model;

/** A TCP connection over a {@link Link}. One that is idle costs the link nothing. */
public final class TcpConnection {
  private final Flow up;
  private final Flow down;

  TcpConnection(Flow up, Flow down) {
    this.up = up;
    this.down = down;
  }

  /** The flow from the device. */
  public Flow up() {
    return up;
  }

  /** The flow to the device. */
  public Flow down() {
    return down;
  }

  /**
   * Aborts the connection. Packets that are already queued still occupy the link, but are discarded
   * on arrival.
   */
  public void abort() {
    up.abort();
    down.abort();
  }
}
