package org.hoardlab.delivery;

import java.util.function.Consumer;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Block;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;

/** A device's link to the station that it is at. All use of it is recorded, and costs energy. */
public interface Wlan {
  LinkProfile profile();

  /** On Wi-Fi, the device's present mode, from 0 for the fastest. */
  default int mode() {
    return 0;
  }

  /** Whether the station's broadcasts carry as far as the device is now. */
  default boolean isWithinBroadcasts() {
    return true;
  }

  /** Sends a message in the device's name, and calls back once with the answer or the failure. */
  PendingTransfer send(Transfer.Purpose purpose, Call.Builder call, Consumer<Exchange> done);

  /** Hands over each frame that the station broadcasts, until cancelled. */
  Timer tune(Consumer<Frame> listener);

  /** Draws whether this device misses a frame that it is awake for. */
  boolean missesFrame();

  /**
   * Decodes the missing pieces of the current segment, once enough pieces and repair pieces have
   * arrived.
   */
  default void decode(Block block) {}

  /** Turns the receiver on for broadcasts. */
  void beginListening();

  /**
   * Turns the receiver off, and records the listening as one transfer.
   *
   * @param firstByte when the first frame began to come in, or {@link Long#MAX_VALUE}
   */
  void endListening(long start, long firstByte, long bytes);
}
