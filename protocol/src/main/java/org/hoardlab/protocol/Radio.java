package org.hoardlab.protocol;

/** A device's two radios. */
public interface Radio {
  /** A connection to the origin server over the cellular link. It opens with its first request. */
  Connection cellular();

  /** Joins a station's WLAN. */
  Attachment attach(String station);

  /** Takes the cellular link down or brings it back. */
  void cellularCoverage(boolean present);
}
