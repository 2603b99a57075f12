package org.hoardlab.delivery;

import java.util.Optional;
import org.hoardlab.plugin.Plugin;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.protocol.radio.Call;

/**
 * A way to get the pages of a hoard list from a station to a device. Each half runs on its own
 * agent's thread, perhaps on another host than the other, so they share nothing but messages.
 *
 * <p>With no method overridden, the device pulls its whole list and the station only answers.
 */
public interface Delivery extends Plugin {
  static Plugins<Delivery> load() {
    return new Plugins<>(Delivery.class, "delivery");
  }

  /** The station's half, which is made anew whenever the station starts. */
  default StationHalf onStation(StationContext station) {
    return new StationHalf() {};
  }

  /** The device's half, which is made for each list that holds a page the device lacks. */
  default DeviceHalf onDevice(DeviceContext device) {
    return new Download(device);
  }

  /** What a device sends the station's half once it holds its whole list, if anything. */
  default Optional<Call> whenComplete() {
    return Optional.empty();
  }

  /** Without hoarding, devices upload nothing and ask for no list, and stations learn nothing. */
  default boolean hoards() {
    return true;
  }
}
