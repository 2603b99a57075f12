package org.hoardlab.link.shaper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.link.CellLoad;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.netem.Hop;
import org.hoardlab.random.Seed;

/**
 * Shapes with the kernel's netem and its real TCP. A connection is relayed from the link's address
 * across a private {@link Hop}, and from there to the server, so no interface that carries anything
 * else is shaped. The kernel draws loss and jitter by itself, and takes no seed.
 */
public final class NetemShaper implements Shaper {
  private final NetemLink.Host host;
  private final Hop hop;
  private final SocketLoop loop;
  private final TracePlayer traces;
  private final TcpIdleWait idleWait;

  /** Runs the blocking calls of {@code tc} that change links' rates, off the loop's thread. */
  private final ExecutorService rateSetter =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "rates");
            thread.setDaemon(true);
            return thread;
          });

  private volatile boolean closed;

  private NetemShaper(Hop hop, ScenarioTime time) {
    this.hop = hop;
    loop = new SocketLoop(time);
    traces = new TracePlayer(hop, time, loop);
    idleWait = new TcpIdleWait(loop, time.speed());
    host = new NetemLink.Host(loop, hop, time.speed(), traces, idleWait, rateSetter, () -> closed);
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
    return new NetemLink(host, name, profile, server, address, Optional.empty());
  }

  @Override
  public CellularLinks cellular(Map<String, BackgroundLoad> loads, InetSocketAddress server) {
    NetemCells cells = new NetemCells(loads, loop.clock());
    return new CellularLinks() {
      @Override
      public ShapedLink open(String name, LinkProfile profile, Seed seed) {
        return new NetemLink(
            host,
            name,
            profile,
            server,
            Sockets.anyLoopbackPort(),
            loads.isEmpty() ? Optional.empty() : Optional.of(cells));
      }

      @Override
      public Map<String, List<CellLoad.Interval>> use() {
        return loop.call(cells::use);
      }
    };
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
      rateSetter.shutdown();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
