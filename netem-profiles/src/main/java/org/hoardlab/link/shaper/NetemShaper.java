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
import org.hoardlab.link.netem.Lane;
import org.hoardlab.random.Seed;

/**
 * Shapes with the kernel's netem and its real TCP. A connection is relayed from the link's entrance
 * across a private {@link Hop}, and from there to the server, so no interface that carries anything
 * else is shaped. The kernel draws loss and jitter by itself, and takes no seed.
 */
public final class NetemShaper implements Shaper {
  private final ScenarioTime time;
  private final Hop hop;
  private final SocketLoop loop;
  private final TracePlayer traces;
  private final Settling settling;
  private volatile boolean closed;

  private NetemShaper(Hop hop, ScenarioTime time) {
    this.time = time;
    this.hop = hop;
    loop = new SocketLoop(time);
    traces = new TracePlayer(hop, time, loop);
    settling = new Settling(loop, time.speed());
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
      InetSocketAddress entrance) {
    QueueWait waits = new QueueWait(profile, time.speed());
    Entrance far =
        loop.call(() -> new Entrance(loop, name, hop.far(), server, () -> new FarEnd(waits)));
    try {
      Lane lane = hop.addLane(profile, time.speed(), far.address().getPort());
      try {
        return new NetemLink(name, profile, lane, waits, far, entrance);
      } catch (RuntimeException e) {
        lane.remove();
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
  public long settledAt() {
    return settling.settledAt();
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

  /** Holds nothing back, but tells of what has come up the link. */
  private static final class FarEnd extends Passage.Open {
    private final QueueWait waits;

    FarEnd(QueueWait waits) {
      this.waits = waits;
    }

    @Override
    public void enter(boolean upward, int bytes, LongConsumer release) {
      if (upward) {
        waits.unicastCrossed(true, bytes);
      }
      super.enter(upward, bytes, release);
    }
  }

  private final class NetemLink implements ShapedLink {
    private final String name;
    private final LinkProfile profile;
    private final Lane lane;
    private final QueueWait waits;
    private final Entrance far;
    private final Entrance near;
    private final NetemBroadcasts broadcasts;
    private final AtomicInteger connections = new AtomicInteger();

    NetemLink(
        String name,
        LinkProfile profile,
        Lane lane,
        QueueWait waits,
        Entrance far,
        InetSocketAddress entrance) {
      this.name = name;
      this.profile = profile;
      this.lane = lane;
      this.waits = waits;
      this.far = far;
      broadcasts = new NetemBroadcasts(loop, hop, lane, profile, waits);
      InetSocketAddress across = hop.towardsFar(far.address().getPort());
      near = loop.call(() -> new Entrance(loop, name, entrance, across, Watched::new));
      if (profile.traces().isPresent()) {
        traces.play(lane, () -> connections.get() > 0 || broadcasts.isStarted());
      }
    }

    @Override
    public InetSocketAddress entrance() {
      return near.address();
    }

    @Override
    public void setUp(boolean up) {
      change(() -> lane.setUp(up));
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
      long total = read(lane::airtime);
      return new Airtime(total, Math.min(total, broadcasts.airtime()));
    }

    @Override
    public Traffic traffic() {
      return broadcasts.correct(read(lane::traffic));
    }

    @Override
    public void close() {
      traces.stop(lane);
      broadcasts.close();
      loop.run(near::close);
      change(lane::remove);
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

    /** Holds nothing back, but tells of the connection's life. */
    private final class Watched extends Passage.Open {
      private long total;

      Watched() {
        connections.incrementAndGet();
      }

      @Override
      public void enter(boolean upward, int bytes, LongConsumer release) {
        total += bytes;
        if (!upward) {
          waits.unicastCrossed(false, bytes);
        }
        settling.noteActivity(profile, total);
        super.enter(upward, bytes, release);
      }

      @Override
      public void close() {
        connections.decrementAndGet();
      }
    }
  }
}
