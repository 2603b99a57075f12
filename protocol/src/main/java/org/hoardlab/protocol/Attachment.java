package org.hoardlab.protocol;

import java.util.function.Consumer;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;
import org.hoardlab.web.Protocol;

/** One device's link to one station's WLAN, for one stay in its range. */
public interface Attachment {
  /** A connection to the station. It opens with its first request. */
  Connection connect(Protocol protocol);

  /**
   * Passes each intact frame that the station broadcasts to the listener, until the returned timer
   * is cancelled.
   */
  Timer tune(Consumer<Frame> listener);

  /**
   * Sets the Wi-Fi mode of the device's frames, in both directions. It is called only on Wi-Fi, and
   * at least once before the first connection.
   */
  default void setMode(int mode) {}

  /** Notes that the device has left the station. */
  default void detach() {}

  /**
   * Decodes the current segment's erasure code, once enough pieces are known. A backend whose
   * frames carry no real bytes does nothing.
   */
  default void decode(Block block) {}
}
