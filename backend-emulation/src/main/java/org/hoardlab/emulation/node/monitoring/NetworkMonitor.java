package org.hoardlab.emulation.node.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.hoardlab.emulation.cluster.Endpoints;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.protocol.control.PeerList;
import org.hoardlab.protocol.control.PingResult;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Reachability;
import org.hoardlab.protocol.control.Ready;

/**
 * Pings the other nodes throughout a trial. The pings prove beforehand that TCP and UDP get
 * through, and show afterwards whether the real network delayed any traffic. This class is
 * thread-safe.
 */
public final class NetworkMonitor implements AutoCloseable {
  /** Serves a channel that is ready. If the handler throws, the channel is closed. */
  interface Handler {
    void serve() throws IOException;
  }

  /**
   * How long a node has to answer its first ping. The cluster detects a dead node sooner, so a
   * node's death is not blamed on a firewall.
   */
  private static final Duration FIRST_ANSWER_TIMEOUT = Duration.ofSeconds(15);

  private static final Duration SHORTEST_ROUND = Duration.ofMillis(20);

  /**
   * The time per target in a round of pings. Rounds grow with the cluster, so the load on a node
   * stays constant.
   */
  private static final Duration PER_PING = Duration.ofMillis(5);

  private final int self;
  private final boolean reachesNoNode;
  private final byte[] token;
  private final ScaledClock time;
  private final Consumer<Reachability> tested;
  private final Consumer<Throwable> failures;
  private final Selector selector = Selector.open();
  private final Map<Pinger.Target, Pinger> pingers = new LinkedHashMap<>();
  private OptionalLong testDeadline = OptionalLong.empty();
  private boolean measuring;
  private boolean pinging = true;
  private volatile boolean closed;

  /**
   * Starts to ping only after {@link #setPeers}.
   *
   * @param tested is told, once for each peer list, which nodes did not answer
   */
  public NetworkMonitor(
      Prepare setup, ScaledClock time, Consumer<Reachability> tested, Consumer<Throwable> failures)
      throws IOException {
    self = setup.getNode();
    reachesNoNode = self == 0 && setup.getTunnelled();
    token = setup.getToken().getBytes(UTF_8);
    this.time = time;
    this.tested = tested;
    this.failures = failures;
    Thread thread = new Thread(this::serve, "hoardlab-pings");
    thread.setDaemon(true);
    thread.start();
  }

  /** Starts the echo server, and adds its endpoints to the message. */
  public synchronized void listen(HostSockets sockets, Ready.Builder ready) throws IOException {
    new EchoServer(selector, sockets, token).addTo(ready);
    selector.wakeup();
  }

  /**
   * Sets the nodes to ping. The orchestrator's node neither sends nor receives broadcasts, so it
   * pings by TCP only.
   */
  public synchronized void setPeers(PeerList peers) {
    Set<Pinger.Target> targets = new LinkedHashSet<>();
    peers
        .getNodesMap()
        .forEach(
            (node, entry) -> {
              Ready peer = entry.getReady();
              if (node != self && peer.hasTcpEcho() && !reachesNoNode) {
                targets.add(
                    new Pinger.Target(
                        node, PingResult.Protocol.TCP, Endpoints.socket(peer.getTcpEcho())));
                if (self != 0) {
                  targets.add(
                      new Pinger.Target(
                          node, PingResult.Protocol.UDP, Endpoints.socket(peer.getUdpEcho())));
                }
              }
            });
    pingers.values().stream().filter(it -> !targets.contains(it.target)).forEach(Pinger::close);
    pingers.keySet().retainAll(targets);
    targets.forEach(
        target ->
            pingers.computeIfAbsent(target, unused -> Pinger.of(target, selector, time, token)));
    testDeadline = OptionalLong.of(System.nanoTime() + FIRST_ANSWER_TIMEOUT.toNanos());
    selector.wakeup();
  }

  /** Records delays from now on. */
  public synchronized void measure() {
    measuring = true;
  }

  /** Stops pinging, and returns the results. Pings from other nodes are still answered. */
  public synchronized List<PingResult> finish() {
    pinging = false;
    return pingers.values().stream().map(Pinger::result).toList();
  }

  @Override
  public void close() {
    closed = true;
    selector.wakeup();
  }

  private void serve() {
    try (selector) {
      for (long nextRound = System.nanoTime(); !closed; ) {
        if (System.nanoTime() >= nextRound) {
          nextRound = System.nanoTime() + pingAll();
        }
        reportIfTested();
        selector.select(
            this::handle, isIdle() ? 0 : Math.max(1, (nextRound - System.nanoTime()) / 1_000_000));
      }
      for (SelectionKey key : selector.keys()) {
        key.channel().close();
      }
    } catch (IOException | RuntimeException e) {
      failures.accept(e);
    }
  }

  private synchronized boolean isIdle() {
    return !pinging || pingers.isEmpty();
  }

  /** Returns the nanoseconds until the next round. */
  private synchronized long pingAll() {
    if (pinging) {
      for (Pinger pinger : pingers.values()) {
        if (measuring) {
          pinger.measure();
        }
        pinger.ping();
      }
    }
    return Math.max(SHORTEST_ROUND.toNanos(), PER_PING.toNanos() * pingers.size());
  }

  private synchronized void reportIfTested() {
    if (testDeadline.isPresent()) {
      List<Pinger> unanswered = pingers.values().stream().filter(it -> !it.wasAnswered()).toList();
      if (unanswered.isEmpty() || System.nanoTime() > testDeadline.getAsLong()) {
        testDeadline = OptionalLong.empty();
        tested.accept(
            Reachability.newBuilder()
                .addAllBlocked(unanswered.stream().map(Pinger::result).toList())
                .build());
      }
    }
  }

  private synchronized void handle(SelectionKey key) {
    try {
      ((Handler) key.attachment()).serve();
    } catch (IOException broken) {
      try {
        key.channel().close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
