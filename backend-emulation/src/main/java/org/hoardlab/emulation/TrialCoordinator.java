package org.hoardlab.emulation;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.emulation.node.agent.Placement;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Empty;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Ready;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.units.Unit;

/** Coordinates the nodes during one trial, and handles the loss and return of any node. */
final class TrialCoordinator {
  private static final Duration POLL = Duration.ofMillis(20);

  /** How long nodes have to report their totals when the trial is cut short. */
  private static final Duration TOTALS_TIMEOUT = Duration.ofSeconds(5);

  /** How long a live node has to read the scenario's files and warm up its stations. */
  private static final Duration PREPARE_TIMEOUT = Duration.ofHours(1);

  /** How long a live node has to answer any other request, such as the request for its totals. */
  private static final Duration ANSWER_TIMEOUT = Duration.ofMinutes(2);

  private final NodeRegistry registry;
  private final NodeLauncher launcher;
  private final int trial;
  private final Prepare setup;
  private final Scenario scenario;
  private final TrialSink sink;
  private final Placement placement;
  private final int nodes;
  private final int mobiles;
  private final ScaledClock time;
  private final ClockSynchronizer synchronizer;
  private final Validity validity;
  private final TrialPeers peers;
  private final FirewallCheck firewalls;
  private final ReceivedProgramFiles programFiles;
  private final Set<Integer> finished = new HashSet<>();

  /** Since when each missing node has been missing, by the wall clock. */
  private final Map<Integer, Long> missingSince = new TreeMap<>();

  private final List<String> warnings = new ArrayList<>();
  private int devicesDone;
  private boolean running;
  private boolean aborted;

  /**
   * Does nothing until {@link #run}.
   *
   * @param trial the serial number that marks this trial's messages
   */
  TrialCoordinator(
      NodeRegistry registry,
      NodeLauncher launcher,
      int trial,
      Prepare setup,
      World world,
      TrialSink sink) {
    this.registry = registry;
    this.launcher = launcher;
    this.trial = trial;
    this.setup = setup;
    scenario = world.scenario();
    mobiles = world.names(AgentSpec.Role.MOBILE).size();
    this.sink = sink;
    placement = new Placement(world, setup);
    nodes = scenario.cluster().nodes() + 1;
    time = new ScaledClock(setup.getSpeed());
    peers = new TrialPeers(registry, trial);
    programFiles = new ReceivedProgramFiles(sink);
    firewalls = new FirewallCheck(registry::name);
    synchronizer = new ClockSynchronizer(time, nodes, peers::sendToAll);
    validity =
        new Validity(
            registry::name,
            time,
            scenario.links().wlan().map(LinkProfile::roundTrip).orElse(Duration.ZERO),
            placement::hosts,
            placement::leadsToServer);
  }

  TrialEnd run() {
    try (programFiles) {
      return play();
    }
  }

  private TrialEnd play() {
    long began = System.nanoTime();
    registry.discardEvents();
    for (int node = 0; node < nodes; node++) {
      if (registry.isRegistered(node)) {
        prepare(node);
      }
      if (!registry.isRegistered(node) || registry.isMissing(node)) {
        markMissing(node);
      }
    }
    boolean complete = connect() && runAgents();
    long end = time.now();
    running = false;
    peers.sendToAll(Control.newBuilder().setFinish(Empty.getDefaultInstance()));
    complete = complete && awaitAll("hand in its totals", ANSWER_TIMEOUT, finished::contains);
    for (long since = System.nanoTime();
        !peers.nodes().stream()
                .allMatch(node -> finished.contains(node) || missingSince.containsKey(node))
            && System.nanoTime() - since < TOTALS_TIMEOUT.toNanos(); ) {
      registry.poll(POLL).ifPresent(this::handle);
    }
    List<String> objections = validity.objections();
    warnings.addAll(objections);
    warnings.addAll(validity.remarks());
    return new TrialEnd(
        complete,
        objections.isEmpty() && !aborted,
        warnings,
        Duration.ofNanos(end),
        Duration.ofNanos(System.nanoTime() - began),
        validity.lag(),
        IntStream.range(1, nodes)
            .mapToObj(node -> registry.helloOf(node).getHost())
            .distinct()
            .collect(Collectors.joining(", ")));
  }

  /** Waits until every node is ready, and has successfully pinged every other node. */
  private boolean connect() {
    do {
      if (!awaitAll(
          "get ready",
          PREPARE_TIMEOUT,
          node -> peers.nodes().contains(node) && !missingSince.containsKey(node))) {
        return false;
      }
      firewalls.clear();
      peers.sendPeerList();
      if (!awaitAll(
          "test the network",
          ANSWER_TIMEOUT,
          node -> firewalls.hasResultOf(node) || !missingSince.isEmpty())) {
        return false;
      }
    } while (!missingSince.isEmpty());
    Optional<String> blocked = firewalls.failure();
    blocked.ifPresent(this::abort);
    return blocked.isEmpty();
  }

  private boolean runAgents() {
    running = true;
    synchronizer.start();
    // A program or a real browser at a proxy may send at any moment, so idle time cannot be
    // skipped.
    boolean skipping =
        !scenario.hasPrograms()
            && scenario.devices().stream().allMatch(group -> group.proxy().isEmpty());
    return await(
        () -> {
          boolean allDone = devicesDone == mobiles;
          if ((skipping || time.now() == 0) && !allDone && missingSince.isEmpty()) {
            synchronizer.skipIfIdle();
          }
          synchronizer
              .overdue(ANSWER_TIMEOUT)
              .ifPresent(node -> abort(unanswered(node, "answer the clock", ANSWER_TIMEOUT)));
          sink.advanceTo(time.now());
          return allDone && missingSince.isEmpty();
        });
  }

