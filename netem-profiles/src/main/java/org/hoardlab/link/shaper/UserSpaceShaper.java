package org.hoardlab.link.shaper;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.HdrHistogram.Histogram;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.link.CellLoad;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.model.BroadcastPacer;
import org.hoardlab.link.model.Cells;
import org.hoardlab.link.model.Flow;
import org.hoardlab.link.model.Link;
import org.hoardlab.link.model.TcpConnection;
import org.hoardlab.random.Seed;

/** Relays real sockets, and forwards each byte when the link model delivers it. */
public final class UserSpaceShaper implements Shaper {
  private final SocketLoop loop;
  private final Map<String, ModelledClients> clientsByLink = new ConcurrentHashMap<>();

  public UserSpaceShaper(ScenarioTime time) {
    loop = new SocketLoop(time);
  }

  @Override
  public String name() {
    return "userspace";
  }

  @Override
  public ShapedLink open(
      String name,
      LinkProfile profile,
      Seed seed,
      InetSocketAddress server,
      InetSocketAddress address) {
    Link link = newLink(profile, seed);
    Relays relays = relaysOf(name, link, profile, server);
    return new ModelledLink(
        link, cell -> {}, relays, loop.call(() -> relays.listen(name, address)), Optional.empty());
  }

  /** The links share one port, which saves an open file for each device. */
  @Override
  public CellularLinks cellular(Map<String, BackgroundLoad> loads, InetSocketAddress server) {
    Cells cells = new Cells(loads, loop.clock());
    Map<Integer, Relays> byNumber = new ConcurrentHashMap<>();
    AtomicInteger numbers = new AtomicInteger();
    Acceptor.Handler toItsLink =
        (client, header) -> {
          Relays relays = byNumber.get(header.device());
          if (relays == null) {
            Sockets.close(client);
          } else {
            relays.accepted(client, header);
          }
        };
    Acceptor port =
        loop.call(() -> new Acceptor(loop, "cellular", Sockets.anyLoopbackPort(), true, toItsLink));
    return new CellularLinks() {
      @Override
      public ShapedLink open(String name, LinkProfile profile, Seed seed) {
        Link link = loads.isEmpty() ? newLink(profile, seed) : cells.newLink(profile, seed);
        Relays relays = relaysOf(name, link, profile, server);
        int number = numbers.getAndIncrement();
        byNumber.put(number, relays);
        return new ModelledLink(
            link,
            cell -> cells.handOver(link, cell),
            relays,
            port.address(),
            Optional.of(new ClientHeader(number, 0, true)));
      }

      @Override
      public Map<String, List<CellLoad.Interval>> use() {
        return loop.call(cells::use);
      }
    };
  }

  private Link newLink(LinkProfile profile, Seed seed) {
    return new Link(profile, loop.clock(), seed, BroadcastPacer.tolerance(profile));
  }

  private Relays relaysOf(String name, Link link, LinkProfile profile, InetSocketAddress server) {
    ModelledClients clients = new ModelledClients(link, profile);
    clientsByLink.put(name, clients);
    return new Relays(loop, server, clients);
  }

  /** The event loop and clock of all the shaper's links. */
  public SocketLoop loop() {
    return loop;
  }

  /**
   * A device's client of an open link, shared by the device's packets and relayed connections. Only
   * the loop's thread may use the client.
   *
   * @param device the number in the device's {@link ClientHeader}
   */
  public Link.Client client(String link, int device) {
    return requireNonNull(clientsByLink.get(link)).client(device);
  }

  @Override
  public Histogram lag() {
    return loop.lag();
  }

  @Override
  public void onFailure(Consumer<UncheckedIOException> listener) {
    loop.onFailure(listener);
  }

  @Override
  public long earliestJump() {
    return 0;
  }

  @Override
  public void close() {
    loop.close();
  }

  private final class ModelledLink implements ShapedLink {
    private final Link link;
    private final Consumer<String> handOver;
    private final Relays relays;
    private final InetSocketAddress address;
    private final Optional<ClientHeader> header;
    private volatile boolean closed;

    ModelledLink(
        Link link,
        Consumer<String> handOver,
        Relays relays,
        InetSocketAddress address,
        Optional<ClientHeader> header) {
      this.handOver = handOver;
      this.link = link;
      this.relays = relays;
      this.address = address;
      this.header = header;
    }

    @Override
    public InetSocketAddress address() {
      return address;
    }

    @Override
    public Optional<ClientHeader> header() {
      return header;
    }

    @Override
    public void hangUpWhenIdle() {
      loop.execute(relays::hangUpWhenIdle);
    }

    @Override
    public void handOver(String cell) {
      loop.execute(() -> handOver.accept(cell));
    }

    @Override
    public void setUp(boolean up) {
      loop.execute(() -> link.setUp(up));
    }

    @Override
    public void broadcast(byte[] datagram, Runnable taken, Consumer<byte[]> arrived) {
      Runnable arrival =
          () -> {
            loop.noteLag(loop.timerLag() + link.broadcastSlip());
            arrived.accept(datagram);
          };
      loop.execute(() -> link.broadcast(datagram.length, whileOpen(taken), whileOpen(arrival)));
    }

    private Runnable whileOpen(Runnable action) {
      return () -> {
        if (!closed) {
          action.run();
        }
      };
    }

    @Override
    public Airtime airtime() {
      return loop.call(link::airtime);
    }

    @Override
    public long busyTime(boolean tls) {
      return loop.call(() -> relays.busyTime(tls));
    }

    @Override
    public Traffic traffic() {
      return loop.call(link::traffic);
    }

    @Override
    public void close() {
      closed = true;
      loop.run(relays::close);
    }
  }

  private final class ModelledClients implements Clients {
    private final Link link;
    private final LinkProfile profile;
    private final Map<Integer, Link.Client> devices = new HashMap<>();

    ModelledClients(Link link, LinkProfile profile) {
      this.link = link;
      this.profile = profile;
    }

    @Override
    public Throttle connect(int device) {
      return new ModelledConnection(client(device).connect());
    }

    @Override
    public int modes() {
      return profile.modes();
    }

    @Override
    public void setMode(int device, int mode) {
      client(device).setMode(mode);
    }

    private Link.Client client(int device) {
      return devices.computeIfAbsent(device, unused -> link.addClient());
    }
  }

  private final class ModelledConnection implements Throttle {
    private final TcpConnection connection;
    private final long[] released = new long[2];
    private final InFlight inFlight = new InFlight(loop.clock());

    ModelledConnection(TcpConnection connection) {
      this.connection = connection;
    }

    @Override
    public void offer(boolean upward, int bytes, LongConsumer release) {
      Flow flow = upward ? connection.up() : connection.down();
      inFlight.entered(upward, bytes);
      flow.write(bytes);
      awaitMore(flow, upward ? 0 : 1, release);
    }

    private void awaitMore(Flow flow, int direction, LongConsumer release) {
      flow.whenReceived(
          released[direction] + 1,
          () -> {
            long bytes = flow.received() - released[direction];
            released[direction] += bytes;
            inFlight.left(direction == 0, bytes);
            awaitMore(flow, direction, release);
            release.accept(bytes);
            loop.noteLagAfterDeferred();
          });
    }

    @Override
    public long busyTime() {
      return inFlight.busyTime();
    }

    /**
     * The relay buffers several congestion windows, so that the modelled sender never starves while
     * the real sender has data.
     */
    @Override
    public long capacity(boolean upward) {
      return 4L * ((upward ? connection.up() : connection.down()).window() + 16) * Frames.SEGMENT;
    }

    @Override
    public void close() {
      connection.abort();
    }
  }
}
