package org.hoardlab.emulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.link.shaper.ShaperChoice;
import org.hoardlab.protocol.control.Empty;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;
import org.hoardlab.run.Closer;
import org.hoardlab.units.Unit;

/** A team of nodes that have all joined and agree on a shaper. */
public final class Testbed implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(50);

  /** How long to wait for an unreachable node when no scenario sets the timeout. */
  private static final Duration NODE_TIMEOUT = Duration.ofMinutes(1);

  /** How long a node has to test whether netem works. */
  private static final Duration NETEM_TEST_TIMEOUT = Duration.ofMinutes(2);

  private final int nodes;
  private final Console console;
  private final NodeRegistry registry;
  private final Map<String, Integer> reserved;
  private final Node own;
  private final Closer parts;
  private final List<String> warnings = new ArrayList<>();
  private boolean netem;

  /**
   * Waits for the nodes of that team.
   *
   * @param worlds the worlds for the orchestrator's own node
   * @param owned resources that are closed with the testbed
   */
  Testbed(
      ClusterController controller,
      int team,
      ShaperChoice shaper,
      Console console,
      WorldSource worlds,
      Closer owned)
      throws IOException {
    nodes = controller.demand.teamSize();
    this.console = console;
    netem = shaper != ShaperChoice.USERSPACE;
    registry = controller.team(team);
    reserved = controller.reserved;
    try (Closer made = owned.move()) {
      Member member = controller.member;
      own =
          new Node(
              member,
              HostSockets.at(InetAddress.getLoopbackAddress()),
              member.address(),
              registry.ownHello(),
              controller.folder.resolve("team-" + team),
              worlds);
      made.add(own::close);
      awaitNodes(controller.launcher, shaper);
      registry.fixNodeNumbers();
      parts = made.move();
    }
  }

  /**
   * A testbed of one node and no scenario, for queries only. Closing the testbed closes the
   * launcher.
   */
  public static Testbed ofOneNode(NodeLauncher launcher, ShaperChoice shaper, Console console)
      throws IOException {
    WorldSource none =
        (setup, plugins) -> {
          throw new IllegalStateException("there is no scenario");
        };
    try (Closer made = new Closer()) {
      ClusterController controller =
          new ClusterController(
              launcher, new ClusterController.Demand(1, 1, Map.of(), Optional.empty()), console);
      made.add(controller::close);
      controller.launch(1, none);
      return new Testbed(controller, 0, shaper, console, none, made);
    }
  }

  public boolean usesNetem() {
    return netem;
  }

  /** The shaper's name, as written in the results. */
  public String shaper() {
    return netem ? "netem" : "userspace";
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Asks a node and waits for its response, between trials. */
  public Response askAndWait(int node, Query.Builder query) {
    CompletableFuture<Response> response = ask(node, query);
    for (long lastReachable = System.nanoTime(); !response.isDone(); ) {
      console.stopIfInterrupted();
      boolean died = registry.poll(POLL).filter(new NodeEvent.Lost(node)::equals).isPresent();
      lastReachable = registry.isMissing(node) ? lastReachable : System.nanoTime();
      if (died || System.nanoTime() - lastReachable > NODE_TIMEOUT.toNanos()) {
        throw new IllegalStateException(registry.name(node) + " was lost");
      }
    }
    try {
      return response.join();
    } catch (CompletionException e) {
      throw new IllegalStateException(failureOf(node, e), e);
    }
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  /** Sends a query to a node. Any thread may call this method. */
  CompletableFuture<Response> ask(int node, Query.Builder query) {
    return own.ask(registry.channelOf(node), query);
  }

  int nodes() {
    return nodes;
  }

  NodeRegistry registry() {
    return registry;
  }

  private void awaitNodes(NodeLauncher launcher, ShaperChoice shaper) throws IOException {
    long began = System.nanoTime();
    Map<Integer, CompletableFuture<?>> probes = new TreeMap<>();
    while (!registry.isRegistered(0)
        || probes.size() < nodes
        || present() < nodes
        || !probes.values().stream().allMatch(CompletableFuture::isDone)) {
      console.stopIfInterrupted();
      launcher.check();
      NodeEvent event = registry.poll(POLL).orElse(null);
      if (event instanceof NodeEvent.Registered registered && registered.node() > 0) {
        launcher.joined(registry.name(registered.node()));
        probes.put(
            registered.node(),
            netem
                ? ask(registered.node(), Query.newBuilder().setNetem(Empty.getDefaultInstance()))
                    .orTimeout(NETEM_TEST_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                : CompletableFuture.allOf());
      } else if (event instanceof NodeEvent.Lost lost) {
        probes.remove(lost.node());
      }
      probes.forEach((node, probe) -> chooseShaper(node, probe, shaper));
      long there = present();
      if (there < nodes && System.nanoTime() - began > launcher.joinTimeout().toNanos()) {
        throw new IllegalStateException(
            there
                + " of "
                + nodes
                + " nodes joined within "
                + Unit.TIME.format(launcher.joinTimeout().toNanos())
                + awaited()
                + "; "
                + launcher.advice());
      }
    }
  }

  private String awaited() {
    List<String> names =
        reserved.keySet().stream()
            .filter(name -> registry.isMissing(requireNonNull(reserved.get(name))))
            .toList();
    return names.isEmpty() ? "" : ", and cluster.place needs " + String.join(", ", names);
  }

  private long present() {
    return IntStream.rangeClosed(1, nodes).filter(node -> !registry.isMissing(node)).count();
  }

  /**
   * Acts on a node's test of netem. All nodes use the same shaper, so if any node lacks netem, no
   * node uses netem.
   */
  private void chooseShaper(int node, CompletableFuture<?> probe, ShaperChoice shaper) {
    try {
      probe.getNow(null);
    } catch (CompletionException e) {
      if (shaper == ShaperChoice.NETEM) {
        throw new IllegalStateException(failureOf(node, e), e);
      } else if (netem) {
        netem = false;
        warnings.add("using the user-space shaper, because " + failureOf(node, e));
      }
    }
  }

  private String failureOf(int node, CompletionException e) {
    Throwable cause = requireNonNull(e.getCause());
    return "on "
        + registry.name(node)
        + ", "
        + (cause instanceof TimeoutException
            ? "trying netem took more than " + Unit.TIME.format(NETEM_TEST_TIMEOUT.toNanos())
            : cause.getMessage());
  }
}
