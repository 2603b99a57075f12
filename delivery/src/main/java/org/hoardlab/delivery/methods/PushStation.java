package org.hoardlab.delivery.methods;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.delivery.Broadcaster;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.hoarding.broadcast.Carousel;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Offer;

/** Repeats the whole lists of the devices present, until each has its hoard or has gone. */
final class PushStation implements StationHalf {
  private final Map<String, Offer> listeners = new HashMap<>();
  private final Carousel carousel;
  private final Broadcaster broadcaster;
  private boolean changed;

  PushStation(StationContext station) {
    carousel = new Carousel(station.catalog()::size);
    broadcaster = new Broadcaster(station.catalog(), station.transmitter(), this::nextPage);
  }

  @Override
  public Offer offered(String device, Offer offer) {
    listeners.put(device, offer);
    changed = true;
    return offer;
  }

  /** A device says only whether it lacks anything; once it listens, the carousel turns. */
  @Override
  public Reply answer(Call call) {
    String device = call.getDevice();
    if (call.getLack().getPiecesCount() == 0) {
      left(device);
    } else if (listeners.containsKey(device)) {
      broadcaster.wake();
    } else {
      return new Reply.Refusal();
    }
    return Reply.acknowledged();
  }

  @Override
  public void left(String device) {
    changed |= listeners.remove(device) != null;
    if (listeners.isEmpty()) {
      broadcaster.clear();
    }
  }

  @Override
  public void stop() {
    broadcaster.stop();
  }

  private List<Integer> nextPage() {
    if (changed) {
      carousel.programme(listeners.values().stream().distinct().map(Offer::getPagesList).toList());
      changed = false;
    }
    return carousel.next().stream().boxed().toList();
  }
}
