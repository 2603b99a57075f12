package org.hoardlab.cli;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import org.hoardlab.emulation.Emulation;
import org.hoardlab.input.BadInputException;
import org.hoardlab.run.Backend;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a scenario runs. */
final class BackendOptions {
  enum Kind {
    LOCAL,
    SIM
  }

  private static final double FASTEST = 10_000;

  @Option(names = "--backend", paramLabel = "B", description = "local (the default) or sim.")
  private Kind kind = Kind.LOCAL;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Run links N times faster, and scale the measurements back.")
  private double speed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Trials that sim runs at once; by default one for each core.")
  private @Nullable Integer threads;

  String name() {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  double speed() {
    return speed;
  }

  /** Refuses what cannot work or would do nothing, before anything starts. */
  void check(Experiment experiment) {
    boolean proxied =
        experiment.trials().stream()
            .flatMap(trial -> trial.scenario().devices().stream())
            .anyMatch(group -> group.proxy().isPresent());
    require(speed >= 1 / FASTEST && speed <= FASTEST, "--speed", "must be from 0.0001 to 10000");
    require(
        speed == 1 || kind != Kind.SIM, "--speed", "is for emulation; sim runs as fast as it can");
    require(
        speed == 1 || !proxied,
        "--speed",
        "must be 1 when a device has a proxy, as a real browser keeps real time");
    require(
        kind != Kind.SIM || !proxied,
        "--backend",
        "sim cannot run a device with a proxy, as a real browser keeps real time");
    require(
        threads == null || kind == Kind.SIM,
        "--threads",
        "is for --backend sim; emulation runs one trial at a time");
    require(threads == null || threads >= 1, "--threads", "must be at least 1");
  }

  Backend start(Experiment experiment) throws IOException {
    int nodes =
        experiment.trials().stream()
            .mapToInt(trial -> trial.scenario().cluster().nodes())
            .max()
            .orElseThrow();
    return switch (kind) {
      case LOCAL -> new Emulation(nodes, speed);
      case SIM ->
          new Simulation(
              Objects.requireNonNullElse(threads, Runtime.getRuntime().availableProcessors()));
    };
  }

  private static void require(boolean condition, String option, String cause) {
    if (!condition) {
      throw new BadInputException(option, cause);
    }
  }
}
