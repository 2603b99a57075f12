package org.hoardlab.link.model;

/** A TCP connection over a {@link Link}. One that is idle costs the link nothing. */
public final class TcpConnection {
  private final Flow up;
  private final Flow down;

  TcpConnection(Flow up, Flow down) {
    this.up = up;
    this.down = down;
  }

  /** From the device. */
  public Flow up() {
    return up;
  }

  /** To the device. */
  public Flow down() {
    return down;
  }

  /** Ends it at once. What it has already queued still occupies the link, but reaches nobody. */
  public void abort() {
    up.abort();
    down.abort();
  }
}
