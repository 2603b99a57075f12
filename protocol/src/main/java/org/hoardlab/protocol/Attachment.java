package org.hoardlab.protocol;

import java.util.function.Consumer;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;
import org.hoardlab.web.Protocol;

/** One device's link to one station's WLAN, for one stay in its range. */
public interface Attachment {
  /** A connection to the station. It opens with its first request. */
  Connection connect(Protocol protocol);

  /** Hands over each intact frame that the station broadcasts, until cancelled. */
  Timer tune(Consumer<Frame> listener);

  /**
   * Sets the mode of the device's frames, both ways. It is called on Wi-Fi only, and first before
   * any connection.
   */
  default void setMode(int mode) {}

  /** Notes that the device has left the station. */
  default void detach() {}

  /**
   * Rebuilds the rest of the present segment, of which enough is known. Where frames carry no real
   * bytes, there is nothing to do.
   */
  default void decode(Block block) {}
}
