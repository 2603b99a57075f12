package org.hoardlab.delivery.methods;

import org.hoardlab.delivery.Delivery;

/** No hoard. A device in range still fetches its pages over WLAN. */
public final class None implements Delivery {
  @Override
  public boolean hoards() {
    return false;
  }
}
