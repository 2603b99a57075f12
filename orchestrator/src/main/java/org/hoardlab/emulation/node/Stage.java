package org.hoardlab.emulation.node;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.hoardlab.device.Device;
import org.hoardlab.infostation.Infostation;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.UserSpaceShaper;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Envelope;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.protocol.control.Mark;
import org.hoardlab.protocol.control.NodeStatus;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Ready;
import org.hoardlab.protocol.control.Roster;
import org.hoardlab.protocol.control.StoredEntry;
import org.hoardlab.protocol.measure.PageLoad;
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
  private volatile @Nullable Radios radios;
  private volatile Roster roster = Roster.getDefaultInstance();

  Stage(Node node, int trial, Prepare orders, World world) {
    this.node = node;
    this.trial = trial;
    this.orders = orders;
    this.world = world;
    placement = new Placement(world.scenario());
    clock = new NodeClock(new WallClock(orders.getSpeed()), this::reportStatus);
    shared =
        new AgentHost.Shared(
            node.member().system(),
            clock,
            new ConcurrentHistogram(2),
            fault -> node.fault(trial, fault),
            orders.getRejoin());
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
    }
    Radios used = radios;
    return used == null ? Ready.getDefaultInstance() : used.ready();
  }

  int trial() {
    return trial;
  }

  NodeClock clock() {
    return clock;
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
  }

  /** An agent whose clock is not set yet is still down, and loses the signal. */
  void deliver(Envelope envelope) {
    if (clock.time().isSet()) {
      requireNonNull(hosts.get(envelope.getTo())).deliver(envelope.getFrom(), envelope.getSignal());
    }
  }

  /** Has the agents record their totals, and tells how late the node has been. */
  Finished finish() {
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
    return Finished.newBuilder()
        .setAgentLag(encode(shared.lag()))
        .setLinkLag(encode(used == null ? new Histogram(2) : used.shaper().lag()))
        .build();
  }

  /** The trial is over for this node, so its journals are of no more use. */
  @Override
  public void close() throws IOException {
    clock.close();
    proxies.forEach(Jetty::close);
    hosts.values().forEach(AgentHost::stop);
    Radios used = radios;
    if (used != null) {
      used.close();
    }
    for (JournalFile journal : journals.values()) {
      journal.delete();
    }
  }

  private void addStation(String name) throws IOException {
    AgentHost host = host(name);
    JournalFile journal =
        JournalFile.open(
            node.folder()
                .resolve(orders.getToken() + "-" + world.stations().indexOf(name) + ".journal"));
    journals.put(name, journal);
    Infostation station =
        host.host(world.station(ports(name), radios().forStation(name, host), journal));
    radios().serve(name, host, station, clock.time()::isSet);
  }

  private void addDevice(World.Resident resident) throws IOException {
    AgentHost host = host(resident.name());
    Runnable done = () -> report(Control.newBuilder().setDeviceDone(Mark.getDefaultInstance()));
    Device device =
        host.host(
            world.device(
                resident, ports(resident.name()), radios().forDevice(resident, host), done));
    Function<String, CompletableFuture<PageLoad.Source>> viewer =
        url -> {
          CompletableFuture<PageLoad.Source> shown = new CompletableFuture<>();
          host.at(0, () -> device.view(url, shown::complete));
          return shown;
        };
    resident
        .group()
        .proxy()
        .ifPresent(port -> proxies.add(new Jetty(port, new DeviceProxy(world.web(), viewer))));
  }

  private Radios radios() throws IOException {
    Radios used = radios;
    if (used == null) {
      ScenarioTime time = new ScenarioTime(clock.time()::now, orders.getSpeed());
      used =
          new Radios(
              world,
              new UserSpaceShaper(time),
              node.member().socketAddress().getAddress(),
              orders.getToken());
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
    return new Ports(
        agent,
        host(agent),
        (to, signal) -> send(agent, to, signal),
        measurement -> report(Control.newBuilder().setMeasurement(measurement)));
  }

  /** The sender stays busy until the receiver is, so that no signal is under way in a jump. */
  private void send(String from, String to, Signal signal) {
    AgentHost neighbour = hosts.get(to);
    Roster.Entry peer = roster.getNodesMap().get(placement.nodeOf(to));
    if (neighbour != null) {
      neighbour.deliver(from, signal);
    } else if (peer != null) {
      Envelope.Builder envelope = Envelope.newBuilder().setFrom(from).setTo(to).setSignal(signal);
      node.courier()
          .send(
              peer.getCourier(),
              Control.newBuilder().setTrial(trial).setEnvelope(envelope),
              host(from).busy());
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

  private static ByteString encode(Histogram live) {
    Histogram lag = live.copy();
    ByteBuffer bytes = ByteBuffer.allocate(lag.getNeededByteBufferCapacity());
    return ByteString.copyFrom(bytes.array(), 0, lag.encodeIntoCompressedByteBuffer(bytes));
  }
}
