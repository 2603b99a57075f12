package org.hoardlab.infostation;

import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;

/** A station's part in getting listed pages to devices. With pull, the default, it has none. */
interface Delivery {
  /** Notes a device that is about to ask for its list. */
  default void came(String device) {}

  /** Notes the list that a device is about to get, and may add to the offer. */
  default Offer offered(String device, Offer offer) {
    return offer;
  }

  default Reply lacks(String device, Lack lack) {
    return Reply.acknowledged();
  }

  default void left(String device) {}

  default void stop() {}
}
