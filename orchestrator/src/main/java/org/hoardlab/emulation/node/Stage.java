package org.hoardlab.emulation.node;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.hoardlab.device.Device;
import org.hoardlab.infostation.Infostation;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Envelope;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.protocol.control.Mark;
import org.hoardlab.protocol.control.NodeStatus;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Ready;
import org.hoardlab.protocol.control.Roster;
import org.hoardlab.protocol.control.StoredEntry;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.run.World;
import org.hoardlab.state.JournalFile;
import org.jspecify.annotations.Nullable;

/** One node's part in one trial: its agents, their clock and their links. */
final class Stage implements AutoCloseable {
  private final Node node;
  private final int trial;
  private final Prepare orders;
  private final World world;
  private final Placement placement;
  private final NodeClock clock;
  private final AgentHost.Shared shared;
  private final Map<String, AgentHost> hosts = new ConcurrentHashMap<>();
  private final Map<String, JournalFile> journals = new TreeMap<>();
  private final List<Jetty> proxies = new ArrayList<>();
  private final Map<String, Infostation> stations = new ConcurrentHashMap<>();
  private final Map<String, Device> devices = new ConcurrentHashMap<>();
  private final CompletableFuture<Boolean> rostered = new CompletableFuture<>();
  private final NodeMetrics.Trial metrics;
  private final PauseMeter pauses;
  private final NetworkMonitor network;
  private final Incidents incidents;
  private volatile @Nullable Radios radios;
  private boolean begun;
  private volatile Roster roster = Roster.getDefaultInstance();

  Stage(Node node, int trial, Prepare orders, World world) throws IOException {
    this.node = node;
    this.trial = trial;
    this.orders = orders;
    this.world = world;
    placement = new Placement(world.scenario());
    metrics =
        (orders.getIndex() < 0 ? new NodeMetrics() : node.metrics())
            .begin(orders.getVariant(), world.scenario().energy().model());
    clock = new NodeClock(new WallClock(orders.getSpeed()), this::reportStatus);
    shared =
        new AgentHost.Shared(
            node.member().system(),
            clock,
            new ConcurrentHistogram(2),
            fault -> node.fault(trial, fault),
            orders.getRejoin());
    pauses = new PauseMeter(clock.time());
    incidents = new Incidents(clock.time());
    network =
        new NetworkMonitor(
            orders,
            clock.time(),
            reach -> report(Control.newBuilder().setReach(reach)),
            shared.faults());
  }

  /** Makes the agents that are placed here. */
  Ready populate() throws IOException {
    if (isHere(Agent.DIRECTORY)) {
      host(Agent.DIRECTORY).host(world.directory(ports(Agent.DIRECTORY)));
    }
    if (isHere(Agent.BROKER) && world.hasBroker()) {
      host(Agent.BROKER).host(world.broker(ports(Agent.BROKER)));
    }
    for (String station : world.stations()) {
      if (isHere(station)) {
        addStation(station);
      }
    }
    for (World.Resident device : world.devices()) {
      if (isHere(device.name())) {
        addDevice(device);
      }
      if (orders.getNode() == 0) {
        device.group().proxy().ifPresent(port -> addProxy(device.name(), port));
      }
    }
    Radios used = radios;
    Ready.Builder ready = used == null ? Ready.newBuilder() : used.ready().toBuilder();
    if (node.isRemote()) {
      network.listen(node.member().socketAddress().getAddress(), ready);
    }
    return ready.build();
  }

  int trial() {
    return trial;
  }

  NodeClock clock() {
    return clock;
  }

  /** Sets the clock. Pauses count from the first jump, which all nodes make before any goes. */
  void jump(long time) {
    pauses.start();
    clock.time().set(time);
    report(Control.newBuilder().setJumped(Mark.getDefaultInstance()));
  }

  /** Lets the timers go, and the first time starts the agents. */
  void go() {
    if (!begun) {
      begun = true;
      network.measure();
      hosts.values().forEach(host -> host.post(() -> {}));
    }
    clock.release();
  }

  void follow(Roster next) {
    Set<String> present =
        next.getNodesMap().values().stream()
            .map(Roster.Entry::getCourier)
            .collect(Collectors.toSet());
    Roster before = roster;
    roster = next;
    before.getNodesMap().values().stream()
        .map(Roster.Entry::getCourier)
        .filter(peer -> !present.contains(peer))
        .forEach(node.courier()::forget);
    Radios used = radios;
    if (used != null) {
      used.follow(next.getNodesMap().values().stream().map(Roster.Entry::getReady).toList());
    }
    network.follow(next);
    rostered.complete(true);
  }

  /** An agent whose clock is not set yet is still down, and loses the signal. */
  void deliver(Envelope envelope) {
    if (clock.time().isSet()) {
      requireNonNull(hosts.get(envelope.getTo())).deliver(envelope.getFrom(), envelope.getSignal());
    }
  }

  /** Has a device of this node load a page. */
  CompletableFuture<PageLoad.Source> view(Query.View view) {
    Device device = requireNonNull(devices.get(view.getDevice()));
    CompletableFuture<PageLoad.Source> shown = new CompletableFuture<>();
    host(view.getDevice()).at(0, () -> device.view(view.getUrl(), shown::complete));
    return shown;
  }

