package org.hoardlab.emulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.link.shaper.ShaperChoice;
import org.hoardlab.protocol.control.Empty;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.Backend;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.web.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * Runs trials on the nodes of an Akka cluster, one after another, with real bytes on shaped links.
 */
public final class Emulation implements Backend {
  private final Experiment experiment;
  private final double speed;
  private final Duration pluginTimeout;
  private final Testbed testbed;
  private final Closer parts;
  private volatile @Nullable World world;
  private int trials;
  private final Set<Integer> dryRuns = new HashSet<>();

  /** Launches the nodes, waits for them and warms them up. Closing this closes the launcher. */
  public Emulation(
      Experiment experiment,
      NodeLauncher launcher,
      ShaperChoice shaper,
      double speed,
      Duration pluginTimeout,
      Console console)
      throws IOException {
    this.pluginTimeout = pluginTimeout;
    this.experiment = experiment;
    this.speed = speed;
    int nodes =
        experiment.trials().stream()
            .mapToInt(trial -> trial.scenario().cluster().nodes())
            .max()
            .orElseThrow();
    try (Closer made = new Closer()) {
      testbed =
          new Testbed(
              launcher,
              nodes,
              shaper,
              console,
              Optional.of(experiment),
              (setup, plugins) -> requireNonNull(world));
      made.add(testbed::close);
      dryRun(console);
      parts = made.move();
    }
  }

  /** How to scrape each node through the cluster's own connections, by the node's number. */
  public List<Supplier<CompletableFuture<String>>> metrics() {
    return IntStream.rangeClosed(0, testbed.nodes())
        .<Supplier<CompletableFuture<String>>>mapToObj(
            node ->
                () ->
                    testbed
                        .ask(node, Query.newBuilder().setMetrics(Empty.getDefaultInstance()))
                        .orTimeout(MetricsServer.SCRAPE_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                        .thenApply(Response::getText))
        .toList();
  }

  @Override
  public String shaper() {
    return testbed.shaper();
  }

  @Override
  public List<String> warnings() {
    return testbed.warnings();
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public TrialEnd run(int index, World trial, TrialSink sink) {
    // If one of these fails, so will the trial, and tell why.
    DryRun.neededBy(trial).stream()
        .filter(dryRuns::add)
        .forEach(dry -> dryRun(dry, sink::isCancelled));
    return run(
        Prepare.newBuilder()
            .setIndex(index)
            .setSpeed(speed)
            .setVariant(experiment.trials().get(index).variant()),
        trial,
        sink);
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private TrialEnd run(Prepare.Builder setup, World trial, TrialSink sink) {
    world = trial;
    setup
        .setToken(UUID.randomUUID().toString())
        .setSendState(sink.wantsState())
        .setNodes(testbed.nodes())
        .setNetem(testbed.usesNetem())
        .setPluginTimeout(pluginTimeout.toNanos())
        .setNodeTimeout(trial.scenario().cluster().nodeTimeout().toNanos());
    if (trial.protocols().stream().anyMatch(Protocol::usesTls)) {
      setup.setWebCredentials(Credentials.generate().text());
    }
    return new TrialCoordinator(testbed.registry(), ++trials, setup.build(), trial, sink).run();
  }

  private void dryRun(Console console) {
    TrialEnd verdict = dryRun(DryRun.INDEX, console.interrupted());
    console.stopIfInterrupted();
    if (!verdict.complete()) {
      throw new IllegalStateException(verdict.warnings().get(0));
    }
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
    return run(
        Prepare.newBuilder().setIndex(index).setSpeed(1),
        DryRun.world(index, testbed.nodes()),
        nowhere);
  }
}
