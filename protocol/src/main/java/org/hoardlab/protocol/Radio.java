package org.hoardlab.protocol;

import java.util.function.Consumer;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;

/** A device's two radios. */
public interface Radio {
  /** A connection to the origin server over the cellular link. It opens with its first request. */
  Connection cellular();

  /** A connection to a station over its WLAN. */
  Connection wlan(String station);

  /** Takes the cellular link down or brings it back. */
  void cellularCoverage(boolean present);

  /** Hands over each intact frame that the station broadcasts, until cancelled. */
  Timer tune(String station, Consumer<Frame> listener);
}
