package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.Environment;
import org.hoardlab.run.Futures;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.time.EventQueue;

/** One trial's agents in virtual time, on one event queue. */
final class SimulatedTrial {
  private static final int EVENTS_BETWEEN_REPORTS = 10_000;

  private final EventQueue clock = new EventQueue();
  private final Map<String, Agent> agents = new LinkedHashMap<>();
  private final Map<String, MemoryJournal> journals = new ConcurrentSkipListMap<>();
  private final long began = System.nanoTime();
  private final World world;
  private final ModelNetwork network;
  private final TrialSink sink;
  private final Recorder recorder;
  private int mobilesBusy;

  /** Access points are made side by side, since each first learns its warm-up logs. */
  SimulatedTrial(World world, TrialSink sink, Recorder recorder, Executor threads) {
    this.world = world;
    this.sink = sink;
    this.recorder = recorder;
    network = new ModelNetwork(world, clock);
    mobilesBusy = world.names(AgentSpec.Role.MOBILE).size();

    Map<String, CompletableFuture<Agent>> made = new LinkedHashMap<>();
    for (AgentSpec spec : world.agents()) {
      made.put(
          spec.name(),
          CompletableFuture.supplyAsync(
              () -> spec.factory().apply(new ModelEnvironment(spec.name())),
              spec.role() == AgentSpec.Role.ACCESS_POINT ? threads : Runnable::run));
    }
    made.forEach((name, agent) -> agents.put(name, Futures.join(agent)));
  }

  TrialEnd run() {
    agents.values().forEach(agent -> clock.at(0, agent::start));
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

  private final class ModelEnvironment implements Environment {
    private final String name;

    ModelEnvironment(String name) {
      this.name = name;
    }

    @Override
    public Ports ports() {
      return new Ports(
          name,
          clock,
          (to, signal) -> {
            Agent receiver = requireNonNull(agents.get(to));
            clock.at(clock.now(), () -> receiver.receive(name, signal));
          },
          recorder);
    }

    @Override
    public Radio radio(Optional<LinkSpec> cellular) {
      return network.radio(cellular);
    }

    @Override
    public Transmitter wlan(LinkSpec link) {
      return network.cell(link.owner());
    }

    @Override
    public void serve(RequestHandler handler) {
      network.addServer(name, handler);
    }

    @Override
    public Journal journal() {
      boolean everRead = sink.wantsState() || !world.scenario().events().isEmpty();
      return everRead
          ? journals.computeIfAbsent(name, unused -> new MemoryJournal())
          : MemoryJournal.NONE;
    }

    @Override
    public void done() {
      mobilesBusy--;
    }
  }
}
