package org.hoardlab.infostation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.hoarding.broadcast.Carousel;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;

/** Repeats the whole lists of the devices present, until each has its hoard or has gone. */
final class PushDelivery implements Delivery {
  private final Map<String, Offer> listeners = new HashMap<>();
  private final Carousel carousel;
  private final Broadcaster broadcaster;
  private boolean changed;

  PushDelivery(Catalog catalog, Transmitter transmitter) {
    carousel = new Carousel(catalog::size);
    broadcaster = new Broadcaster(catalog, transmitter, this::nextPage);
  }

  @Override
  public Offer offered(String device, Offer offer) {
    listeners.put(device, offer);
    changed = true;
    return offer;
  }

  /** A device says only whether it lacks anything; once it listens, the carousel turns. */
  @Override
  public Reply lacks(String device, Lack lack) {
    if (lack.getPiecesCount() == 0) {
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
