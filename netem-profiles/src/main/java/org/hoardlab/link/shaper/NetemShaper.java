package org.hoardlab.link.shaper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.HdrHistogram.Histogram;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.FrameCost;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.netem.Hop;
import org.hoardlab.link.netem.LinkQueues;
import org.hoardlab.random.Seed;

/**
 * Shapes with the kernel's netem and its real TCP. A connection is relayed from the link's address
 * across a private {@link Hop}, and from there to the server, so no interface that carries anything
 * else is shaped. The kernel draws loss and jitter by itself, and takes no seed.
 */
public final class NetemShaper implements Shaper {
  private final ScenarioTime time;
  private final Hop hop;
  private final SocketLoop loop;
  private final TracePlayer traces;
  private final TcpIdleWait idleWait;

  /** Waits for {@code tc} as Wi-Fi links change their cost, so that the loop need not. */
  private final ExecutorService costSetter =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "frame costs");
            thread.setDaemon(true);
            return thread;
          });

  private volatile boolean closed;

  private NetemShaper(Hop hop, ScenarioTime time) {
    this.time = time;
    this.hop = hop;
    loop = new SocketLoop(time);
    traces = new TracePlayer(hop, time, loop);
    idleWait = new TcpIdleWait(loop, time.speed());
  }

  /**
   * Starts a shaper in this process's network namespace.
   *
   * @param run labels its interfaces, so that {@link Leftover} finds them if the process is killed
   * @throws NetemUnavailableException with the cause and the remedy
   */
  public static NetemShaper start(String run, ScenarioTime time) {
    return new NetemShaper(Hop.create(run), time);
  }

  /** The interface on which {@code tc -s qdisc show dev} lists the links' queues. */
  public String device() {
    return hop.device();
  }

  @Override
  public String name() {
    return "netem";
  }

  @Override
  public ShapedLink open(
      String name,
      LinkProfile profile,
      Seed seed,
      InetSocketAddress server,
      InetSocketAddress address) {
    QueueWait waits = new QueueWait(profile, time.speed());
    RelayListener far =
        loop.call(
            () -> new RelayListener(loop, name, hop.far(), server, device -> new FarEnd(waits)));
    try {
      LinkQueues queues = hop.addLink(profile, time.speed(), far.address().getPort());
      try {
        return new NetemLink(name, profile, queues, waits, far, address);
      } catch (RuntimeException e) {
        queues.remove();
        loop.run(far::close);
        throw e;
      }
    } catch (IOException e) {
      loop.run(far::close);
      throw failure(name, e);
    }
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
    return idleWait.earliestJump();
  }

  @Override
  public void close() {
    closed = true;
    traces.close();
    try (hop) {
      loop.close();
      costSetter.shutdown();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static UncheckedIOException failure(String link, IOException e) {
    return new UncheckedIOException("the link " + link + " failed: " + e.getMessage(), e);
  }

  private interface KernelCall<T> {
    T call() throws IOException;
  }

  private interface KernelChange {
    void run() throws IOException;
  }

  /**
   * The server's end of a connection. It delays nothing, and counts the bytes that have come up.
   */
  private static final class FarEnd extends Throttle.None {
    private final QueueWait waits;

    FarEnd(QueueWait waits) {
      this.waits = waits;
    }

    @Override
    public void offer(boolean upward, int bytes, LongConsumer release) {
      if (upward) {
        waits.unicastCrossed(true, bytes, 0);
      }
      super.offer(upward, bytes, release);
    }
  }

  private final class NetemLink implements ShapedLink, Clients {
    private final String name;
    private final LinkProfile profile;
    private final LinkQueues queues;
    private final QueueWait waits;
    private final RelayListener far;
    private final RelayListener near;
    private final NetemBroadcasts broadcasts;
    private final AtomicInteger connections = new AtomicInteger();
    private final Map<Integer, Integer> deviceModes = new HashMap<>();
    private final Optional<ModeMix> mix;

    NetemLink(
        String name,
        LinkProfile profile,
        LinkQueues queues,
        QueueWait waits,
        RelayListener far,
        InetSocketAddress address) {
      this.name = name;
      this.profile = profile;
      this.queues = queues;
      this.waits = waits;
      this.far = far;
      broadcasts = new NetemBroadcasts(loop, hop, queues, profile, waits);
      mix = profile.wifi().map(unused -> new ModeMix(profile, this::setCost));
      InetSocketAddress across = hop.towardsFar(far.address().getPort());
      near = loop.call(() -> new RelayListener(loop, name, address, across, this));
      if (profile.traces().isPresent()) {
        traces.play(queues, () -> connections.get() > 0 || broadcasts.isStarted());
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
      return near.address();
    }

    @Override
    public void setUp(boolean up) {
      change(() -> queues.setUp(up));
      broadcasts.setUp(up);
    }

    @Override
    public void broadcast(byte[] datagram, Runnable taken, Consumer<byte[]> arrived) {
      change(() -> broadcasts.send(datagram.length, taken, () -> arrived.accept(datagram)));
    }

    @Override
    public Airtime airtime() {
      if (mix.isPresent()) {
        // The kernel counts bytes, and their cost has changed all the while.
        return new Airtime(
            loop.call(waits::unicastAirtime) + broadcasts.airtime(), broadcasts.airtime());
      }
      // The kernel counts a packet when it leaves the queue, and broadcasts are counted on
      // entering.
      long total = read(queues::airtime);
      return new Airtime(total, Math.min(total, broadcasts.airtime()));
    }

    @Override
    public Traffic traffic() {
      return broadcasts.correct(read(queues::traffic));
    }

    @Override
    public void close() {
      traces.stop(queues);
      broadcasts.close();
      loop.run(near::close);
      change(queues::remove);
      loop.run(far::close);
    }

    private void setCost(FrameCost cost) {
      queues.wantCost(cost);
      costSetter.execute(
          () -> {
            try {
              queues.setWantedCost();
            } catch (IOException e) {
              if (!closed) {
                loop.fail("the link " + name + " could not change its rate", e);
              }
            }
          });
    }

    private void change(KernelChange change) {
      try {
        change.run();
      } catch (IOException e) {
        if (!closed) {
          throw failure(name, e);
        }
      }
    }

    private <T> T read(KernelCall<T> call) {
      try {
        return call.call();
      } catch (IOException e) {
        throw failure(name, e);
      }
    }

    /**
     * The device's end of a connection. It delays nothing, and counts open connections and their
     * bytes.
     */
    private final class NearEnd extends Throttle.None {
      private final int device;
      private long total;
      private boolean requesting = true;

      NearEnd(int device) {
        this.device = device;
        connections.incrementAndGet();
        mix.ifPresent(it -> it.expect(loop.clock().now(), mode()));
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
        idleWait.noteActivity(profile, total);
        super.offer(upward, bytes, release);
      }

      @Override
      public void close() {
        connections.decrementAndGet();
      }
    }
  }
}
