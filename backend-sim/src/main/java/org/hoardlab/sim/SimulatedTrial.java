package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Backhaul;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.random.Seed;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.Environment;
import org.hoardlab.run.Futures;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.time.EventQueue;

/** One trial's agents on one event queue. */
final class SimulatedTrial {
  private static final int EVENTS_BETWEEN_REPORTS = 10_000;

  private final EventQueue clock = new EventQueue();
  private final Map<String, Agent> agents = new LinkedHashMap<>();
  private final Map<String, ModelCell> cells = new ConcurrentHashMap<>();
  private final Map<String, MemoryJournal> journals = new ConcurrentSkipListMap<>();
  private final long began = System.nanoTime();
  private final World world;
  private final TrialSink sink;
  private final Recorder recorder;
  private int mobilesBusy;

  /** Access points are made side by side, since each first learns its warm-up logs. */
  SimulatedTrial(World world, TrialSink sink, Recorder recorder) {
    this.world = world;
    this.sink = sink;
    this.recorder = recorder;
    mobilesBusy = world.names(AgentSpec.Role.MOBILE).size();
    Map<String, CompletableFuture<Agent>> made = new LinkedHashMap<>();
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    for (AgentSpec spec : world.agents()) {
      Executor where = spec.role() == AgentSpec.Role.ACCESS_POINT ? threads : Runnable::run;
      made.put(
          spec.name(),
          CompletableFuture.supplyAsync(
              () -> spec.factory().apply(new Simulated(spec.name())), where));
    }
    threads.shutdown();
    made.forEach((name, agent) -> agents.put(name, Futures.join(agent)));
    cells.forEach((name, cell) -> cell.serveBy((Server) requireNonNull(agents.get(name))));
  }

  TrialEnd run() {
    agents.values().forEach(Agent::start);
    while (mobilesBusy > 0 && !sink.isCancelled()) {
      for (int i = 0; i < EVENTS_BETWEEN_REPORTS && mobilesBusy > 0; i++) {
        if (!clock.step()) {
          throw new IllegalStateException("nothing is left to happen, yet a device is not done");
        }
      }
      sink.advanceTo(clock.now());
    }
    boolean complete = mobilesBusy == 0;
    // Signals take no time, so those already sent still arrive.
    clock.runUntil(clock.now());
    agents.values().forEach(Agent::finish);
    if (sink.wantsState()) {
      journals.forEach((agent, journal) -> journal.replay(entry -> sink.store(agent, entry)));
    }
    return new TrialEnd(
        complete,
        true,
        List.of(),
        Duration.ofNanos(clock.now()),
        Duration.ofNanos(System.nanoTime() - began),
        null);
  }

  private final class Simulated implements Environment {
    private final String name;

    Simulated(String name) {
      this.name = name;
    }

    @Override
    public Ports ports() {
      Backhaul backhaul =
          (to, signal) ->
              clock.at(clock.now(), () -> requireNonNull(agents.get(to)).receive(name, signal));
      return new Ports(name, clock, backhaul, recorder);
    }

    @Override
    public Radio radio(Optional<LinkProfile> cellular, Seed seed) {
      return new ModelRadio(
          clock, world.origin(), cellular.map(profile -> new Link(profile, clock, seed)), cells);
    }

    @Override
    public Transmitter wlan(LinkProfile profile, Seed seed) {
      return cells.computeIfAbsent(
          name, unused -> new ModelCell(clock, new Link(profile, clock, seed), world.catalog()));
    }

    @Override
    public Journal journal() {
      return journals.computeIfAbsent(name, unused -> new MemoryJournal());
    }

    @Override
    public void done() {
      mobilesBusy--;
    }
  }
}
