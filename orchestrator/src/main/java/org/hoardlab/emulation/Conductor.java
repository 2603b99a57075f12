package org.hoardlab.emulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.hoardlab.emulation.node.Placement;
import org.hoardlab.emulation.node.WallClock;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Mark;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Ready;
import org.hoardlab.protocol.control.Roster;
import org.hoardlab.report.model.Verdict;
import org.hoardlab.run.TrialSink;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.units.Unit;

/** Takes the nodes through one trial, and through the loss and return of any of them. */
final class Conductor {
  private static final Duration POLL = Duration.ofMillis(20);

  /** How long nodes get to hand in their totals when the trial is cut short. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  /** No network between hosts is much quicker than this. */
  private static final Duration NEAR = Duration.ofMillis(1);

  private final Roll roll;
  private final int trial;
  private final Prepare orders;
  private final Scenario scenario;
  private final TrialSink sink;
  private final Placement placement;
  private final int nodes;
  private final WallClock time;
  private final Timekeeper timekeeper;
  private final LagCheck lag = new LagCheck();
  private final Map<Integer, Ready> ready = new TreeMap<>();
  private final Set<Integer> finished = new HashSet<>();

  /** When each absent node was missed, by the wall clock. */
  private final Map<Integer, Long> missedAt = new TreeMap<>();

  private final List<String> warnings = new ArrayList<>();
  private int devicesDone;
  private boolean running;
  private boolean broken;
  private boolean disturbed;

  /**
   * Does nothing until {@link #run}.
   *
   * @param trial the serial number that marks this trial's messages
   */
  Conductor(Roll roll, int trial, Prepare orders, Scenario scenario, TrialSink sink) {
    this.roll = roll;
    this.trial = trial;
    this.orders = orders;
    this.scenario = scenario;
    this.sink = sink;
    placement = new Placement(scenario);
    nodes = scenario.cluster().nodes() + 1;
    time = new WallClock(orders.getSpeed());
    timekeeper = new Timekeeper(time, nodes, this::toAll);
  }

  Verdict run() {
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
    boolean complete = await(() -> ready.size() == nodes && missedAt.isEmpty()) && play();
    long end = time.now();
    running = false;
    toAll(Control.newBuilder().setFinish(Mark.getDefaultInstance()));
    complete = complete && await(() -> finished.size() == nodes);
    for (long since = System.nanoTime();
        !ready.keySet().stream()
                .allMatch(node -> finished.contains(node) || missedAt.containsKey(node))
            && System.nanoTime() - since < GRACE.toNanos(); ) {
      roll.poll(POLL).ifPresent(this::take);
    }
    lag.objection().ifPresent(warnings::add);
    return new Verdict(
        complete,
        lag.objection().isEmpty() && !disturbed,
        warnings,
        Duration.ofNanos(end),
        Duration.ofNanos(System.nanoTime() - began),
        lag.figures());
  }

  private boolean play() {
    running = true;
    sendRoster();
    timekeeper.start();
    // Someone outside may click at any moment, so no moment is known to be idle.
    boolean skipping = scenario.devices().stream().allMatch(group -> group.proxy().isEmpty());
    return await(
        () -> {
          boolean allDone = devicesDone == scenario.deviceCount();
          if ((skipping || time.now() == 0) && !allDone && missedAt.isEmpty()) {
            timekeeper.skipIfIdle();
          }
          sink.advanceTo(time.now());
          return allDone && missedAt.isEmpty();
        });
  }

  /** Takes news until the condition holds, and tells whether it came to that. */
  private boolean await(BooleanSupplier condition) {
    while (!broken && !sink.isCancelled()) {
      if (condition.getAsBoolean()) {
        return true;
      }
      roll.poll(POLL).ifPresent(this::take);
      Duration timeout = scenario.cluster().nodeTimeout();
      missedAt.forEach(
          (node, since) -> {
            if (roll.isMissing(node)
                && !finished.contains(node)
                && System.nanoTime() - since > timeout.toNanos()) {
              giveUp(
                  roll.name(node)
                      + " was lost and did not return within "
                      + Unit.TIME.format(timeout.toNanos()));
            }
          });
    }
    return false;
  }

  private void take(Roll.News news) {
    if (news instanceof Roll.News.Said said && said.message().getTrial() == trial) {
      take(said.node(), said.message());
    } else if (news instanceof Roll.News.Lost lost && lost.node() < nodes) {
      lost(lost.node());
    } else if (news instanceof Roll.News.Came came && came.node() < nodes) {
      prepare(came.node());
    } else if (news instanceof Roll.News.Silent silent && silent.node() < nodes) {
      missed(silent.node());
    } else if (news instanceof Roll.News.Heard heard && heard.node() < nodes) {
      back(heard.node(), "was cut off for a while, and the run went on without it");
    }
  }

  private void take(int node, Control message) {
    switch (message.getKindCase()) {
      case READY -> ready(node, message.getReady());
      case STATUS -> timekeeper.status(node, message.getStatus());
      case JUMPED -> timekeeper.jumped(node);
      case MEASUREMENT -> sink.record(message.getMeasurement());
      case DEVICE_DONE -> devicesDone++;
      case STORED_ENTRY ->
          sink.store(message.getStoredEntry().getStation(), message.getStoredEntry().getEntry());
      case FINISHED -> {
        finished.add(node);
        lag.add(message.getFinished());
        message
            .getFinished()
            .getDistancesMap()
            .forEach((other, distance) -> checkDistance(node, other, distance));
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
    }
    back(node, "was lost and came back; its stations were out of service until then");
  }

  /** The node may be dead or only cut off. Until that is known, time runs on without jumps. */
  private void missed(int node) {
    missedAt.putIfAbsent(node, System.nanoTime());
    if (running) {
      disturbed = true;
      timekeeper.release();
    }
  }

  private void back(int node, String story) {
    if (missedAt.remove(node) != null && running) {
      warnings.add(roll.name(node) + " " + story + ", which the scenario did not plan");
    }
  }

  /** Stations and the directory can come back. What devices hold is in memory only. */
  private void lost(int node) {
    ready.remove(node);
    missed(node);
    if (running && placement.hostsDevices(node)) {
      giveUp(roll.name(node) + " was lost, and with it the devices that it hosted");
    } else if (running) {
      sendRoster();
    } else if (time.isSet() && !finished.contains(node)) {
      giveUp(roll.name(node) + " was lost as the run ended");
    }
  }

  /** The real network between a device's node and a station's lengthens the WLAN's round trip. */
  private void checkDistance(int from, int to, long distance) {
    long added = time.scaled(Duration.ofNanos(distance));
    long roundTrip = scenario.links().wlan().roundTrip().toNanos();
    if (distance > NEAR.toNanos() && added > roundTrip / 10) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the network from %s to %s adds %.1f ms to the WLAN's round trip of %.1f ms; use hosts that are nearer, or cluster.place",
              roll.name(from),
              roll.name(to),
              added / 1e6,
              roundTrip / 1e6));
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
