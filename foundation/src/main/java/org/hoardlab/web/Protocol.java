package org.hoardlab.web;

/** How a browser talks to a host. */
public enum Protocol {
  /** HTTP/1.1, one exchange at a time on each connection. */
  HTTP,
  /** HTTP/1.1 over TLS 1.3. */
  HTTPS,
  /** HTTP/2 over TLS 1.3, with all exchanges side by side on one connection. */
  H2;

  public boolean usesTls() {
    return this != HTTP;
  }
}
