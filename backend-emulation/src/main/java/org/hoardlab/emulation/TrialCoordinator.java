package org.hoardlab.emulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hoardlab.emulation.node.Placement;
import org.hoardlab.emulation.node.WallClock;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Mark;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Reach;
import org.hoardlab.protocol.control.Ready;
import org.hoardlab.protocol.control.Roster;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.units.Unit;

/** Takes the nodes through one trial, and through the loss and return of any of them. */
final class TrialCoordinator {
  private static final Duration POLL = Duration.ofMillis(20);

  /** How long nodes get to hand in their totals when the trial is cut short. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  /** A node that is alive gets this long to read the scenario's files and warm its stations up. */
  private static final Duration PREPARING = Duration.ofHours(1);

  /** It gets this long for anything else that it is asked, such as its totals. */
  private static final Duration ANSWERING = Duration.ofMinutes(2);

  private final NodeRegistry roll;
  private final int trial;
  private final Prepare orders;
  private final Scenario scenario;
  private final TrialSink sink;
  private final Placement placement;
  private final int nodes;
  private final int mobiles;
  private final WallClock time;
  private final ClockSynchronizer timekeeper;
  private final Validity validity;
  private final Map<Integer, Ready> ready = new TreeMap<>();
  private final Map<Integer, Reach> reach = new TreeMap<>();
  private final Set<Integer> finished = new HashSet<>();

  /** When each absent node was missed, by the wall clock. */
  private final Map<Integer, Long> missedAt = new TreeMap<>();

  private final List<String> warnings = new ArrayList<>();
  private int devicesDone;
  private boolean running;
  private boolean broken;

  /**
   * Does nothing until {@link #run}.
   *
   * @param trial the serial number that marks this trial's messages
   */
  TrialCoordinator(NodeRegistry roll, int trial, Prepare orders, World world, TrialSink sink) {
    this.roll = roll;
    this.trial = trial;
    this.orders = orders;
    scenario = world.scenario();
    mobiles = world.names(AgentSpec.Role.MOBILE).size();
    this.sink = sink;
    placement = new Placement(world);
    nodes = scenario.cluster().nodes() + 1;
    time = new WallClock(orders.getSpeed());
    timekeeper = new ClockSynchronizer(time, nodes, this::toAll);
    validity =
        new Validity(
            roll::name,
            time,
            scenario.links().wlan().roundTrip(),
            (from, to) ->
                placement.hosts(from, AgentSpec.Role.MOBILE)
                    && placement.hosts(to, AgentSpec.Role.ACCESS_POINT));
  }

  TrialEnd run() {
    long began = System.nanoTime();
    roll.catchUp();
    for (int node = 0; node < nodes; node++) {
      if (roll.isSeated(node)) {
        prepare(node);
      }
      if (!roll.isSeated(node) || roll.isMissing(node)) {
        missed(node);
      }
    }
    boolean complete = connect() && play();
    long end = time.now();
    running = false;
    toAll(Control.newBuilder().setFinish(Mark.getDefaultInstance()));
    complete = complete && awaitAll("hand in its totals", ANSWERING, finished::contains);
    for (long since = System.nanoTime();
        !ready.keySet().stream()
                .allMatch(node -> finished.contains(node) || missedAt.containsKey(node))
            && System.nanoTime() - since < GRACE.toNanos(); ) {
      roll.poll(POLL).ifPresent(this::take);
    }
    List<String> objections = validity.objections();
    warnings.addAll(objections);
    warnings.addAll(validity.remarks());
    return new TrialEnd(
        complete,
        objections.isEmpty() && !broken,
        warnings,
        Duration.ofNanos(end),
        Duration.ofNanos(System.nanoTime() - began),
        validity.lag());
  }

  /** Waits until every node is ready, and has shown that it reaches every other. */
  private boolean connect() {
    do {
      if (!awaitAll(
          "get ready", PREPARING, node -> ready.containsKey(node) && !missedAt.containsKey(node))) {
        return false;
      }
      reach.clear();
      sendRoster();
      if (!awaitAll(
          "test the network", ANSWERING, node -> reach.containsKey(node) || !missedAt.isEmpty())) {
        return false;
      }
    } while (!missedAt.isEmpty());
    List<String> blocked = new ArrayList<>();
    reach.forEach(
        (from, result) ->
            result
                .getBlockedList()
                .forEach(
                    route ->
                        blocked.add(
                            roll.name(from)
                                + " cannot reach "
                                + roll.name(route.getNode())
                                + " by "
                                + route.getProtocol()
                                + " on port "
                                + route.getPort())));
    if (!blocked.isEmpty()) {
      giveUp(
          String.join(", ", blocked.subList(0, Math.min(4, blocked.size())))
              + (blocked.size() > 4 ? ", and more" : "")
              + "; the nodes' firewalls must let each other's TCP and UDP through on any port");
    }
    return blocked.isEmpty();
  }

  private boolean play() {
    running = true;
    timekeeper.start();
    // Someone outside may click at any moment, so no moment is known to be idle.
    boolean skipping = scenario.devices().stream().allMatch(group -> group.proxy().isEmpty());
    return await(
        () -> {
          boolean allDone = devicesDone == mobiles;
          if ((skipping || time.now() == 0) && !allDone && missedAt.isEmpty()) {
            timekeeper.skipIfIdle();
          }
          timekeeper
              .overdue(ANSWERING)
              .ifPresent(node -> giveUp(unanswered(node, "answer the clock", ANSWERING)));
          sink.advanceTo(time.now());
          return allDone && missedAt.isEmpty();
        });
  }

