package org.hoardlab.delivery.methods;

import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;

/** The station broadcasts what enough devices lack, coded, and they pull the rest by turns. */
public final class Hybrid implements ReportsCompletion {
  @Override
  public StationHalf onStation(StationContext station) {
    return new HybridStation(station);
  }

  @Override
  public DeviceHalf onDevice(DeviceContext device) {
    return new ReportingDevice(device, true);
  }
}
