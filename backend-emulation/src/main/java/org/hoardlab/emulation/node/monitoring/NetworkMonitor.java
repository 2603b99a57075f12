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
 * Pings the other nodes all through a trial. That proves beforehand that TCP and UDP get through,
 * and shows afterwards whether the real network held anything up. Any thread may call it.
 */
public final class NetworkMonitor implements AutoCloseable {
  /** Serves a channel that is ready. If it throws, the channel is closed. */
  interface Handler {
    void serve() throws IOException;
  }

  /**
   * How long a node gets to answer its first ping. That is longer than the cluster takes to notice
   * a dead node, so that a death is not blamed on a firewall.
   */
  private static final Duration FIRST_ANSWER_TIMEOUT = Duration.ofSeconds(15);

  private static final Duration SHORTEST_ROUND = Duration.ofMillis(20);

  /** In a large cluster, rounds are longer, so that the load on a node stays the same. */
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
   * Pings nobody until it has a peer list.
   *
   * @param tested hears once for each peer list which nodes did not answer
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

  /** Answers pings there, and notes the ports. */
  public synchronized void listen(HostSockets sockets, Ready.Builder ready) throws IOException {
    new EchoServer(selector, sockets, token).addTo(ready);
    selector.wakeup();
  }

  /** The orchestrator's node sends and hears no broadcasts, so it needs no UDP. */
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

  /** Stops pinging, and tells what the pings have shown. Others' pings are still answered. */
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
