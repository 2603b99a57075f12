package org.hoardlab.emulation.node;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.shaper.ShapedLink;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.control.Ready;
import org.hoardlab.protocol.measure.ShaperTotals;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Piece;
import org.hoardlab.random.Seed;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.World;
import org.hoardlab.time.Timer;

/** The radio plane of one node: its shaped links, and the sockets on either side of them. */
final class Radios implements AutoCloseable {

  private final Placement placement;
  private final Shaper shaper;
  private final InetAddress address;
  private final Contents contents;
  private final Datagrams datagrams;
  private final WebServer server;
  private final WebClient client;
  private final BroadcastSocket airwaves;
  private final Map<String, Integer> stationNumbers = new HashMap<>();
  private final List<ShapedLink> links = new ArrayList<>();
  private final Ready.Builder ready = Ready.newBuilder();
  private volatile Map<String, InetSocketAddress> stations = Map.of();
  private volatile List<InetSocketAddress> audiences = List.of();

  /**
   * Takes over the shaper.
   *
   * @param address where other nodes reach this one
   */
  Radios(
      World world,
      Placement placement,
      Shaper shaper,
      InetAddress address,
      String token,
      Incidents incidents)
      throws IOException {

    this.placement = placement;
    this.shaper = shaper;
    this.address = address;
    contents = new Contents(world.web());
    datagrams = new Datagrams(token);
    server = new WebServer(contents, token);
    server.add(
        WebServer.ORIGIN,
        request -> CompletableFuture.completedFuture(world.origin().serve(request)));
    client = new WebClient(token, incidents);
    client.warmUp(server.address(), world.names(AgentSpec.Role.MOBILE).size());
    airwaves = new BroadcastSocket(address, datagrams);
    world
        .names(AgentSpec.Role.ACCESS_POINT)
        .forEach(station -> stationNumbers.put(station, stationNumbers.size() + 1));
  }

  Shaper shaper() {
    return shaper;
  }

  /** What all the links have carried. */
  ShaperTotals totals() {
    Traffic all = links.stream().map(ShapedLink::traffic).reduce(Traffic.NONE, Traffic::plus);
    return ShaperTotals.newBuilder()
        .setBytes(all.bytes())
        .setPackets(all.packets())
        .setLost(all.lost())
        .setDropped(all.dropped())
        .build();
  }

  long broadcastsLost() {
    return airwaves.lost();
  }

  /** Where other nodes reach the stations and devices that were added. */
  Ready ready() {
    return ready.build();
  }

  void follow(Collection<Ready> nodes) {
    Map<String, InetSocketAddress> entrances = new HashMap<>();
    nodes.forEach(
        node ->
            node.getStationsMap()
                .forEach((name, endpoint) -> entrances.put(name, Endpoints.socket(endpoint))));
    stations = entrances;
    audiences =
        nodes.stream()
            .filter(Ready::hasBroadcasts)
            .map(node -> Endpoints.socket(node.getBroadcasts()))
            .toList();
  }

  Radio forDevice(String device, Optional<LinkProfile> profile, Seed seed, AgentHost host) {
    ready.setBroadcasts(Endpoints.of(airwaves.address()));
    Optional<ShapedLink> cellular =
        profile.map(it -> shaper.open(device, it, seed, server.address()));
    cellular.ifPresent(links::add);
    cellular.map(ShapedLink::entrance).ifPresent(client::expect);
    return new DeviceRadio(host, placement.nodeOf(device), cellular);
  }

  Transmitter forStation(String station, LinkProfile profile, Seed seed, AgentHost host) {
    ShapedLink wlan =
        shaper.open(station, profile, seed, server.address(), new InetSocketAddress(address, 0));
    links.add(wlan);
    ready.putStations(station, Endpoints.of(wlan.entrance()));
    return new StationRadio(number(station), host, wlan);
  }

  /** Puts a station behind its WLAN. It answers on its own thread, once the clock runs. */
  void serve(String name, AgentHost host, Server station, BooleanSupplier open) {
    server.add(
        number(name),
        request ->
            open.getAsBoolean()
                ? CompletableFuture.supplyAsync(() -> station.serve(request), host::post)
                    .whenComplete((reply, failure) -> host.blame(failure))
                : CompletableFuture.completedFuture(new Reply.Refusal()));
  }

  @Override
  public void close() throws IOException {
    try (shaper;
        server;
        client;
        airwaves) {
      stations = Map.of();
    }
  }

  private int number(String station) {
    return requireNonNull(stationNumbers.get(station));
  }

  private final class DeviceRadio implements Radio {
    private final AgentHost host;
    private final int node;
    private final Optional<ShapedLink> cellular;
    private boolean covered = true;

    DeviceRadio(AgentHost host, int node, Optional<ShapedLink> cellular) {
      this.host = host;
      this.node = node;
      this.cellular = cellular;
    }

    @Override
    public Connection cellular() {
      return client.connect(
          host,
          new WebClient.Peer(
              "the origin server", node, WebServer.ORIGIN, cellular.map(ShapedLink::entrance)));
    }

    @Override
    public Attachment attach(String station) {
      return new DeviceAttachment(host, station);
    }

    @Override
    public void cellularCoverage(boolean present) {
      if (covered != present) {
        covered = present;
        cellular.ifPresent(link -> link.setUp(present));
      }
    }
  }

  private final class DeviceAttachment implements Attachment {
    private final AgentHost host;
    private final String station;

    DeviceAttachment(AgentHost host, String station) {
      this.host = host;
      this.station = station;
    }

    @Override
    public Connection connect() {
      return client.connect(
          host,
          new WebClient.Peer(
              "the station " + station,
              placement.nodeOf(station),
              number(station),
              Optional.ofNullable(stations.get(station))));
    }

    @Override
    public Timer tune(Consumer<Frame> listener) {
      AtomicBoolean tunedIn = new AtomicBoolean(true);
      Timer tuning =
          airwaves.tune(
              number(station),
              frame ->
                  host.post(
                      () -> {
                        if (tunedIn.get()) {
                          listener.accept(frame);
                        }
                      }));
      return () -> {
        tunedIn.set(false);
        tuning.cancel();
      };
    }
  }

  private final class StationRadio implements Transmitter {
    private final int number;
    private final AgentHost host;
    private final ShapedLink wlan;

    /** The page last broadcast, read up to the end of that piece. */
    private InputStream reading = InputStream.nullInputStream();

    private Piece last = Piece.newBuilder().setPage(Catalog.UNKNOWN).build();

    StationRadio(int number, AgentHost host, ShapedLink wlan) {
      this.number = number;
      this.host = host;
      this.wlan = wlan;
    }

    @Override
    public void broadcast(Frame frame, Runnable ready) {
      Runnable idle = host.busy();
      wlan.broadcast(
          datagrams.pack(frame, frame.hasPiece() ? content(frame.getPiece()) : new byte[0]),
          () -> host.post(ready),
          datagram -> {
            airwaves.send(number, datagram, audiences);
            idle.run();
          });
    }

    @Override
    public long airtime() {
      return wlan.airtime().total();
    }

    @Override
    public long broadcastAirtime() {
      return wlan.airtime().broadcast();
    }

    private byte[] content(Piece piece) {
      try {
        if (piece.getPage() != last.getPage() || piece.getNumber() != last.getNumber() + 1) {
          reading.close();
          reading = contents.from(piece.getPage(), piece.getNumber());
        }
        last = piece;
        return reading.readNBytes(Pieces.SIZE);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