  /**
   * Waits until the predicate holds for every node, and aborts the trial if a node exceeds the
   * limit.
   */
  private boolean awaitAll(String what, Duration limit, IntPredicate done) {
    long began = System.nanoTime();
    return await(
        () -> {
          OptionalInt awaited = IntStream.range(0, nodes).filter(done.negate()).findFirst();
          if (awaited.isPresent()
              && missingSince.isEmpty()
              && System.nanoTime() - began > limit.toNanos()) {
            abort(unanswered(awaited.getAsInt(), what, limit));
          }
          return awaited.isEmpty();
        });
  }

  private String unanswered(int node, String what, Duration limit) {
    return registry.name(node)
        + " did not "
        + what
        + " within "
        + Unit.TIME.format(limit.toNanos());
  }

  /**
   * Handles events until the condition holds. Returns false if the trial was aborted or cancelled
   * first.
   */
  private boolean await(BooleanSupplier condition) {
    while (!aborted && !sink.isCancelled()) {
      if (condition.getAsBoolean()) {
        return true;
      }
      registry.poll(POLL).ifPresent(this::handle);
      missingSince.forEach(this::checkAbsence);
      try {
        launcher.check();
      } catch (IOException ended) {
        // Launchers do not restart nodes, so waiting is futile. But the node may have exited only
        // because Ctrl-C reached it first.
        if (!sink.isCancelled()) {
          abort(Failures.message(ended));
        }
      }
    }
    return false;
  }

  private void checkAbsence(int node, long since) {
    Duration absent = Duration.ofNanos(System.nanoTime() - since);
    Duration timeout = scenario.cluster().nodeTimeout();
    if (registry.isMissing(node) && !finished.contains(node) && absent.compareTo(timeout) > 0) {
      abort(
          registry.name(node)
              + " was lost and did not return within "
              + Unit.TIME.format(timeout.toNanos()));
    } else if (absent.compareTo(timeout.plus(PREPARE_TIMEOUT)) > 0) {
      abort(unanswered(node, "get ready again", PREPARE_TIMEOUT));
    }
  }

  private void handle(NodeEvent event) {
    if (event instanceof NodeEvent.Received received && received.message().getTrial() == trial) {
      handle(received.node(), received.message());
    } else if (event instanceof NodeEvent.Lost lost && lost.node() < nodes) {
      lost(lost.node());
    } else if (event instanceof NodeEvent.Registered registered && registered.node() < nodes) {
      prepare(registered.node());
    } else if (event instanceof NodeEvent.Unreachable unreachable && unreachable.node() < nodes) {
      markMissing(unreachable.node());
    } else if (event instanceof NodeEvent.Reachable reachable && reachable.node() < nodes) {
      if (missingSince.remove(reachable.node()) != null && running) {
        validity.wasUnreachable(reachable.node());
      }
    }
  }

  private void handle(int node, Control message) {
    switch (message.getKindCase()) {
      case READY -> ready(node, message.getReady());
      case REACHABILITY -> firewalls.add(node, message.getReachability());
      case STATUS -> synchronizer.status(node, message.getStatus());
      case JUMPED -> synchronizer.jumped(node);
      case MEASUREMENT -> {
        validity.measured(message.getMeasurement());
        sink.record(message.getMeasurement());
      }
      case PROGRAM_DATA -> programFiles.append(message.getProgramData());
      case SERVER_DIED -> abort(message.getServerDied());
      case DEVICE_DONE -> devicesDone++;
      case STORED_ENTRY ->
          sink.store(message.getStoredEntry().getStation(), message.getStoredEntry().getEntry());
      case FINISHED -> {
        finished.add(node);
        validity.finished(node, message.getFinished());
      }
      case FAILURE ->
          throw new IllegalStateException(
              registry.name(node) + " failed: " + message.getFailure().getMessage(),
              new IllegalStateException(message.getFailure().getTrace()));
      default -> throw new IllegalArgumentException("the orchestrator cannot take " + message);
    }
  }

  private void prepare(int node) {
    peers.send(
        node, Control.newBuilder().setPrepare(setup.toBuilder().setNode(node).setRejoin(running)));
  }

  private void ready(int node, Ready endpoints) {
    peers.add(node, endpoints);
    if (running) {
      peers.sendPeerList();
      peers.send(node, Control.newBuilder().setJump(time.now()));
      synchronizer.resume();
      validity.restarted(node);
    }
    missingSince.remove(node);
  }

  /**
   * Marks a node that is either dead or partitioned. The clock makes no jumps while a node is
   * missing.
   */
  private void markMissing(int node) {
    missingSince.putIfAbsent(node, System.nanoTime());
    if (running) {

      synchronizer.resume();
    }
  }

  /**
   * Aborts the trial if the node had devices, whose state is in memory only. Stations and the
   * directory can be restarted.
   */
  private void lost(int node) {
    peers.remove(node);
    markMissing(node);
    if (running && placement.hosts(node, AgentSpec.Role.MOBILE)) {
      abort(registry.name(node) + " was lost, and with it the devices that it hosted");
    } else if (running && placement.hostsPrograms(node)) {
      abort(registry.name(node) + " was lost, and with it the servers that it hosted");
    } else if (running) {
      peers.sendPeerList();
    } else if (time.isSet() && !finished.contains(node)) {
      abort(registry.name(node) + " was lost as the run ended");
    }
  }

  private void abort(String reason) {
    aborted = true;
    warnings.add(reason);
  }
}
