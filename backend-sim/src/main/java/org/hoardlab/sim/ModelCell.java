package org.hoardlab.sim;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.hoardlab.web.Protocol;

/** A station's WLAN in the link model, with the devices that are tuned to it. */
final class ModelCell implements Transmitter {
  private final Clock clock;
  private final Link link;
  private final Catalog catalog;
  private final Supplier<RequestHandler> server;
  private final Set<Consumer<Frame>> tuned = new LinkedHashSet<>();

  ModelCell(Clock clock, Link link, Catalog catalog, Supplier<RequestHandler> server) {
    this.clock = clock;
    this.link = link;
    this.catalog = catalog;
    this.server = server;
  }

  Attachment attach() {
    Link.Client client = link.addClient();
    return new Attachment() {
      @Override
      public Connection connect(Protocol protocol) {
        return new ModelConnection(clock, client.connect(), protocol, server.get());
      }

      @Override
      public void setMode(int mode) {
        client.setMode(mode);
      }

      @Override
      public Timer tune(Consumer<Frame> listener) {
        tuned.add(listener);
        return () -> tuned.remove(listener);
      }
    };
  }

  @Override
  public void broadcast(Frame frame, Runnable ready) {
    link.broadcast(
        Pieces.datagramBytes(frame, catalog),
        ready,
        () -> List.copyOf(tuned).forEach(listener -> listener.accept(frame)));
  }

  @Override
  public long airtime() {
    return link.airtime().total();
  }

  @Override
  public long broadcastAirtime() {
    return link.airtime().broadcast();
  }
}
