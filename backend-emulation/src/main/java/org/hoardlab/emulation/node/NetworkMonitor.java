package org.hoardlab.emulation.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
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
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Reach;
import org.hoardlab.protocol.control.Ready;
import org.hoardlab.protocol.control.Roster;
import org.hoardlab.protocol.control.Route;

/**
 * Pings the other nodes all through a trial. That proves beforehand that TCP and UDP get through,
 * and shows afterwards whether the real network held anything up. Any thread may call it.
 */
final class NetworkMonitor implements AutoCloseable {
  /** Serves a channel that is ready. If it throws, the channel is closed. */
  interface Handler {
    void serve() throws IOException;
  }

  /** Longer than the cluster takes to miss a dead node, which must not pass for a firewall. */
  private static final Duration PROOF = Duration.ofSeconds(15);

  private static final Duration SHORTEST_ROUND = Duration.ofMillis(20);

  /** In a large cluster, rounds are longer, so that the load on a node stays the same. */
  private static final Duration PER_PING = Duration.ofMillis(5);

  private final int self;
  private final byte[] token;
  private final WallClock time;
  private final Consumer<Reach> proven;
  private final Consumer<Throwable> faults;
  private final Selector selector = Selector.open();
  private final Map<Pinger.Target, Pinger> pingers = new LinkedHashMap<>();
  private OptionalLong proofDue = OptionalLong.empty();
  private boolean measuring;
  private boolean pinging = true;
  private volatile boolean closed;

  /**
   * Pings nobody until it has a roster.
   *
   * @param proven hears once for each roster which nodes did not answer
   */
  NetworkMonitor(Prepare orders, WallClock time, Consumer<Reach> proven, Consumer<Throwable> faults)
      throws IOException {
    self = orders.getNode();
    token = orders.getToken().getBytes(UTF_8);
    this.time = time;
    this.proven = proven;
    this.faults = faults;
    Thread thread = new Thread(this::serve, "hoardlab-pings");
    thread.setDaemon(true);
    thread.start();
  }

  /** Answers pings at that address, and notes the ports. */
  synchronized void listen(InetAddress address, Ready.Builder ready) throws IOException {
    new EchoServer(selector, address, token).addTo(ready);
    selector.wakeup();
  }

  /** The orchestrator's node sends and hears no broadcasts, so it needs no UDP. */
  synchronized void follow(Roster roster) {
    Set<Pinger.Target> targets = new LinkedHashSet<>();
    roster
        .getNodesMap()
        .forEach(
            (node, entry) -> {
              Ready peer = entry.getReady();
              if (node != self && peer.hasTcpEcho()) {
                targets.add(
                    new Pinger.Target(
                        node, Route.Protocol.TCP, Endpoints.socket(peer.getTcpEcho())));
                if (self != 0) {
                  targets.add(
                      new Pinger.Target(
                          node, Route.Protocol.UDP, Endpoints.socket(peer.getUdpEcho())));
                }
              }
            });
    pingers.values().stream().filter(it -> !targets.contains(it.target)).forEach(Pinger::close);
    pingers.keySet().retainAll(targets);
    targets.forEach(
        target ->
            pingers.computeIfAbsent(target, unused -> Pinger.of(target, selector, time, token)));
    proofDue = OptionalLong.of(System.nanoTime() + PROOF.toNanos());
    selector.wakeup();
  }

  /** Records delays from now on. */
  synchronized void measure() {
    measuring = true;
  }

  /** Stops pinging, and tells what the pings have shown. Others' pings are still answered. */
  synchronized List<Route> finish() {
    pinging = false;
    return pingers.values().stream().map(Pinger::route).toList();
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
        checkProof();
        selector.select(
            this::handle, isIdle() ? 0 : Math.max(1, (nextRound - System.nanoTime()) / 1_000_000));
      }
      for (SelectionKey key : selector.keys()) {
        key.channel().close();
      }
    } catch (IOException | RuntimeException e) {
      faults.accept(e);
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

  private synchronized void checkProof() {
    if (proofDue.isPresent()) {
      List<Pinger> silent = pingers.values().stream().filter(it -> !it.wasAnswered()).toList();
      if (silent.isEmpty() || System.nanoTime() > proofDue.getAsLong()) {
        proofDue = OptionalLong.empty();
        proven.accept(
            Reach.newBuilder().addAllBlocked(silent.stream().map(Pinger::route).toList()).build());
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
