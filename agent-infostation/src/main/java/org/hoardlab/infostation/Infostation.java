package org.hoardlab.infostation;

import java.util.List;
import java.util.Optional;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.BackhaulLink;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.LearningStatus;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Responder;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.backhaul.Service;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.SessionEvent;
import org.hoardlab.protocol.measure.StationTotals;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.time.Timer;

/** A station: it serves the web over its WLAN, learns from uploads and hands out hoards. */
public final class Infostation implements Agent, Server {
  private final Ports ports;
  private final StationPlan plan;
  private final Catalog catalog;
  private final Transmitter transmitter;
  private final Optional<OriginClient> origin;
  private final CachingProxy.Tally tally = new CachingProxy.Tally();
  private final LoadSampler load;
  private final HoardLists lists;
  private final Ledger ledger;
  private Memory memory;
  private Timer epochEnd = Timer.NONE;
  private boolean running;

  /** Learns the prior knowledge and whatever the journal holds already. */
  public Infostation(
      Ports ports,
      StationPlan plan,
      Catalog catalog,
      Transmitter transmitter,
      Optional<BackhaulLink> backhaul,
      Journal journal) {
    this.ports = ports;
    this.plan = plan;
    this.catalog = catalog;
    this.transmitter = transmitter;
    origin =
        backhaul.map(
            link ->
                new OriginClient(
                    ports.clock(),
                    link,
                    plan.backhaul().orElseThrow().keepAlive(),
                    plan.cuts().getOrDefault(ports.name(), Outages.NONE)));
    load = new LoadSampler(ports, transmitter, backhaul, tally);
    lists = new HoardLists(plan, catalog);
    plan.prior().accept(lists);
    ledger = new Ledger(ports.name(), journal, lists);
    expectedOffers();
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
    load.start();
  }

  @Override
  public void rejoin() {
    announce();
  }

  @Override
  public void handle(Request request, Responder responder) {
    CachingProxy proxy = running ? memory.proxy.orElse(null) : null;
    if (proxy != null && request instanceof Request.Get get) {
      memory.delivery.servedPage(catalog.serve(get).bytes());
      proxy.serve(get, responder);
    } else if (proxy != null && request instanceof Request.Post post && post.call().hasFetch()) {
      proxy.serve(post.call().getFetch(), responder);
    } else {
      responder.sendWhole(serve(request));
    }
  }

  @Override
  public Reply serve(Request request) {
    if (!running) {
      return new Reply.Refusal();
    }
    if (request instanceof Request.Post post) {
      return answer(post.call());
    }
    Reply part = catalog.serve((Request.Get) request);
    memory.delivery.servedPage(part.bytes());
    return part;
  }

  @Override
  public Optional<Reply> replyInAdvance(Request request) {
    return running && request instanceof Request.Post post && post.call().hasUpload()
        ? Optional.of(Reply.acknowledged())
        : Optional.empty();
  }

  @Override
  public void receive(String sender, Signal signal) {
    if (!running) {
      if (signal.hasStatusRequest()) {
        announce();
      }
      return;
    }
    switch (signal.getKindCase()) {
      case FORWARD, RECEIPT -> memory.neighbours.receive(sender, signal);
      case ASSOCIATION -> memory.delivery.came(sender);
      case DEPARTURE -> memory.delivery.left(sender);
      // No answer is needed: the directory assumes that a silent station is running.
      case STATUS_REQUEST -> {}
      default -> throw new IllegalArgumentException("a station cannot take " + signal);
    }
  }

  @Override
  public void finish() {
    for (SessionEvent event : ledger.history()) {
      ports.recorder().record(Measurement.newBuilder().setSessionEvent(event).build());
    }
    StationTotals.Builder totals =
        StationTotals.newBuilder()
            .setStation(ports.name())
            .setAirtime(transmitter.airtime())
            .setBroadcastAirtime(transmitter.broadcastAirtime())
            .setAskedBytes(tally.asked)
            .setStoreBytes(tally.stored);
    origin.ifPresent(it -> totals.setBackhaulBytes(it.bytes()));
    load.sample(ports.clock().now());
    ports.recorder().record(Measurement.newBuilder().setStationTotals(totals).build());
  }

