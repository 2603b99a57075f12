package org.hoardlab.emulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.input.BadInputException;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.shaper.ShaperChoice;
import org.hoardlab.protocol.control.Empty;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.Backend;
import org.hoardlab.run.Closer;
import org.hoardlab.run.RunOptions;
import org.hoardlab.run.TrialQueue;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Cluster;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Trial;

/**
 * Runs trials on the nodes of an Akka cluster, one after another, with real bytes on shaped links.
 */
public final class Emulation implements Backend {
  private static final Duration POLL = Duration.ofMillis(100);

  private final Experiment experiment;
  private final double speed;
  private final boolean capture;
  private final Duration pluginTimeout;
  private final ClusterController controller;
  private final Testbed first;
  private final List<Team> teams = new CopyOnWriteArrayList<>();
  private final Queue<Team> free = new ConcurrentLinkedQueue<>();
  private final Closer parts;

  /**
   * Launches the nodes, waits for the first team and warms that team up. Closing the emulation
   * closes the launcher.
   *
   * @param capture whether to keep the packets of devices that run programs
   */
  public Emulation(
      Experiment experiment,
      NodeLauncher launcher,
      ShaperChoice shaper,
      double speed,
      Duration pluginTimeout,
      boolean capture,
      Console console)
      throws IOException {
    this.experiment = experiment;
    this.speed = speed;
    this.capture = capture;
    this.pluginTimeout = pluginTimeout;
    List<Scenario> scenarios = experiment.trials().stream().map(Trial::scenario).toList();
    int size = scenarios.stream().mapToInt(it -> it.cluster().nodes()).max().orElseThrow();
    try (Closer made = new Closer()) {
      Map<String, Integer> named;
      try (Closer unlaunched = new Closer()) {
        unlaunched.add(launcher::close);
        named =
            numbersOfNames(
                experiment, scenarios.stream().map(Scenario::cluster).distinct().toList());
        if (experiment.hasPrograms()) {
          // Refuses a folder that is too large, before any node starts.
          var unused = new ScenarioSender(experiment, launcher.sharesFiles());
        }
        unlaunched.move();
      }
      // A proxy's port and a named node can each serve only one trial at a time.
      boolean alone =
          !named.isEmpty()
              || scenarios.stream()
                  .flatMap(it -> it.devices().stream())
                  .anyMatch(it -> it.proxy().isPresent());
      int most = alone ? 1 : Math.max(1, Math.min(scenarios.size(), launcher.hosts() / size));
      controller =
          new ClusterController(
              launcher,
              new ClusterController.Demand(size, most, named, Optional.of(experiment)),
              console);
      made.add(controller::close);
      Team team = new Team(controller, pluginTimeout);
      teams.add(team);
      made.add(this::closeTeams);
      controller.launch(launcher.hosts() == NodeLauncher.ANY_NUMBER ? size : size * most, team);
      team.assemble(0, shaper, console);
      first = team.testbed();
      free.add(team);
      parts = made.move();
    }
  }

  /** Gives each node name the lowest node number that no scenario's {@code cluster.place} uses. */
  private static Map<String, Integer> numbersOfNames(
      Experiment experiment, List<Cluster> clusters) {
    Set<Integer> taken =
        clusters.stream().flatMap(it -> it.place().values().stream()).collect(Collectors.toSet());
    Iterator<Integer> numbers =
        Stream.iterate(1, node -> node + 1).filter(node -> !taken.contains(node)).iterator();
    Map<String, Integer> named = new TreeMap<>();
    clusters.stream()
        .flatMap(it -> it.placeByName().values().stream())
        .distinct()
        .sorted()
        .forEach(name -> named.put(name, numbers.next()));
    if (clusters.stream()
        .anyMatch(
            it ->
                it.placeByName().values().stream()
                    .anyMatch(name -> requireNonNull(named.get(name)) > it.nodes()))) {
      throw new BadInputException(
          List.of(
              experiment.problem(
                  it -> !it.cluster().placeByName().isEmpty(),
                  "cluster.place",
                  "names more nodes, in all variants together, than one of them has; raise cluster.nodes")));
    }
    return named;
  }

  /**
   * A metrics scraper for each node of the first team, indexed by node number. Scrapes travel over
   * the cluster's own connections.
   */
  public List<Supplier<CompletableFuture<String>>> metrics() {
    return IntStream.rangeClosed(0, first.nodes())
        .<Supplier<CompletableFuture<String>>>mapToObj(
            node ->
                () ->
                    first
                        .ask(node, Query.newBuilder().setMetrics(Empty.getDefaultInstance()))
                        .orTimeout(MetricsServer.SCRAPE_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                        .thenApply(Response::getText))
        .toList();
  }

  @Override
  public String shaper() {
    return first.shaper();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(first.warnings());
    if (first.usesNetem()
        && experiment.trials().stream().map(Trial::scenario).anyMatch(Emulation::hasWifiCell)) {
      warnings.add(
          "netem charges Wi-Fi frames only their mean airtime, so a transfer's time can be 30% off, above all where devices at different rates share a station; --shaper userspace models each frame");
    }
    return warnings;
  }

  private static boolean hasWifiCell(Scenario scenario) {
    return !scenario.stations().isEmpty()
        && scenario.links().wlan().flatMap(LinkProfile::wifi).isPresent();
  }

  @Override
  public List<NodeLoad> nodes() {
    return controller.loads();
  }

  @Override
  public int parallelism() {
    return teams.size();
  }

  /** Adds another team whenever enough nodes have joined to fill it. */
  @Override
  public void share(TrialQueue queue, Results results, RunOptions options) {
    Console console =
        new Console(controller.console.tell(), queue::isOver, controller.console.verbose());
    for (int index = 1;
        index < controller.demand.teams() && !queue.isOver();
        LockSupport.parkNanos(POLL.toNanos())) {
      if (controller.isFull(index)) {
        addTeam(index++, console);
      }
    }
  }

  @Override
  public TrialEnd run(int index, World trial, TrialSink sink) {
    Team team = free.remove();
    try {
      return team.run(
          Prepare.newBuilder()
              .setIndex(index)
              .setSpeed(speed)
              .setCapture(capture)
              .setVariant(experiment.trials().get(index).variant()),
          trial,
          sink);
    } finally {
      free.add(team);
    }
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private void addTeam(int index, Console console) {
    Team team = new Team(controller, pluginTimeout);
    try (Closer failed = new Closer()) {
      failed.add(team::close);
      team.assemble(
          index, first.usesNetem() ? ShaperChoice.NETEM : ShaperChoice.USERSPACE, console);
      failed.move();
      free.add(team);
      teams.add(team);
      console.tell().accept(teams.size() + " trials now run side by side.");
    } catch (IOException | IllegalStateException e) {
      if (!console.interrupted().getAsBoolean()) {
        console.tell().accept("warning: further nodes were turned away: " + Failures.message(e));
      }
    }
  }

  private void closeTeams() throws IOException {
    try (Closer all = new Closer()) {
      teams.forEach(team -> all.add(team::close));
    }
  }
}
