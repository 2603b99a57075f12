package org.hoardlab.protocol;

import java.util.function.Consumer;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;

/** One device's link to one station's WLAN, for one stay in its range. */
public interface Attachment {
  /** A connection to the station. It opens with its first request. */
  Connection connect();

  /** Hands over each intact frame that the station broadcasts, until cancelled. */
  Timer tune(Consumer<Frame> listener);
}
