package org.hoardlab.delivery.methods;

import java.util.List;
import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.Settings;

/** Devices pull one after another, and sleep until their turn. */
public final class Turns implements ReportsCompletion {
  @Override
  public List<Setting<?>> settings() {
    return List.of(TurnsStation.SLICE);
  }

  @Override
  public void check(Settings settings) {
    TurnsStation.check(settings);
  }

  @Override
  public StationHalf onStation(StationContext station) {
    return new TurnsStation(station);
  }

  @Override
  public DeviceHalf onDevice(DeviceContext device) {
    return new ReportingDevice(device, false);
  }
}
