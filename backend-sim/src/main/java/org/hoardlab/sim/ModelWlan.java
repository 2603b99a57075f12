package org.hoardlab.sim;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.protocol.Responder;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;
import org.hoardlab.web.Protocol;

/** A station's WLAN in the link model, with the devices that are tuned to it. */
final class ModelWlan implements Transmitter {
  /** Discards the station's reply to a request that was already answered in advance. */
  private static final Responder ANSWERED =
      new Responder() {
        @Override
        public void begin(Reply reply, long bodyBytes) {}

        @Override
        public void release(long bodyBytes) {}
      };

  private record Deferred(long time, Request request) {}

  private final Timeline clock;
  private final Link link;
  private final Catalog catalog;
  private final Set<Consumer<Frame>> tuned = new LinkedHashSet<>();
  private final List<Deferred> deferred = new ArrayList<>();
  private final Supplier<RequestHandler> server;

  ModelWlan(Timeline clock, Link link, Catalog catalog, Supplier<RequestHandler> server) {
    this.server = server;
    this.clock = clock;
    this.link = link;
    this.catalog = catalog;
  }

  /**
   * Schedules the station's handling of the requests that were answered in advance, each at its
   * original time.
   */
  void serveDeferred() {
    deferred.forEach(it -> clock.at(it.time, () -> server.get().handle(it.request, ANSWERED)));
    deferred.clear();
  }

  private void handle(Request request, Responder responder) {
    RequestHandler station = server.get();
    Optional<Reply> early = clock.isInWindow() ? station.replyInAdvance(request) : Optional.empty();
    if (early.isEmpty()) {
      station.handle(request, responder);
    } else {
      deferred.add(new Deferred(clock.now(), request));
      responder.sendWhole(early.get());
    }
  }

  Attachment attach(Timeline device) {
    device.checkSamePartition(clock);
    Link.Client client = link.addClient();
    return new Attachment() {
      @Override
      public Connection connect(Protocol protocol) {
        device.checkSamePartition(clock);
        return new ModelConnection(clock, client.connect(), protocol, ModelWlan.this::handle);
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

  @Override
  public long bytes() {
    return link.traffic().bytes();
  }
}
