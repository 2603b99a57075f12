package org.hoardlab.emulation.node;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Browsable;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.Transmitter;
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
import org.hoardlab.random.Seed;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.Environment;
import org.hoardlab.run.World;
import org.hoardlab.state.JournalFile;
import org.jspecify.annotations.Nullable;

/** One node's part in one trial: its agents, their clock and their links. */
final class NodeTrial implements AutoCloseable {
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
  private final Map<String, Agent> agents = new ConcurrentHashMap<>();
  private final CompletableFuture<Boolean> rostered = new CompletableFuture<>();
  private final NodeMetrics.Trial metrics;
  private final PauseMeter pauses;
  private final NetworkMonitor network;
  private final Incidents incidents;
  private volatile @Nullable Radios radios;
  private boolean begun;
  private volatile Roster roster = Roster.getDefaultInstance();

  NodeTrial(Node node, int trial, Prepare orders, World world) throws IOException {
    this.node = node;
    this.trial = trial;
    this.orders = orders;
    this.world = world;
    placement = new Placement(world);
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
    for (AgentSpec spec : world.agents()) {
      if (placement.nodeOf(spec.name()) == orders.getNode()) {
        add(spec);
      }
      if (orders.getNode() == 0) {
        spec.proxy().ifPresent(port -> addProxy(spec.name(), port));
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
    Browsable device = (Browsable) requireNonNull(agents.get(view.getDevice()));
    CompletableFuture<PageLoad.Source> shown = new CompletableFuture<>();
    host(view.getDevice()).at(0, () -> device.view(view.getUrl(), shown::complete));
    return shown;
  }

  /** Brings up to date those metrics that no measurement tells. */
  CompletableFuture<Void> survey() {
    metrics.time(clock.time().now());
    metrics.lag(shared.lag().copy(), linkLag());
    Stream<String> running =
        clock.time().isSet()
            ? world.names(AgentSpec.Role.ACCESS_POINT).stream().filter(agents::containsKey)
            : Stream.empty();
    return CompletableFuture.allOf(
        running
            .map(
                name ->
                    CompletableFuture.runAsync(
                        () ->
                            requireNonNull(agents.get(name))
                                .status()
                                .ifPresent(it -> metrics.station(name, it)),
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

  private void add(AgentSpec spec) {
    AgentHost host = host(spec.name());
    Agent agent = host.host(spec.factory().apply(new Emulated(spec.name())));
    agents.put(spec.name(), agent);
    if (spec.role() == AgentSpec.Role.ACCESS_POINT) {
      radios().serve(spec.name(), host, (Server) agent, clock.time()::isSet);
    }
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

  private Radios radios() {
    Radios used = radios;
    if (used == null) {
      ScenarioTime time = new ScenarioTime(clock.time()::now, orders.getSpeed());
      try {
        used =
            new Radios(
                world,
                placement,
                Node.shaper(orders.getNetem(), time),
                node.member().socketAddress().getAddress(),
                orders.getToken(),
                incidents);
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
      radios = used;
    }
    return used;
  }

  private AgentHost host(String agent) {
    return hosts.computeIfAbsent(agent, unused -> new AgentHost(shared));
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

  private final class Emulated implements Environment {
    private final String name;

    Emulated(String name) {
      this.name = name;
    }

    @Override
    public Ports ports() {
      return new Ports(
          name, host(name), (to, signal) -> send(name, to, signal), NodeTrial.this::record);
    }

    @Override
    public Radio radio(Optional<LinkProfile> cellular, Seed seed) {
      return radios().forDevice(name, cellular, seed, host(name));
    }

    @Override
    public Transmitter wlan(LinkProfile profile, Seed seed) {
      return radios().forStation(name, profile, seed, host(name));
    }

    /** An agent's name may be any text, so its file is named by its number. */
    @Override
    public Journal journal() {
      int number =
          world.agents().stream()
              .map(AgentSpec::name)
              .takeWhile(it -> !it.equals(name))
              .toList()
              .size();
      try {
        JournalFile journal = JournalFile.open(node.journals(orders).resolve(number + ".journal"));
        journals.put(name, journal);
        return journal;
      } catch (IOException e) {
        throw new UncheckedIOException("cannot open the journal of " + name + ": " + e, e);
      }
    }

    @Override
    public void done() {
      report(Control.newBuilder().setDeviceDone(Mark.getDefaultInstance()));
    }
  }
}
