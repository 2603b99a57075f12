package org.hoardlab.emulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.link.shaper.ShaperChoice;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.Closer;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.web.Protocol;
import org.jspecify.annotations.Nullable;

/** The nodes for one emulated trial at a time. */
final class Team implements WorldSource {
  private static final int HEADROOM = 768 << 20;

  private final ClusterController controller;
  private final Duration pluginTimeout;
  private final Set<Integer> dryRuns = new HashSet<>();
  private @Nullable Testbed testbed;
  private volatile @Nullable World world;
  private int trials;

  Team(ClusterController controller, Duration pluginTimeout) {
    this.controller = controller;
    this.pluginTimeout = pluginTimeout;
  }

  /** Waits for the nodes to join, and warms up their JVMs with a dry run. */
  void assemble(int index, ShaperChoice shaper, Console console) throws IOException {
    testbed = new Testbed(controller, index, shaper, console, this, new Closer());
    TrialEnd verdict = dryRun(DryRun.INDEX, console.interrupted());
    console.stopIfInterrupted();
    if (!verdict.complete()) {
      throw new IllegalStateException(verdict.warnings().get(0));
    }
  }

  Testbed testbed() {
    return requireNonNull(testbed);
  }

  @Override
  public World of(Prepare setup, PluginGuard plugins) {
    return requireNonNull(world);
  }

  TrialEnd run(Prepare.Builder setup, World trial, TrialSink sink) {
    List<Integer> needed = DryRun.neededBy(trial).stream().filter(dryRuns::add).toList();
    for (int dry : needed) {
      TrialEnd verdict = dryRun(dry, sink::isCancelled);
      if (!verdict.complete()) {
        return verdict;
      }
    }
    if (!needed.isEmpty()) {
      growHeap();
    }
    return play(setup, trial, sink);
  }

  /**
   * Makes room for a trial that allocates much. Threads wait while the JVM takes new memory from
   * the operating system, on a virtual machine for up to 4 ms a megabyte, and that must not delay a
   * measured transfer.
   */
  private static void growHeap() {
    int unused = new byte[(int) Math.min(HEADROOM, Runtime.getRuntime().maxMemory() / 8)].length;
    System.gc();
  }

  void close() throws IOException {
    if (testbed != null) {
      testbed.close();
    }
  }

  private TrialEnd play(Prepare.Builder setup, World trial, TrialSink sink) {
    world = trial;
    Testbed nodes = testbed();
    setup
        .setToken(UUID.randomUUID().toString())
        .setSendState(sink.wantsState())
        .setNodes(nodes.nodes())
        .setNetem(nodes.usesNetem())
        .setPluginTimeout(pluginTimeout.toNanos())
        .setNodeTimeout(trial.scenario().cluster().nodeTimeout().toNanos())
        .putAllNamedNodes(controller.demand.named())
        .setTunnelled(controller.launcher.isTunnelled());
    IntStream.rangeClosed(1, nodes.nodes())
        .forEach(node -> setup.addCores(nodes.registry().helloOf(node).getCores()));
    if (trial.protocols().stream().anyMatch(Protocol::usesTls)) {
      setup.setWebCredentials(Credentials.forTheWeb().text());
    }
    return new TrialCoordinator(
            nodes.registry(), controller.launcher, ++trials, setup.build(), trial, sink)
        .run();
  }

  private TrialEnd dryRun(int index, BooleanSupplier cancelled) {
    TrialSink nowhere =
        new TrialSink() {
          @Override
          public void record(Measurement measurement) {}

          @Override
          public boolean isCancelled() {
            return cancelled.getAsBoolean();
          }
        };
    return play(
        Prepare.newBuilder().setIndex(index).setSpeed(1),
        DryRun.world(index, testbed().nodes()),
        nowhere);
  }
}
