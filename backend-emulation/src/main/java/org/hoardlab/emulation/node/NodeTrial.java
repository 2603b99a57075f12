package org.hoardlab.emulation.node;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.Histograms;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.emulation.node.agent.NodeClock;
import org.hoardlab.emulation.node.agent.Placement;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.emulation.node.monitoring.NetworkIncidents;
import org.hoardlab.emulation.node.monitoring.NetworkMonitor;
import org.hoardlab.emulation.node.monitoring.NodeMetrics;
import org.hoardlab.emulation.node.monitoring.PauseMeter;
import org.hoardlab.emulation.node.proxy.DeviceProxy;
import org.hoardlab.emulation.node.radio.LoopbackServer;
import org.hoardlab.emulation.node.radio.RadioPlane;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Browsable;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Empty;
import org.hoardlab.protocol.control.Envelope;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.protocol.control.NodeStatus;
import org.hoardlab.protocol.control.PeerList;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Ready;
import org.hoardlab.protocol.control.Response;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.Closer;
import org.hoardlab.run.Environment;
import org.hoardlab.run.World;
import org.jspecify.annotations.Nullable;

/** One node's part in one trial: its agents, their clock and their links. */
final class NodeTrial implements AutoCloseable {
  private final Node node;
  private final int trial;
  private final Prepare setup;
  private final World world;
  private final Placement placement;
  private final NodeClock clock;
  private final AgentHost.Shared shared;
  private final Map<String, AgentHost> hosts = new ConcurrentHashMap<>();
  private final StationJournals journals;
  private final SignalRouter signals;
  private final Closer opened = new Closer();
  private final Map<String, Agent> agents = new ConcurrentHashMap<>();
  private final CompletableFuture<Boolean> peersKnown = new CompletableFuture<>();
  private final NodeMetrics.TrialMetrics metrics;
  private final PauseMeter pauses;
  private final NetworkMonitor network;
  private final NetworkIncidents incidents;
  private volatile @Nullable RadioPlane radios;
  private volatile Optional<NodePrograms> programs = Optional.empty();
  private boolean begun;

  NodeTrial(Node node, int trial, Prepare setup, World world) throws IOException {
    this.node = node;
    this.trial = trial;
    this.setup = setup;
    this.world = world;
    placement = new Placement(world, setup);
    metrics =
        (setup.getIndex() < 0 ? new NodeMetrics() : node.metrics())
            .begin(
                setup.getVariant(),
                world.scenario().energy().model().on(world.scenario().links().wlan()));
    clock = new NodeClock(new ScaledClock(setup.getSpeed()), this::reportStatus);
    shared =
        new AgentHost.Shared(
            node.member().system(),
            clock,
            new ConcurrentHistogram(2),
            failure -> node.reportFailure(trial, failure),
            setup.getRejoin());
    pauses = new PauseMeter(clock.time());
    incidents = new NetworkIncidents(clock.time());
    journals = opened.keep(new StationJournals(node.journalFolder(), setup.getToken(), world));
    signals = new SignalRouter(node.channel(), trial, placement, hosts, incidents);
    network =
        new NetworkMonitor(
            setup,
            clock.time(),
            reach -> report(Control.newBuilder().setReachability(reach)),
            shared.failures());
  }

  /** Creates the agents that are placed on this node. */
  Ready createAgents() throws IOException {
    if (placement.routesPackets(setup.getNode())) {
      programs =
          Optional.of(
              new NodePrograms(world, setup, placement, radios(), scenarioTime(), this::record));
    }
    if (placement.hostsPrograms(setup.getNode())) {
      programs
          .orElseThrow()
          .plane()
          .start(cause -> report(Control.newBuilder().setServerDied(cause)), () -> false);
    }
    for (AgentSpec spec : world.agents()) {
      if (placement.nodeOf(spec.name()) == setup.getNode()) {
        add(spec);
      }
      if (setup.getNode() == 0) {
        spec.proxy().ifPresent(port -> addProxy(spec.name(), port));
      }
    }
    RadioPlane used = radios;
    if (used != null && setup.getIndex() < 0 && setup.hasWebCredentials()) {
      used.warmUp(world.scenario().links().protocol().orElseThrow());
    }
    Ready.Builder ready = used == null ? Ready.newBuilder() : used.ready().toBuilder();
    if (node.isRemote()) {
      network.listen(node.sockets(), ready);
    }
    if (programs.isPresent()) {
      ready.setPackets(programs.get().listen(node.sockets()));
    }
    return ready.build();
  }

  int trial() {
    return trial;
  }

  /** The 99th percentile of the agents' lag so far. */
  long lag() {
    return shared.lag().copy().getValueAtPercentile(99);
  }

  NodeClock clock() {
    return clock;
  }

  /**
   * Sets the clock. Process pauses are measured from the first jump, which all nodes make before
   * any agent starts.
   */
  void jump(long time) {
    pauses.start();
    clock.time().set(time);
    report(Control.newBuilder().setJumped(Empty.getDefaultInstance()));
  }