  @Override
  public Optional<LearningStatus> status() {
    Knowledge.Size graph = lists.size();
    return Optional.of(
        new LearningStatus(
            graph.pages(),
            graph.edges(),
            count(SessionEvent.Kind.LEARNED),
            count(SessionEvent.Kind.FORWARDED)));
  }

  private long count(SessionEvent.Kind kind) {
    return ledger.history().stream().filter(event -> event.getKind() == kind).count();
  }

  private Reply answer(Call call) {
    return switch (call.getKindCase()) {
      case UPLOAD -> {
        memory.neighbours.uploaded(call.getUpload().getSessionsList());
        yield Reply.acknowledged();
      }
      case ENQUIRY -> {
        Offer selected = lists.offer(call.getEnquiry(), epochEnd());
        Offer offer = memory.delivery.offered(call.getDevice(), selected);
        if (!offer.equals(selected)) {
          checkFits(offer, call.getEnquiry().getCapacity());
        }
        yield new Reply.Message(Answer.newBuilder().setOffer(withVersions(offer)).build());
      }
      case LACK, CUSTOM -> memory.delivery.answer(call);
      case FETCH -> catalog.serve(call.getFetch());
      case FILLER, KIND_NOT_SET -> new Reply.Refusal();
    };
  }

  /**
   * Adds each page's current version, by which a device finds its outdated copies and validates the
   * rest.
   */
  private Offer withVersions(Offer offer) {
    long now = ports.clock().now();
    return catalog.changes()
        ? offer.toBuilder()
            .addAllVersions(
                offer.getPagesList().stream().map(page -> catalog.version(page, now)).toList())
            .build()
        : offer;
  }

  private void checkFits(Offer changed, long room) {
    long bytes =
        catalog.items(changed).getPagesList().stream().distinct().mapToLong(catalog::size).sum();
    if (bytes > room) {
      throw new IllegalStateException(
          "the delivery '%s' made a list of %s bytes for a device with room for %s"
              .formatted(plan.delivery().name(), bytes, room));
    }
  }

  /**
   * Stops as in a crash, which only the journal survives. The ledger and the lists are kept, since
   * replaying the journal would rebuild them unchanged.
   */
  private void stop() {
    running = false;
    epochEnd.cancel();
    memory.neighbours.stop();
    memory.delivery.stop();
    origin.ifPresent(OriginClient::closeAll);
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
    while (epochEnd() <= ports.clock().now()) {
      ledger.endEpoch(epochEnd());
    }
    List<Offer> usual = expectedOffers();
    memory.proxy.ifPresent(proxy -> proxy.preload(usual));
    epochEnd = ports.clock().at(epochEnd(), this::endEpochs);
  }

  private void announce() {
    ports
        .bus()
        .send(
            DIRECTORY,
            Signal.newBuilder()
                .setService(Service.newBuilder().setRunning(running).setTime(ports.clock().now()))
                .build());
  }

  /** If the delivery hoards nothing, lists are needed only to preload a station's store. */
  private List<Offer> expectedOffers() {
    return plan.delivery().hoards() || origin.isPresent()
        ? lists.expectedOffers(epochEnd())
        : List.of();
  }

  private long epochEnd() {
    return (ledger.epochsEnded() + 1) * plan.epoch().toNanos();
  }

  /** The volatile state, which the station loses when it stops. */
  private final class Memory {
    final Neighbours neighbours;
    final StationHalf delivery;
    final Optional<CachingProxy> proxy =
        origin.map(
            it ->
                new CachingProxy(ports.clock(), catalog, it, plan.backhaul().orElseThrow(), tally));

    Memory() {
      neighbours = new Neighbours(ports, plan, ledger, origin);
      Transmitter fed =
          proxy.<Transmitter>map(it -> new BroadcastFeed(transmitter, it)).orElse(transmitter);
      delivery =
          plan.delivery()
              .onStation(
                  new StationContext(
                      plan.deliverySettings(), ports.clock(), catalog, fed, plan.wlan()));
    }
  }
}