  /** Waits until each node has done something, and gives up on one that takes too long. */
  private boolean awaitAll(String what, Duration limit, IntPredicate done) {
    long began = System.nanoTime();
    return await(
        () -> {
          OptionalInt awaited = IntStream.range(0, nodes).filter(done.negate()).findFirst();
          if (awaited.isPresent()
              && missedAt.isEmpty()
              && System.nanoTime() - began > limit.toNanos()) {
            giveUp(unanswered(awaited.getAsInt(), what, limit));
          }
          return awaited.isEmpty();
        });
  }

  private String unanswered(int node, String what, Duration limit) {
    return roll.name(node) + " did not " + what + " within " + Unit.TIME.format(limit.toNanos());
  }

  /** Takes news until the condition holds, and tells whether it came to that. */
  private boolean await(BooleanSupplier condition) {
    while (!broken && !sink.isCancelled()) {
      if (condition.getAsBoolean()) {
        return true;
      }
      roll.poll(POLL).ifPresent(this::take);
      missedAt.forEach(this::checkAbsence);
    }
    return false;
  }

  private void checkAbsence(int node, long since) {
    Duration absent = Duration.ofNanos(System.nanoTime() - since);
    Duration timeout = scenario.cluster().nodeTimeout();
    if (roll.isMissing(node) && !finished.contains(node) && absent.compareTo(timeout) > 0) {
      giveUp(
          roll.name(node)
              + " was lost and did not return within "
              + Unit.TIME.format(timeout.toNanos()));
    } else if (absent.compareTo(timeout.plus(PREPARING)) > 0) {
      giveUp(unanswered(node, "get ready again", PREPARING));
    }
  }

  private void take(NodeRegistry.News news) {
    if (news instanceof NodeRegistry.News.Said said && said.message().getTrial() == trial) {
      take(said.node(), said.message());
    } else if (news instanceof NodeRegistry.News.Lost lost && lost.node() < nodes) {
      lost(lost.node());
    } else if (news instanceof NodeRegistry.News.Came came && came.node() < nodes) {
      prepare(came.node());
    } else if (news instanceof NodeRegistry.News.Silent silent && silent.node() < nodes) {
      missed(silent.node());
    } else if (news instanceof NodeRegistry.News.Heard heard && heard.node() < nodes) {
      if (missedAt.remove(heard.node()) != null && running) {
        validity.wasSilent(heard.node());
      }
    }
  }

  private void take(int node, Control message) {
    switch (message.getKindCase()) {
      case READY -> ready(node, message.getReady());
      case REACH -> reach.put(node, message.getReach());
      case STATUS -> timekeeper.status(node, message.getStatus());
      case JUMPED -> timekeeper.jumped(node);
      case MEASUREMENT -> sink.record(message.getMeasurement());
      case DEVICE_DONE -> devicesDone++;
      case STORED_ENTRY ->
          sink.store(message.getStoredEntry().getStation(), message.getStoredEntry().getEntry());
      case FINISHED -> {
        finished.add(node);
        validity.finished(node, message.getFinished());
      }
      case FAULT ->
          throw new IllegalStateException(
              roll.name(node) + " failed: " + message.getFault().getMessage(),
              new IllegalStateException(message.getFault().getTrace()));
      default -> throw new IllegalArgumentException("the orchestrator cannot take " + message);
    }
  }

  private void prepare(int node) {
    send(
        node, Control.newBuilder().setPrepare(orders.toBuilder().setNode(node).setRejoin(running)));
  }

  private void ready(int node, Ready endpoints) {
    ready.put(node, endpoints);
    if (running) {
      sendRoster();
      send(node, Control.newBuilder().setJump(time.now()));
      timekeeper.release();
      validity.restarted(node);
    }
    missedAt.remove(node);
  }

  /** The node may be dead or only cut off. Until that is known, time runs on without jumps. */
  private void missed(int node) {
    missedAt.putIfAbsent(node, System.nanoTime());
    if (running) {

      timekeeper.release();
    }
  }

  /** Stations and the directory can come back. What devices hold is in memory only. */
  private void lost(int node) {
    ready.remove(node);
    missed(node);
    if (running && placement.hosts(node, AgentSpec.Role.MOBILE)) {
      giveUp(roll.name(node) + " was lost, and with it the devices that it hosted");
    } else if (running) {
      sendRoster();
    } else if (time.isSet() && !finished.contains(node)) {
      giveUp(roll.name(node) + " was lost as the run ended");
    }
  }

  private void giveUp(String reason) {
    broken = true;
    warnings.add(reason);
  }

  private void sendRoster() {
    Roster.Builder roster = Roster.newBuilder();
    ready.forEach(
        (node, endpoints) ->
            roster.putNodes(
                node,
                Roster.Entry.newBuilder()
                    .setCourier(roll.courierOf(node))
                    .setReady(endpoints)
                    .build()));
    toAll(Control.newBuilder().setRoster(roster));
  }

  private void toAll(Control.Builder message) {
    ready.keySet().forEach(node -> send(node, message));
  }

  private void send(int node, Control.Builder message) {
    roll.send(node, message.setTrial(trial));
  }
}
