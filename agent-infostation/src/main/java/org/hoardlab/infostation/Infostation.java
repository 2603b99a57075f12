package org.hoardlab.infostation;

import java.util.List;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.backhaul.Service;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.SessionEvent;
import org.hoardlab.protocol.measure.StationTotals;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.time.Timer;

/** A station: it serves the web over its WLAN, learns from uploads and hands out hoards. */
public final class Infostation implements Agent, Server {
  private final Ports ports;
  private final StationPlan plan;
  private final Catalog catalog;
  private final Transmitter transmitter;
  private final Journal journal;
  private Memory memory;
  private Timer epochEnd = Timer.NONE;
  private boolean running;

  /** Learns the prior knowledge and whatever the journal holds already. */
  public Infostation(
      Ports ports, StationPlan plan, Catalog catalog, Transmitter transmitter, Journal journal) {
    this.ports = ports;
    this.plan = plan;
    this.catalog = catalog;
    this.transmitter = transmitter;
    this.journal = journal;
    memory = new Memory();
  }

  @Override
  public void start() {
    if (plan.outages().covers(ports.clock().now())) {
      announce();
    } else {
      resume();
    }
    plan.outages().follow(ports.clock(), this::stop, this::restart);
  }

  @Override
  public void rejoin() {
    announce();
  }

  @Override
  public Reply serve(Request request) {
    if (!running) {
      return new Reply.Refusal();
    }
    return request instanceof Request.Post post
        ? answer(post.call())
        : catalog.serve((Request.Get) request);
  }

  @Override
  public void receive(String sender, Signal signal) {
    if (!running) {
      if (signal.hasRollCall()) {
        announce();
      }
      return;
    }
    switch (signal.getKindCase()) {
      case FORWARD -> memory.neighbours.forwarded(sender, signal.getForward());
      case RECEIPT -> memory.neighbours.acknowledged(sender, signal.getReceipt());
      case ASSOCIATION -> memory.delivery.came(sender);
      case DEPARTURE -> memory.delivery.left(sender);
      // The directory takes a silent station to be running.
      case ROLL_CALL -> {}
      default -> throw new IllegalArgumentException("a station cannot take " + signal);
    }
  }

  @Override
  public void finish() {
    for (SessionEvent event : sessions()) {
      ports.recorder().record(Measurement.newBuilder().setSessionEvent(event).build());
    }
    StationTotals.Builder totals =
        StationTotals.newBuilder()
            .setStation(ports.name())
            .setAirtime(transmitter.airtime())
            .setBroadcastAirtime(transmitter.broadcastAirtime());
    ports.recorder().record(Measurement.newBuilder().setStationTotals(totals).build());
  }

  /** Each time so far that this station learned or forwarded a session. */
  public List<SessionEvent> sessions() {
    return memory.ledger.history();
  }

  public Knowledge.Size graphSize() {
    return memory.library.size();
  }

  private Reply answer(Call call) {
    return switch (call.getKindCase()) {
      case UPLOAD -> {
        memory.neighbours.uploaded(call.getUpload().getSessionsList());
        yield Reply.acknowledged();
      }
      case ENQUIRY -> {
        Offer offer = memory.delivery.offered(call.getDevice(), memory.offer(call.getEnquiry()));
        yield new Reply.Message(Answer.newBuilder().setOffer(offer).build());
      }
      case LACK -> memory.delivery.lacks(call.getDevice(), call.getLack());
      case FETCH -> catalog.serve(call.getFetch());
      case KIND_NOT_SET -> new Reply.Refusal();
    };
  }

  /** As in a crash, only the journal is left. */
  private void stop() {
    running = false;
    epochEnd.cancel();
    memory.neighbours.stop();
    memory.delivery.stop();
    announce();
    memory = new Memory();
  }

  private void restart() {
    resume();
    announce();
  }

  private void resume() {
    running = true;
    endEpochs();
    memory.neighbours.forwardOwed();
  }

  /** Ends the epochs that are over, those that passed during a stop included. */
  private void endEpochs() {
    while (memory.epochEnd() <= ports.clock().now()) {
      memory.ledger.endEpoch(memory.epochEnd());
    }
    plan.expected().forEach(memory::offer);
    epochEnd = ports.clock().at(memory.epochEnd(), this::endEpochs);
  }

  private void announce() {
    ports
        .backhaul()
        .send(
            DIRECTORY,
            Signal.newBuilder()
                .setService(Service.newBuilder().setRunning(running).setTime(ports.clock().now()))
                .build());
  }

  /** What a stop wipes out, built from what it does not. */
  private final class Memory {
    final Library library = new Library(plan, catalog);
    final Ledger ledger;
    final Neighbours neighbours;
    final Delivery delivery;

    Memory() {
      plan.prior().accept(library);
      ledger = new Ledger(ports.name(), journal, library);
      neighbours = new Neighbours(ports, plan, ledger);
      delivery =
          switch (plan.broadcasting()) {
            case NOTHING -> new Delivery() {};
            case CAROUSEL -> new PushDelivery(catalog, transmitter);
            case ON_DEMAND -> new HybridDelivery(catalog, transmitter, plan.wlan());
          };
      plan.expected().forEach(this::offer);
    }

    long epochEnd() {
      return (ledger.epochsEnded() + 1) * plan.epoch().toNanos();
    }

    Offer offer(Enquiry enquiry) {
      return library.offer(enquiry, epochEnd());
    }
  }
}
