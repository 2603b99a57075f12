package org.hoardlab.delivery;

import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Offer;

/** A station's part in a {@link Delivery}. The station itself answers every {@code Fetch}. */
public interface StationHalf {
  /** Notes a device that is about to ask for its list. */
  default void came(String device) {}

  /** Sees the list that a device is about to get, and may change it. */
  default Offer offered(String device, Offer offer) {
    return offer;
  }

  /** Answers a {@code Lack} or a custom message from a device's half. */
  default Reply answer(Call call) {
    return Reply.acknowledged();
  }

  /** Notes that the station sends a browser that many bytes of a page. */
  default void servedPage(long bytes) {}

  /** Notes that a device has left the range. */
  default void left(String device) {}

  /** The station stops: cancel all timers and broadcasts. */
  default void stop() {}
}
