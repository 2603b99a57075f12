package org.hoardlab.link.shaper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.HdrHistogram.Histogram;
import org.hoardlab.link.Airtime;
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
        loop.call(() -> new RelayListener(loop, name, hop.far(), server, () -> new FarEnd(waits)));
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
        waits.unicastCrossed(true, bytes);
      }
      super.offer(upward, bytes, release);
    }
  }

  private final class NetemLink implements ShapedLink {
    private final String name;
    private final LinkProfile profile;
    private final LinkQueues queues;
    private final QueueWait waits;
    private final RelayListener far;
    private final RelayListener near;
    private final NetemBroadcasts broadcasts;
    private final AtomicInteger connections = new AtomicInteger();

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
      InetSocketAddress across = hop.towardsFar(far.address().getPort());
      near = loop.call(() -> new RelayListener(loop, name, address, across, NearEnd::new));
      if (profile.traces().isPresent()) {
        traces.play(queues, () -> connections.get() > 0 || broadcasts.isStarted());
      }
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
      private long total;

      NearEnd() {
        connections.incrementAndGet();
      }

      @Override
      public void offer(boolean upward, int bytes, LongConsumer release) {
        total += bytes;
        if (!upward) {
          waits.unicastCrossed(false, bytes);
        }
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
