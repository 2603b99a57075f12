package org.hoardlab.emulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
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
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.emulation.node.Worlds;
import org.hoardlab.link.shaper.ShaperChoice;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.protocol.control.Mark;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.units.Unit;

/** A cluster whose nodes have all joined and agree on a shaper. */
public final class Testbed implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(50);

  /** How long a silent node is waited for where no scenario says. */
  private static final Duration SILENCE = Duration.ofMinutes(1);

  /** How long a node gets to try netem. */
  private static final Duration PROBING = Duration.ofMinutes(2);

  private final int nodes;
  private final Console console;
  private final NodeRegistry roll;
  private final Node own;
  private final Closer parts;
  private final List<String> warnings = new ArrayList<>();
  private boolean netem;

  /**
   * Waits for the nodes, and takes over the fleet.
   *
   * @param experiment which remote nodes are sent
   * @param worlds for the nodes in this JVM
   */
  Testbed(
      NodeLauncher fleet,
      int nodes,
      ShaperChoice shaper,
      Console console,
      Optional<Experiment> experiment,
      Worlds worlds)
      throws IOException {
    this.nodes = nodes;
    this.console = console;
    netem = shaper != ShaperChoice.USERSPACE;
    try (Closer made = new Closer()) {
      Workspace folder = Workspace.temporary();
      made.add(folder::close);
      made.add(fleet::close);
      Member member = new Member(fleet.meeting());
      made.add(member::close);
      roll = new NodeRegistry(member, nodes, experiment, console.tell());
      made.add(roll::dismiss);
      Hello hello =
          Hello.newBuilder().setIdentity(NodeRegistry.OWN).setHost("the orchestrator's").build();
      own = new Node(member, member.address(), hello, folder.path(), worlds);
      made.add(own::close);
      fleet.summon(member.socketAddress(), nodes, folder.path(), worlds);
      gather(fleet, shaper);
      roll.seal();
      parts = made.move();
    }
  }

  /** A testbed of one node and no scenario, which answers queries. */
  public static Testbed ofOneNode(NodeLauncher fleet, ShaperChoice shaper, Console console)
      throws IOException {
    return new Testbed(
        fleet,
        1,
        shaper,
        console,
        Optional.empty(),
        (orders, plugins) -> {
          throw new IllegalStateException("there is no scenario");
        });
  }

  public boolean usesNetem() {
    return netem;
  }

  /** What shapes the links, as the results name it. */
  public String shaper() {
    return netem ? "netem" : "userspace";
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Asks a node and waits for its response, between trials. */
  public Response askAndWait(int node, Query.Builder query) {
    CompletableFuture<Response> response = ask(node, query);
    for (long heard = System.nanoTime(); !response.isDone(); ) {
      console.stopIfInterrupted();
      boolean died = roll.poll(POLL).filter(new NodeRegistry.News.Lost(node)::equals).isPresent();
      heard = roll.isMissing(node) ? heard : System.nanoTime();
      if (died || System.nanoTime() - heard > SILENCE.toNanos()) {
        throw new IllegalStateException(roll.name(node) + " was lost");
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

  /** Any thread may call this. */
  CompletableFuture<Response> ask(int node, Query.Builder query) {
    return own.ask(roll.courierOf(node), query);
  }

  int nodes() {
    return nodes;
  }

  NodeRegistry roll() {
    return roll;
  }

  private void gather(NodeLauncher fleet, ShaperChoice shaper) throws IOException {
    long began = System.nanoTime();
    Map<Integer, CompletableFuture<?>> probes = new TreeMap<>();
    while (!roll.isSeated(0)
        || probes.size() < nodes
        || present() < nodes
        || !probes.values().stream().allMatch(CompletableFuture::isDone)) {
      console.stopIfInterrupted();
      fleet.check();
      NodeRegistry.News news = roll.poll(POLL).orElse(null);
      if (news instanceof NodeRegistry.News.Came came && came.node() > 0) {
        fleet.joined(roll.name(came.node()));
        probes.put(
            came.node(),
            netem
                ? ask(came.node(), Query.newBuilder().setNetem(Mark.getDefaultInstance()))
                    .orTimeout(PROBING.toSeconds(), TimeUnit.SECONDS)
                : CompletableFuture.allOf());
      } else if (news instanceof NodeRegistry.News.Lost lost) {
        probes.remove(lost.node());
      }
      probes.forEach((node, probe) -> heed(node, probe, shaper));
      long there = present();
      if (there < nodes && System.nanoTime() - began > fleet.patience().toNanos()) {
        throw new IllegalStateException(
            there
                + " of "
                + nodes
                + " nodes joined within "
                + Unit.TIME.format(fleet.patience().toNanos())
                + "; "
                + fleet.advice());
      }
    }
  }

  private long present() {
    return IntStream.rangeClosed(1, nodes).filter(node -> !roll.isMissing(node)).count();
  }

  /** All nodes use the same shaper, so one that lacks netem decides. */
  private void heed(int node, CompletableFuture<?> probe, ShaperChoice shaper) {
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
        + roll.name(node)
        + ", "
        + (cause instanceof TimeoutException
            ? "trying netem took more than " + Unit.TIME.format(PROBING.toNanos())
            : cause.getMessage());
  }
}
