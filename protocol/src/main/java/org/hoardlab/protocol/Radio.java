package org.hoardlab.protocol;

import org.hoardlab.web.Protocol;

/** A device's two radios. */
public interface Radio {
  /** A connection to the origin server over the cellular link. It opens with its first request. */
  Connection cellular(Protocol protocol);

  /** Joins a station's WLAN. */
  Attachment attach(String station);

  /**
   * Hands the cellular link over to the given cell. In a scenario with cells, this is the first
   * call.
   */
  default void handOver(String cell) {}

  /** Takes the cellular link down or brings it back. */
  void cellularCoverage(boolean present);
}
