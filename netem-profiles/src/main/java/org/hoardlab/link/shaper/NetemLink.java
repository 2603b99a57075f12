package org.hoardlab.link.shaper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.FrameCost;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.netem.Hop;
import org.hoardlab.link.netem.LinkQueues;

/** One link of a {@link NetemShaper}: its queues on the hop, and a relay at either end. */
final class NetemLink implements ShapedLink, Clients {
  /**
   * What the links of one shaper share.
   *
   * @param rateSetter runs the blocking calls of {@code tc}, off the loop's thread
   */
  record Host(
      SocketLoop loop,
      Hop hop,
      double speed,
      TracePlayer traces,
      TcpIdleWait idleWait,
      Executor rateSetter,
      BooleanSupplier closed) {}

  private interface KernelCall<T> {
    T call() throws IOException;
  }

  private interface KernelChange {
    void run() throws IOException;
  }

  private final Host host;
  private final SocketLoop loop;
  private final String name;
  private final LinkProfile profile;
  private final LinkQueues queues;
  private final QueueWait waits;
  private final Relays far;
  private final Relays near;
  private final InetSocketAddress address;
  private final NetemBroadcasts broadcasts;
  private final AtomicInteger connections = new AtomicInteger();
  private final Map<Integer, Integer> deviceModes = new HashMap<>();

  /** The connections that the far end has not accepted yet, by the near end's source port. */
  private final Map<Integer, InFlight> opening = new HashMap<>();

  private final Optional<ModeMix> mix;
  private final Optional<NetemCells.Lane> down;
  private final Optional<NetemCells.Lane> up;

  NetemLink(
      Host host,
      String name,
      LinkProfile profile,
      InetSocketAddress server,
      InetSocketAddress address,
      Optional<NetemCells> cells) {
    this.host = host;
    this.name = name;
    this.profile = profile;
    loop = host.loop;
    waits = new QueueWait(profile, host.speed);
    far = new Relays(loop, server, device -> new FarEnd());
    int port = loop.call(() -> far.listen(name, host.hop.far())).getPort();
    try {
      queues = host.hop.addLink(profile, host.speed, port, cells.isPresent());
    } catch (IOException e) {
      loop.run(far::close);
      throw failure(e);
    }
    broadcasts = new NetemBroadcasts(loop, host.hop, queues, profile, waits);
    mix = profile.wifi().map(unused -> new ModeMix(profile, this::setCost));
    down = cells.map(it -> it.new Lane(false, profile.down(), share -> setShare(false, share)));
    up = cells.map(it -> it.new Lane(true, profile.up(), share -> setShare(true, share)));
    near = new Relays(loop, host.hop.towardsFar(port), this);
    try {
      this.address = loop.call(() -> near.listen(name, address));
    } catch (RuntimeException e) {
      change(queues::remove);
      loop.run(far::close);
      throw e;
    }
    if (profile.traces().isPresent()) {
      host.traces.play(queues, () -> connections.get() > 0 || broadcasts.isStarted());
    }
  }

  @Override
  public Throttle connect(int device) {
    return new NearEnd(device);
  }

  @Override
  public int modes() {
    return profile.modes();
  }

  @Override
  public void setMode(int device, int mode) {
    deviceModes.put(device, mode);
  }

  @Override
  public InetSocketAddress address() {
    return address;
  }

  @Override
  public void handOver(String cell) {
    loop.execute(() -> Stream.of(down, up).forEach(lane -> lane.orElseThrow().handOver(cell)));
  }

  @Override
  public void setUp(boolean isUp) {
    change(() -> queues.setUp(isUp));
    broadcasts.setUp(isUp);
  }

  @Override
  public void broadcast(byte[] datagram, Runnable taken, Consumer<byte[]> arrived) {
    change(() -> broadcasts.send(datagram.length, taken, () -> arrived.accept(datagram)));
  }

  @Override
  public Airtime airtime() {
    if (mix.isPresent()) {
      // The kernel counts only bytes, and on Wi-Fi the airtime per byte varies over time.
      return new Airtime(
          loop.call(waits::unicastAirtime) + broadcasts.airtime(), broadcasts.airtime());
    }
    // The kernel counts a packet when it leaves the queue, and broadcasts are counted on entering.
    long total = read(queues::airtime);
    return new Airtime(total, Math.min(total, broadcasts.airtime()));
  }

  @Override
  public long busyTime(boolean tls) {
    return loop.call(() -> near.busyTime(tls));
  }

