package org.hoardlab.emulation.node.radio;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.hoardlab.emulation.cluster.Endpoints;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.emulation.node.agent.Placement;
import org.hoardlab.emulation.node.monitoring.NetworkIncidents;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.shaper.CellularLinks;
import org.hoardlab.link.shaper.ShapedLink;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.protocol.BackhaulLink;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.control.BusyTime;
import org.hoardlab.protocol.control.Endpoint;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.protocol.control.PeerList;
import org.hoardlab.protocol.control.Ready;
import org.hoardlab.protocol.measure.ShaperTotals;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.CellRecords;
import org.hoardlab.run.Closer;
import org.hoardlab.run.Topology;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.run.World;
import org.hoardlab.time.Timer;
import org.hoardlab.web.Protocol;

/** The radio plane of one node: its shaped links, and the sockets on either side of them. */
public final class RadioPlane {

  private final Topology topology;
  private final Placement placement;
  private final Shaper shaper;
  private final CellularLinks cellularLinks;
  private final HostSockets sockets;
  private final ContentStreams contents;
  private final boolean plainHttp;
  private final FrameCodec codec;
  private final WebServer server;
  private final WebClient client;
  private final BroadcastSocket broadcasts;
  private final Map<String, Integer> serverNumbers = new HashMap<>();
  private final Map<String, Integer> deviceNumbers = new HashMap<>();
  private final List<ShapedLink> links = new ArrayList<>();

  /**
   * The links to servers that answer at once. On these, any time beyond the link's own is the
   * hosts' overhead.
   */
  private final List<ShapedLink> toPromptServers = new ArrayList<>();

  private final Ready.Builder ready = Ready.newBuilder();
  private volatile boolean hasCellularLinks;
  private volatile Map<String, InetSocketAddress> stations = Map.of();
  private volatile List<InetSocketAddress> receivers = List.of();

  /** Starts the node's web server and client, and leaves closing them to {@code opened}. */
  public RadioPlane(
      World world,
      Placement placement,
      Shaper shaper,
      HostSockets sockets,
      String token,
      Optional<SSLContext> tls,
      NetworkIncidents incidents,
      Closer opened)
      throws IOException {

    topology = world.topology();
    this.placement = placement;
    this.shaper = shaper;

    this.sockets = sockets;
    contents = new ContentStreams(world.web(), world.catalog());
    plainHttp = tls.isEmpty();
    codec = new FrameCodec(token);
    server = opened.keep(new WebServer(contents, token, tls));
    server.add(WebServer.ORIGIN, world.origin());
    cellularLinks = shaper.cellular(topology.cellLoads(), server.address());
    client = opened.keep(new WebClient(token, tls, incidents));
    client.warmUp(server.address(), world.names(AgentSpec.Role.MOBILE).size());
    broadcasts = opened.keep(new BroadcastSocket(sockets, codec));
    serverNumbers.put(Topology.ORIGIN, WebServer.ORIGIN);
    topology
        .wlans()
        .values()
        .forEach(it -> serverNumbers.putIfAbsent(it.server(), serverNumbers.size()));
    world
        .names(AgentSpec.Role.MOBILE)
        .forEach(device -> deviceNumbers.put(device, deviceNumbers.size()));
  }

  /** For a dry run, whose first page has objects. */
  public void warmUp(Protocol protocol) throws IOException {
    client.warmUp(server.address(), protocol);
  }

  public Shaper shaper() {
    return shaper;
  }

  /** Records the use of the cells, if their devices are on this node. */
  public void recordCells(Recorder recorder) {
    if (hasCellularLinks) {
      CellRecords.record(cellularLinks.use(), recorder);
    }
  }

  /** What all the links have carried. */
  public ShaperTotals totals() {
    Traffic all = links.stream().map(ShapedLink::traffic).reduce(Traffic.NONE, Traffic::plus);
    return ShaperTotals.newBuilder()
        .setBytes(all.bytes())
        .setPackets(all.packets())
        .setLost(all.lost())
        .setDropped(all.dropped())
        .build();
  }

  /** The number by which a station's link knows the device. */
  public int numberOf(String device) {
    return requireNonNull(deviceNumbers.get(device));
  }

  /**
   * Adds the measurements from which the orchestrator judges whether the hosts and the real network
   * kept up.
   */
  public void addChecks(Finished.Builder report, long now) throws IOException {
    if (ready.hasBroadcasts()) {
      broadcasts.drain(sockets.own(ready.getBroadcasts()));
      report.setBroadcastsHeard(broadcasts.heard()).setBroadcastsLost(broadcasts.lost());
    }
    report.setBroadcastsSent(broadcasts.sentLongBefore(now));
    report.setPlain(busyTime(false)).setTls(busyTime(true));
  }