  /** Brings up to date those metrics that no measurement tells. */
  CompletableFuture<Void> survey() {
    metrics.time(clock.time().now());
    metrics.lag(shared.lag().copy(), linkLag());
    Stream<String> running = clock.time().isSet() ? stations.keySet().stream() : Stream.empty();
    return CompletableFuture.allOf(
        running
            .map(
                name ->
                    CompletableFuture.runAsync(
                        () -> metrics.station(name, requireNonNull(stations.get(name))),
                        host(name)::post))
            .toArray(CompletableFuture<?>[]::new));
  }

  /** Has the agents record their totals, and tells what may have spoiled the trial. */
  Finished finish() {
    Finished.Builder finished =
        incidents
            .tally()
            .addAllRoutes(network.finish())
            .setPauses(Histograms.encode(pauses.pauses()));
    pauses.close();
    clock.close();
    hosts.values().stream().map(AgentHost::finish).toList().forEach(CompletableFuture::join);
    if (orders.getSendState()) {
      journals.forEach(
          (station, journal) ->
              journal.replay(
                  entry ->
                      report(
                          Control.newBuilder()
                              .setStoredEntry(
                                  StoredEntry.newBuilder().setStation(station).setEntry(entry)))));
    }
    Radios used = radios;
    if (used != null) {
      record(Measurement.newBuilder().setShaperTotals(used.totals()).build());
      finished.setBroadcastsLost(used.broadcastsLost());
    }
    return finished
        .setAgentLag(Histograms.encode(shared.lag()))
        .setLinkLag(Histograms.encode(linkLag()))
        .build();
  }

  @Override
  public void close() throws IOException {
    pauses.close();
    network.close();
    clock.close();
    proxies.forEach(Jetty::close);
    hosts.values().forEach(AgentHost::stop);
    Radios used = radios;
    if (used != null) {
      used.close();
    }
    for (JournalFile journal : journals.values()) {
      journal.close();
    }
  }

  private void addStation(String name) throws IOException {
    AgentHost host = host(name);
    JournalFile journal =
        JournalFile.open(
            node.journals(orders).resolve(world.stations().indexOf(name) + ".journal"));
    journals.put(name, journal);
    Infostation station =
        host.host(world.station(ports(name), radios().forStation(name, host), journal));
    stations.put(name, station);
    radios().serve(name, host, station, clock.time()::isSet);
  }

  private void addDevice(World.Resident resident) throws IOException {
    AgentHost host = host(resident.name());
    Runnable done = () -> report(Control.newBuilder().setDeviceDone(Mark.getDefaultInstance()));
    Device device =
        host.host(
            world.device(
                resident, ports(resident.name()), radios().forDevice(resident, host), done));
    devices.put(resident.name(), device);
  }

  /** The proxy is where the user is, on the orchestrator's node, wherever its device may be. */
  private void addProxy(String device, int port) {
    Function<String, CompletableFuture<PageLoad.Source>> viewer =
        url ->
            rostered
                .thenCompose(
                    unused ->
                        node.ask(
                            roster.getNodesOrThrow(placement.nodeOf(device)).getCourier(),
                            Query.newBuilder()
                                .setView(Query.View.newBuilder().setDevice(device).setUrl(url))))
                .thenApply(response -> PageLoad.Source.valueOf(response.getText()))
                .exceptionally(failure -> PageLoad.Source.FAILED);
    proxies.add(new Jetty(port, new DeviceProxy(world.web(), viewer)));
  }

  private Histogram linkLag() {
    Radios used = radios;
    return used == null ? new Histogram(2) : used.shaper().lag();
  }

  private void record(Measurement measurement) {
    metrics.record(measurement);
    report(Control.newBuilder().setMeasurement(measurement));
    if (measurement.getTransfer().getOutcome() == Transfer.Outcome.FAILED) {
      // This throws if the shaper has broken down, so that the run ends now and says why.
      var unused = linkLag();
    }
  }

  private Radios radios() throws IOException {
    Radios used = radios;
    if (used == null) {
      ScenarioTime time = new ScenarioTime(clock.time()::now, orders.getSpeed());
      used =
          new Radios(
              world,
              placement,
              Node.shaper(orders.getNetem(), time),
              node.member().socketAddress().getAddress(),
              orders.getToken(),
              incidents);
      radios = used;
    }
    return used;
  }

  private boolean isHere(String agent) {
    return placement.nodeOf(agent) == orders.getNode();
  }

  private AgentHost host(String agent) {
    return hosts.computeIfAbsent(agent, unused -> new AgentHost(shared));
  }

  private Ports ports(String agent) {
    return new Ports(agent, host(agent), (to, signal) -> send(agent, to, signal), this::record);
  }

  /** The sender stays busy until the receiver is, so that no signal is under way in a jump. */
  private void send(String from, String to, Signal signal) {
    AgentHost neighbour = hosts.get(to);
    Roster.Entry peer = roster.getNodesMap().get(placement.nodeOf(to));
    if (neighbour != null) {
      neighbour.deliver(from, signal);
    } else if (peer != null) {
      Envelope.Builder envelope = Envelope.newBuilder().setFrom(from).setTo(to).setSignal(signal);
      Runnable idle = host(from).busy();
      Runnable endWait = incidents.waitFor(placement.nodeOf(to));
      node.courier()
          .send(
              peer.getCourier(),
              Control.newBuilder().setTrial(trial).setEnvelope(envelope),
              () -> {
                endWait.run();
                idle.run();
              });
    }
  }

  private void reportStatus(NodeStatus.Builder status) {
    Radios used = radios;
    report(
        Control.newBuilder()
            .setStatus(status.setSettledAt(used == null ? 0 : used.shaper().settledAt())));
  }

  private void report(Control.Builder message) {
    node.report(message.setTrial(trial));
  }
}
