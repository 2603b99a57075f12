package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.Emulation;
import org.hoardlab.emulation.MetricsServer;
import org.hoardlab.emulation.NodeLauncher;
import org.hoardlab.emulation.SharedSweep;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.hosts.PrivateNetwork;
import org.hoardlab.input.BadInputException;
import org.hoardlab.link.shaper.ShaperChoice;
import org.hoardlab.programs.linux.Privileges;
import org.hoardlab.run.Backend;
import org.hoardlab.run.ProgramConsent;
import org.hoardlab.run.RunOptions;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where a scenario runs. */
final class BackendOptions {
  private static final double FASTEST = 10_000;

  @Mixin private HostOptions hosts = new HostOptions();

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Run links N times faster, and scale the measurements back.")
  private double speed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Threads for sim on this host; by default one for each core, and 0 to leave all to nodes.")
  private @Nullable Integer threads;

  @Option(
      names = "--metrics",
      paramLabel = "[HOST:]PORT",
      converter = HostAndPort.class,
      description = "Serve every node's Prometheus metrics there; port 0 takes any.")
  private @Nullable InetSocketAddress metrics;

  @Option(
      names = "--plugin-timeout",
      paramLabel = "TIME",
      description = "How long one call of your own method may take (default: 5min).")
  private Duration pluginTimeout = RunOptions.DEFAULTS.pluginTimeout();

  @Option(
      names = ProgramConsent.OPTION,
      description = "Start the scenario's commands, as your user and with your files.")
  private boolean allowPrograms;

  @Option(names = "--pcap", description = "Keep a capture of each device that runs a program.")
  private boolean capture;

  /**
   * Acquires the privileges that nodes in this process need to run programs. That may re-execute
   * the whole command.
   */
  void prepareForPrograms() {
    if (allowPrograms && hosts.kind() == HostOptions.Kind.LOCAL) {
      Privileges.acquire();
    }
  }

  Duration pluginTimeout() {
    return pluginTimeout;
  }

  HostOptions hosts() {
    return hosts;
  }

  String name() {
    return hosts.kind().name().toLowerCase(Locale.ROOT);
  }

  double speed() {
    return speed;
  }

  /** Refuses what cannot work or would do nothing, before anything starts. */
  void check(Experiment experiment) {
    hosts.check();
    boolean simulated = hosts.kind() == HostOptions.Kind.SIM;
    require(metrics == null || !simulated, "--metrics", "is for emulation");
    boolean proxied = !proxies(experiment).isEmpty();
    require(speed >= 1 / FASTEST && speed <= FASTEST, "--speed", "must be from 0.0001 to 10000");
    require(speed == 1 || !simulated, "--speed", "is for emulation; sim runs as fast as it can");
    require(
        speed == 1 || !proxied,
        "--speed",
        "must be 1 when a device has a proxy, as a real browser keeps real time");
    require(
        !simulated || !proxied,
        "--backend",
        "sim cannot run a device with a proxy, as a real browser keeps real time");
    require(threads == null || simulated, "--threads", "is for --backend sim");
    require(threads == null || threads >= 0, "--threads", "must be at least 1, or 0 with nodes");
    require(!pluginTimeout.isZero(), "--plugin-timeout", "must be above zero");
    if (experiment.hasPrograms()) {
      checkPrograms(experiment);
    } else {
      require(!capture, "--pcap", "does nothing, since no device runs a program");
    }
  }

  private void checkPrograms(Experiment experiment) {
    HostOptions.Kind kind = hosts.kind();
    require(
        kind != HostOptions.Kind.SIM,
        "--backend",
        "sim cannot run programs, which keep real time; use --backend local, with "
            + ProgramConsent.OPTION);
    ProgramConsent.require(experiment, allowPrograms);
    require(speed == 1, "--speed", "must be 1 with programs, which keep real time");
    require(
        hosts.shaper() != ShaperChoice.NETEM,
        "--shaper",
        "programs' packets cross the link model; leave this option out");
    require(
        kind == HostOptions.Kind.LOCAL
            || kind == HostOptions.Kind.CLUSTER
            || experiment.trials().stream()
                .noneMatch(it -> it.scenario().programs().reachOutside()),
        "--backend",
        "the nodes of "
            + name()
            + " are cut off from this host's network, so forward and internet lead nowhere; use local or cluster");
    if (kind == HostOptions.Kind.LOCAL) {
      Privileges.require();
    }
  }

  Backend start(Experiment experiment, Console console) throws IOException {
    if (hosts.kind() == HostOptions.Kind.SIM) {
      Simulation own =
          new Simulation(
              Objects.requireNonNullElse(threads, Runtime.getRuntime().availableProcessors()));
      Optional<NodeLauncher> nodes = hosts.sweepLauncher(console);
      require(
          own.parallelism() > 0 || nodes.isPresent(),
          "--threads",
          "must be at least 1, unless nodes come by --listen or --hosts");
      return nodes.isPresent() ? new SharedSweep(own, experiment, nodes.get(), console) : own;
    }
    for (int port : proxies(experiment)) {
      PrivateNetwork.publish(port);
    }
    return new Emulation(
        experiment,
        hosts.launcher(console),
        experiment.hasPrograms() ? ShaperChoice.USERSPACE : hosts.nodesShaper(),
        speed,
        pluginTimeout,
        capture,
        console);
  }

  /**
   * Binds the metrics port before the wait for the nodes. Without --metrics, there is no server.
   */
  @Nullable MetricsServer listenForMetrics() throws IOException {
    return metrics == null ? null : new MetricsServer(PrivateNetwork.publish(metrics));
  }

  /** Serves every node's metrics, and leaves a configuration for Prometheus with the results. */
  void showMetrics(MetricsServer server, Emulation emulation, Path results, Console console)
      throws IOException {
    var nodes = emulation.metrics();
    for (int node = 0; node < nodes.size(); node++) {
      server.serve(MetricsServer.pathOf(node), nodes.get(node));
    }
    InetSocketAddress address =
        MetricsServer.reach(requireNonNull(metrics).getAddress(), server.address().getPort());
    Path configuration =
        Files.writeString(
            results.resolve("prometheus.yml"),
            MetricsServer.scrapeConfiguration(address, nodes.size() - 1));
    console
        .tell()
        .accept(
            "Metrics: http://"
                + Member.text(address)
                + MetricsServer.pathOf(1)
                + " and so on; Prometheus takes "
                + configuration);
  }

  private static List<Integer> proxies(Experiment experiment) {
    return experiment.trials().stream()
        .flatMap(trial -> trial.scenario().devices().stream())
        .flatMapToInt(group -> group.proxy().stream())
        .distinct()
        .boxed()
        .toList();
  }

  private static void require(boolean condition, String option, String cause) {
    if (!condition) {
      throw new BadInputException(option, cause);
    }
  }
}