  private BusyTime.Builder busyTime(boolean tls) {
    return client
        .busyTime(tls)
        .setCarrying(toPromptServers.stream().mapToLong(it -> it.busyTime(tls)).sum());
  }

  /** Where other nodes reach the stations and devices that were added. */
  public Ready ready() {
    return ready.build();
  }

  public void setPeers(PeerList peers, int self) {
    Map<String, InetSocketAddress> addresses = new HashMap<>();
    List<InetSocketAddress> listening = new ArrayList<>();
    peers
        .getNodesMap()
        .forEach(
            (node, peer) -> {
              Function<Endpoint, InetSocketAddress> reach =
                  node == self ? sockets::own : Endpoints::socket;
              peer.getReady()
                  .getStationsMap()
                  .forEach((name, endpoint) -> addresses.put(name, reach.apply(endpoint)));
              if (peer.getReady().hasBroadcasts()) {
                listening.add(reach.apply(peer.getReady().getBroadcasts()));
              }
            });
    stations = addresses;
    receivers = listening;
  }

  public Radio forDevice(String device, Optional<LinkSpec> link, AgentHost host) {
    ready.setBroadcasts(sockets.endpoint(broadcasts.address().getPort()));
    Optional<ShapedLink> cellular = link.map(this::openCellular);
    cellular.ifPresent(it -> add(it, Topology.ORIGIN));
    cellular.map(ShapedLink::address).ifPresent(client::prepareFor);
    WebClient.Peer beyondCellular = origin(device, cellular);
    return new DeviceRadio(host, numberOf(device), cellular, beyondCellular, this);
  }

  public Transmitter forStation(LinkSpec link, AgentHost host) {
    String station = link.owner();
    ShapedLink wlan;
    try {
      wlan =
          sockets
              .ports()
              .bindIfFree(
                  sockets.listen(),
                  free ->
                      shaper.open(station, link.profile(), link.seed(), server.address(), free));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    add(wlan, link.server());
    int number = number(station);
    ready.putStations(station, sockets.endpoint(wlan.address().getPort()));
    return new StationRadio(
        host,
        wlan,
        contents,
        codec,
        datagram -> broadcasts.send(number, datagram, receivers, host.now()));
  }

  public BackhaulLink backhaul(LinkSpec spec, AgentHost host) {
    ShapedLink link = shaper.open(spec.name(), spec.profile(), spec.seed(), server.address());
    add(link, Topology.ORIGIN);
    client.prepareFor(link.address());
    WebClient.Peer origin = origin(spec.owner(), Optional.of(link));
    return new BackhaulLink() {
      @Override
      public Connection connect() {
        return client.connect(host, origin, Protocol.HTTP, Optional::empty);
      }

      @Override
      public long airtime() {
        return link.airtime().total();
      }

      @Override
      public long bytes() {
        return link.traffic().bytes();
      }
    };
  }

  /** Has an agent answer on its own thread. Until the clock runs, requests are refused. */
  public void serve(String name, AgentHost host, RequestHandler handler, BooleanSupplier open) {
    server.add(
        number(name),
        (request, responder) -> {
          if (open.getAsBoolean()) {
            host.post(() -> handler.handle(request, responder));
          } else {
            responder.sendWhole(new Reply.Refusal());
          }
        });
  }

  WebClient client() {
    return client;
  }

  ContentStreams contents() {
    return contents;
  }

  /** Where the station is at present, which changes when its node is restarted. */
  WebClient.Peer station(String name) {
    return new WebClient.Peer(
        "the station " + name,
        placement.nodeOf(name),
        number(topology.wlanOf(name).server()),
        answersAtOnce(name),
        Optional.ofNullable(stations.get(name)));
  }

  /** The listener gets the station's broadcasts on the receiving thread. */
  Timer tune(String station, Consumer<FrameCodec.Datagram> listener) {
    return broadcasts.tune(number(station), listener);
  }

  private ShapedLink openCellular(LinkSpec link) {
    hasCellularLinks = true;
    return cellularLinks.open(link.name(), link.profile(), link.seed());
  }

  private WebClient.Peer origin(String agent, Optional<ShapedLink> link) {
    return new WebClient.Peer(
        "the origin server",
        placement.nodeOf(agent),
        WebServer.ORIGIN,
        true,
        link.map(ShapedLink::address));
  }

  private boolean answersAtOnce(String server) {
    return topology.backhaulOf(server).isEmpty();
  }

  private void add(ShapedLink link, String server) {
    links.add(link);
    if (answersAtOnce(server)) {
      toPromptServers.add(link);
    }
    if (plainHttp) {
      link.hangUpWhenIdle();
    }
  }

  private int number(String name) {
    return requireNonNull(serverNumbers.get(name));
  }
}
