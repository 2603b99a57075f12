package org.hoardlab.delivery.methods;

import java.util.Optional;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Lack;

/** The station broadcasts what enough devices lack, and each pulls the rest. */
public final class Hybrid implements Delivery {
  @Override
  public StationHalf onStation(StationContext station) {
    return new HybridStation(station);
  }

  @Override
  public DeviceHalf onDevice(DeviceContext device) {
    return new HybridDevice(device);
  }

  /** An empty report tells the station that this device needs no more broadcasts. */
  @Override
  public Optional<Call> whenComplete() {
    return Optional.of(Call.newBuilder().setLack(Lack.getDefaultInstance()).build());
  }
}
