package org.hoardlab.delivery.methods;

import org.hoardlab.delivery.Broadcaster;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Offer;

/** Keeps a carousel on air until each device present has its hoard or has gone. */
final class CarouselStation implements StationHalf {
  private final Catalog catalog;
  private final Listeners listeners;
  private final Broadcaster broadcaster;

  CarouselStation(Catalog catalog, Listeners listeners, Broadcaster broadcaster) {
    this.catalog = catalog;
    this.listeners = listeners;
    this.broadcaster = broadcaster;
  }

  @Override
  public Offer offered(String device, Offer offer) {
    listeners.add(device, catalog.items(offer).getPagesList());
    return offer;
  }

  /** A device says only whether it lacks anything; once it listens, the carousel turns. */
  @Override
  public Reply answer(Call call) {
    if (ReportsCompletion.isComplete(call)) {
      left(call.getDevice());
    } else if (listeners.contains(call.getDevice())) {
      broadcaster.wake();
    } else {
      return new Reply.Refusal();
    }
    return Reply.acknowledged();
  }

  @Override
  public void left(String device) {
    listeners.remove(device);
    if (listeners.isEmpty()) {
      broadcaster.clear();
    }
  }

  @Override
  public void stop() {
    broadcaster.stop();
  }
}
