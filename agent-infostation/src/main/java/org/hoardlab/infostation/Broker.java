package org.hoardlab.infostation;

import org.hoardlab.prefetching.PushDirector;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.backhaul.Signal;

/**
 * Is told of every device's fetches, and suggests each page to the devices that are likely to want
 * it.
 */
public final class Broker implements Agent {
  private final Ports ports;
  private final PushDirector director;

  public Broker(Ports ports, PushDirector director) {
    this.ports = ports;
    this.director = director;
  }

  @Override
  public void start() {}

  @Override
  public void receive(String sender, Signal signal) {
    switch (signal.getKindCase()) {
      case FETCHED -> {
        Signal suggestion = Signal.newBuilder().setSuggested(signal.getFetched()).build();
        director
            .fetched(sender, signal.getFetched())
            .forEach(device -> ports.bus().send(device, suggestion));
      }
      case USED -> director.used(sender, signal.getUsed());
      default -> throw new IllegalArgumentException("the broker cannot take " + signal);
    }
  }
}
