package org.hoardlab.delivery.methods;

import java.util.List;
import org.hoardlab.delivery.Broadcaster;
import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;

/** Push with an erasure code, so that a device need not wait a cycle for a piece that it missed. */
public final class Coded implements ReportsCompletion {
  private static final Setting<Double> EXPECTED_LOSS =
      Setting.optional(
          "expected-loss",
          SettingType.SHARE,
          "the WLAN's `broadcast-loss`",
          "The loss for which the station adds repair pieces.");

  @Override
  public List<Setting<?>> settings() {
    return List.of(EXPECTED_LOSS);
  }

  @Override
  public void check(Settings settings) {
    if (settings.find(EXPECTED_LOSS).orElse(0.0) >= 1) {
      throw new IllegalArgumentException("expected-loss must be below 100%");
    }
  }

  @Override
  public StationHalf onStation(StationContext station) {
    double loss = station.settings().find(EXPECTED_LOSS).orElse(station.wlan().broadcastLoss());
    BlockCarousel carousel = new BlockCarousel(station.catalog(), loss);
    Listeners listeners = new Listeners(carousel::programme);
    return new CarouselStation(
        station.catalog(),
        listeners,
        Broadcaster.coded(
            station.catalog(),
            station.transmitter(),
            () -> {
              listeners.passOnChanges();
              return carousel.next();
            }));
  }

  @Override
  public DeviceHalf onDevice(DeviceContext device) {
    return new ListeningDevice(device);
  }
}
