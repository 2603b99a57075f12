package org.hoardlab.delivery.methods;

import org.hoardlab.delivery.Broadcaster;
import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.hoarding.broadcast.Carousel;

/** The station broadcasts the lists of the devices present, round and round. */
public final class Push implements ReportsCompletion {
  @Override
  public StationHalf onStation(StationContext station) {
    Carousel carousel = new Carousel(station.catalog()::size);
    Listeners listeners =
        new Listeners(lists -> carousel.programme(lists.stream().distinct().toList()));
    return new CarouselStation(
        station.catalog(),
        listeners,
        new Broadcaster(
            station.catalog(),
            station.transmitter(),
            () -> {
              listeners.passOnChanges();
              return carousel.next().stream().boxed().toList();
            }));
  }

  @Override
  public DeviceHalf onDevice(DeviceContext device) {
    return new ListeningDevice(device);
  }
}
