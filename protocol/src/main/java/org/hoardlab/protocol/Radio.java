package org.hoardlab.protocol;

import org.hoardlab.web.Protocol;

/** A device's two radios. */
public interface Radio {
  /** A connection to the origin server over the cellular link. It opens with its first request. */
  Connection cellular(Protocol protocol);

  /** Joins a station's WLAN. */
  Attachment attach(String station);

  /** Moves the cellular link to that cell. Where there are cells, it comes before all else. */
  default void handOver(String cell) {}

  /** Takes the cellular link down or brings it back. */
  void cellularCoverage(boolean present);
}
