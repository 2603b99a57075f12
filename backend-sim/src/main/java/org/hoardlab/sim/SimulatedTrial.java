package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Agent;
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
import org.hoardlab.run.Meetings;
import org.hoardlab.run.Meetings.Meeting;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.sim.Windows.Player;
import org.hoardlab.time.EventQueue;
import org.jspecify.annotations.Nullable;

/**
 * One trial's agents in virtual time: on one event queue, or first in {@link Windows} if the trial
 * is large.
 */
final class SimulatedTrial {
  private static final int EVENTS_BETWEEN_REPORTS = 10_000;

  /** Windows cost more than they save with fewer devices, or if epochs keep them shorter. */
  private static final int DEVICES_FOR_WINDOWS = 500;

  private static final Duration EPOCH_FOR_WINDOWS = Duration.ofSeconds(10);

  private final Map<String, Simulated> agents = new LinkedHashMap<>();
  private final Map<String, ModelCell> cells = new ConcurrentSkipListMap<>();
  private final Map<String, MemoryJournal> journals = new ConcurrentSkipListMap<>();
  private final long began = System.nanoTime();
  private final World world;
  private final TrialSink sink;
  private final Recorder recorder;
  private final Executor threads;
  private final Optional<Meetings> meetings;
  private int mobilesBusy;

  /** Access points are made side by side, since each first learns its warm-up logs. */
  SimulatedTrial(World world, TrialSink sink, Recorder recorder, Executor threads) {
    this.world = world;
    this.sink = sink;
    this.recorder = recorder;
    this.threads = threads;
    mobilesBusy = world.names(AgentSpec.Role.MOBILE).size();
    meetings = isLarge(world.scenario()) ? world.meetings() : Optional.empty();

    List<CompletableFuture<?>> made = new ArrayList<>();
    for (AgentSpec spec : world.agents()) {
      Simulated agent = new Simulated(spec);
      agents.put(spec.name(), agent);
      made.add(
          CompletableFuture.runAsync(
              agent::make, spec.role() == AgentSpec.Role.ACCESS_POINT ? threads : Runnable::run));
    }
    made.forEach(Futures::join);
    cells.forEach((name, cell) -> cell.serveBy((Server) named(name).agent()));
  }

  private boolean isLarge(Scenario scenario) {
    return mobilesBusy >= DEVICES_FOR_WINDOWS
        && scenario.duration().isPresent()
        && scenario.hoarding().epoch().compareTo(EPOCH_FOR_WINDOWS) >= 0;
  }

  TrialEnd run() {
    agents.values().forEach(it -> it.timeline.at(0, it.agent()::start));
    Optional<Windows> windows = meetings.map(unused -> windows());
    EventQueue clock = new EventQueue();
    clock.runUntil(windows.map(this::play).orElse(0L));
    // The trial ends at the very event with which the last device is done, so its end is played on
    // one queue.
    Stage stage =
        new Stage(clock, Long.MAX_VALUE, (measurement, time) -> recorder.record(measurement));
    stage.admit(agents.values().stream().map(agent -> agent.timeline).toList());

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
    windows.ifPresentOrElse(
        it -> it.finish(clock.now()), () -> agents.values().forEach(it -> it.agent().finish()));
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

  private Windows windows() {
    Map<String, Player> stations = new LinkedHashMap<>();
    world
        .names(AgentSpec.Role.ACCESS_POINT)
        .forEach(name -> stations.put(name, named(name).player()));
    List<Player> devices =
        world.names(AgentSpec.Role.MOBILE).stream().map(name -> named(name).player()).toList();
    return new Windows(
        stations, devices, cells.values(), world.scenario().hoarding().epoch(), threads, recorder);
  }

  /** Plays the scenario's duration, and returns the time reached. */
  private long play(Windows windows) {
    long duration = world.scenario().duration().orElseThrow().toNanos();
    long time = 0;
    while (time < duration && !sink.isCancelled()) {
      time = windows.play(time, duration);
      sink.advanceTo(time);
    }
    return time;
  }

  private Simulated named(String name) {
    return requireNonNull(agents.get(name));
  }

  private final class Simulated implements Environment {
    private final AgentSpec spec;
    private final Timeline timeline = new Timeline();
    private @Nullable Agent agent;
    private List<Meeting> meets = List.of();

    /** With windows, each device has its own part of the directory, which shares its timeline. */
    private @Nullable Agent directory;

    Simulated(AgentSpec spec) {
      this.spec = spec;
    }

    void make() {
      agent = spec.factory().apply(this);
      if (spec.role() == AgentSpec.Role.MOBILE && meetings.isPresent()) {
        meets = meetings.get().of(spec.name());
        directory = meetings.get().directory(spec.name(), portsOf(Agent.DIRECTORY));
      }
    }

    Agent agent() {
      return requireNonNull(agent);
    }

    Player player() {
      return new Player(timeline, agent(), meets);
    }

    @Override
    public Ports ports() {
      return portsOf(spec.name());
    }

    private Ports portsOf(String sender) {
      return new Ports(
          sender,
          timeline,
          (to, signal) -> {
            Agent receiver = receiver(to);
            timeline.at(timeline.now(), () -> receiver.receive(sender, signal));
          },
          timeline);
    }

    private Agent receiver(String name) {
      if (directory != null && name.equals(Agent.DIRECTORY)) {
        return directory;
      }
      Simulated other = named(name);
      timeline.checkWith(other.timeline);
      return other.agent();
    }

    @Override
    public Radio radio(Optional<LinkProfile> cellular, Seed seed) {
      return new ModelRadio(
          timeline,
          world.origin(),
          cellular.map(profile -> new Link(profile, timeline, seed)),
          cells);
    }

    @Override
    public Transmitter wlan(LinkProfile profile, Seed seed) {
      return cells.computeIfAbsent(
          spec.name(),
          unused -> new ModelCell(timeline, new Link(profile, timeline, seed), world.catalog()));
    }

    @Override
    public Journal journal() {
      boolean everRead = sink.wantsState() || !world.scenario().events().isEmpty();
      return everRead
          ? journals.computeIfAbsent(spec.name(), unused -> new MemoryJournal())
          : MemoryJournal.NONE;
    }

    @Override
    public void done() {
      mobilesBusy--;
    }
  }
}