  @Override
  public Traffic traffic() {
    return broadcasts.correct(read(queues::traffic));
  }

  @Override
  public void close() {
    host.traces.stop(queues);
    broadcasts.close();
    loop.run(near::close);
    change(queues::remove);
    loop.run(far::close);
  }

  private void setCost(FrameCost cost) {
    queues.wantCost(cost);
    changeLater(queues::setWantedCost);
  }

  private void setShare(boolean upward, double share) {
    changeLater(() -> queues.setShare(upward, share));
  }

  /** The old rate holds until {@code tc} is done, so that wait counts as lag. */
  private void changeLater(KernelChange change) {
    long wanted = System.nanoTime();
    host.rateSetter.execute(
        () -> {
          try {
            change.run();
            loop.noteLagSince(wanted);
          } catch (IOException e) {
            if (!host.closed.getAsBoolean()) {
              loop.fail("the link " + name + " could not change its rate", e);
            }
          }
        });
  }

  private void change(KernelChange change) {
    try {
      change.run();
    } catch (IOException e) {
      if (!host.closed.getAsBoolean()) {
        throw failure(e);
      }
    }
  }

  private <T> T read(KernelCall<T> call) {
    try {
      return call.call();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException e) {
    return new UncheckedIOException("the link " + name + " failed: " + e.getMessage(), e);
  }

  /**
   * One end of a connection. An end adds no delay, and reports the bytes in flight to the link's
   * cell.
   */
  private class End extends Throttle.None {
    private final boolean sendsUp;
    private long sent;
    private long received;

    /** Both ends of a connection share this object. */
    InFlight inFlight = new InFlight(loop.clock());

    End(boolean sendsUp) {
      this.sendsUp = sendsUp;
    }

    @Override
    public void offer(boolean upward, int bytes, LongConsumer release) {
      if (upward == sendsUp) {
        inFlight.entered(upward, bytes);
      } else {
        inFlight.left(upward, bytes);
      }
      (upward ? up : down)
          .ifPresent(
              lane -> {
                if (upward == sendsUp) {
                  sent += bytes;
                  lane.addUnderWay(bytes);
                } else {
                  received += bytes;
                  lane.delivered(bytes);
                  lane.addUnderWay(-bytes);
                }
              });
      super.offer(upward, bytes, release);
    }

    /**
     * Undoes this end's counts, so that the connection has no bytes in flight once both ends have
     * closed.
     */
    @Override
    public void close() {
      (sendsUp ? up : down).ifPresent(lane -> lane.addUnderWay(-sent));
      (sendsUp ? down : up).ifPresent(lane -> lane.addUnderWay(received));
    }
  }

  /** The server's end, which counts the bytes that have crossed the uplink. */
  private final class FarEnd extends End {
    FarEnd() {
      super(false);
    }

    @Override
    public void connected(int clientPort, int relayPort) {
      inFlight = Objects.requireNonNullElse(opening.remove(clientPort), inFlight);
    }

    @Override
    public void offer(boolean upward, int bytes, LongConsumer release) {
      if (upward) {
        waits.unicastCrossed(true, bytes, 0);
      }
      super.offer(upward, bytes, release);
    }
  }

  /** The device's end, which counts open connections and their bytes. */
  private final class NearEnd extends End {
    private final int device;
    private long total;
    private boolean requesting = true;

    NearEnd(int device) {
      super(true);
      this.device = device;
      connections.incrementAndGet();
      mix.ifPresent(it -> it.expect(loop.clock().now(), mode()));
    }

    @Override
    public void connected(int clientPort, int relayPort) {
      opening.put(relayPort, inFlight);
    }

    @Override
    public long busyTime() {
      return inFlight.busyTime();
    }

    private int mode() {
      return deviceModes.getOrDefault(device, 0);
    }

    @Override
    public void offer(boolean upward, int bytes, LongConsumer release) {
      total += bytes;
      if (!upward) {
        waits.unicastCrossed(false, bytes, mode());
        mix.ifPresent(it -> it.crossed(loop.clock().now(), mode(), bytes));
      } else if (!requesting) {
        mix.ifPresent(it -> it.expect(loop.clock().now(), mode()));
      }
      requesting = upward;
      host.idleWait.noteActivity(profile, total);
      super.offer(upward, bytes, release);
    }

    @Override
    public void close() {
      connections.decrementAndGet();
      opening.values().remove(inFlight);
      super.close();
    }
  }
}