  /** Resumes the timers. The first call also starts the agents. */
  void resume() {
    if (!begun) {
      begun = true;
      network.measure();
      hosts.values().forEach(host -> host.post(() -> {}));
    }
    clock.resume();
  }

  void setPeers(PeerList next) {
    signals.setPeers(next);
    RadioPlane used = radios;
    if (used != null) {
      used.setPeers(next, setup.getNode());
    }
    programs.ifPresent(it -> it.setPeers(next));
    network.setPeers(next);
    peersKnown.complete(true);
  }

  /**
   * Delivers a signal to an agent. Until the clock is set, the agent counts as down and the signal
   * is dropped.
   */
  void deliver(Envelope envelope) {
    if (clock.time().isSet()) {
      requireNonNull(hosts.get(envelope.getTo())).deliver(envelope.getFrom(), envelope.getSignal());
    }
  }

  /**
   * Makes a device on this node fetch a URL for a real browser. All responses but the last go to
   * the listener.
   */
  CompletableFuture<Response.Builder> view(Query.View view, Consumer<Response.Builder> earlier) {
    return RemoteDevice.answer(
        view,
        (Browsable) requireNonNull(agents.get(view.getDevice())),
        host(view.getDevice()),
        earlier);
  }

  /**
   * Updates the metrics that do not follow from measurements: the time, the lag and the stations'
   * graphs.
   */
  CompletableFuture<Void> updateMetrics() {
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

  /** Makes the agents record their totals, and returns the data for the trial's validity check. */
  Finished finish() throws IOException {
    Finished.Builder finished =
        incidents
            .tally()
            .addAllPings(network.finish())
            .setPauses(Histograms.encode(pauses.pauses()));
    pauses.close();
    clock.close();
    if (programs.isPresent()) {
      finished.setPacketsLost(
          programs
              .get()
              .finish(
                  data ->
                      node.reportWithAck(
                          Control.newBuilder().setTrial(trial).setProgramData(data))));
    }
    hosts.values().stream().map(AgentHost::finish).toList().forEach(CompletableFuture::join);
    if (setup.getSendState()) {
      journals.replay(entry -> report(Control.newBuilder().setStoredEntry(entry)));
    }
    RadioPlane used = radios;
    if (used != null) {
      record(Measurement.newBuilder().setShaperTotals(used.totals()).build());
      used.recordCells(this::record);
      used.addChecks(finished, clock.time().now());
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
    hosts.values().forEach(AgentHost::stop);
    opened.close();
    if (programs.isPresent()) {
      programs.get().close();
    }
  }

  private void add(AgentSpec spec) {
    AgentHost host = host(spec.name());
    Environment environment =
        new AgentEnvironment(
            spec.name(),
            host,
            clock.time(),
            signals,
            this::radios,
            programs,
            journals,
            this::record,
            () -> report(Control.newBuilder().setDeviceDone(Empty.getDefaultInstance())));
    agents.put(spec.name(), host.host(spec.factory().apply(environment)));
  }

  /**
   * The proxy runs on the orchestrator's node, where the user is, even if the device runs on
   * another node.
   */
  private void addProxy(String device, int port) {
    Browsable remote =
        new RemoteDevice(
            device,
            (query, earlier) ->
                peersKnown.thenCompose(
                    known -> node.ask(signals.channelOf(device), query, earlier)));
    opened.add(new LoopbackServer(port, new DeviceProxy(world.web(), remote)));
  }

  private Histogram linkLag() {
    RadioPlane used = radios;
    return used == null ? new Histogram(2) : used.shaper().lag();
  }

  private void record(Measurement measurement) {
    metrics.record(measurement);
    report(Control.newBuilder().setMeasurement(measurement));
  }

  private RadioPlane radios() {
    RadioPlane used = radios;
    if (used == null) {
      Shaper shaper = opened.keep(Node.shaper(setup.getNetem(), scenarioTime()));
      shaper.onFailure(shared.failures()::accept);
      try {
        used =
            new RadioPlane(
                world,
                placement,
                shaper,
                node.sockets(),
                setup.getToken(),
                setup.hasWebCredentials()
                    ? Optional.of(Credentials.of(setup.getWebCredentials()).quickContext())
                    : Optional.empty(),
                incidents,
                opened);
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
      radios = used;
    }
    return used;
  }

  private ScenarioTime scenarioTime() {
    return new ScenarioTime(clock.time()::now, setup.getSpeed());
  }

  private AgentHost host(String agent) {
    return hosts.computeIfAbsent(agent, unused -> new AgentHost(shared));
  }

  private void reportStatus(NodeStatus.Builder status) {
    RadioPlane used = radios;
    report(
        Control.newBuilder()
            .setStatus(status.setEarliestJump(used == null ? 0 : used.shaper().earliestJump())));
  }

  private void report(Control.Builder message) {
    node.report(message.setTrial(trial));
  }
}
