package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.BackhaulLink;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.Environment;
import org.hoardlab.run.Futures;
import org.hoardlab.run.Meetings;
import org.hoardlab.run.Meetings.Meeting;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.sim.Windows.Participant;
import org.hoardlab.time.Clock;
import org.jspecify.annotations.Nullable;

/** A trial's agents, joined by the link model. They run on any clock, virtual or real. */
public final class ModelAgents {
  private final Map<String, Hosted> agents = new LinkedHashMap<>();
  private final Map<String, MemoryJournal> journals = new ConcurrentSkipListMap<>();
  private final World world;
  private final boolean keepsJournals;
  private final Optional<Meetings> meetings;
  private final Function<String, Program> programs;
  private final ModelNetwork network;
  private int mobilesBusy;

  /**
   * Makes agents that will all run on one clock.
   *
   * @param programs gives the program of a device that runs one
   */
  public ModelAgents(World world, Function<String, Program> programs) {
    this(world, false, Optional.empty(), programs, Runnable::run, () -> {});
  }

  /**
   * Constructs the access points in parallel, since each first has to learn its warm-up logs.
   *
   * @param meetings present if the agents will run in {@link Windows}
   */
  ModelAgents(
      World world,
      boolean wantsState,
      Optional<Meetings> meetings,
      Function<String, Program> programs,
      Executor threads,
      Runnable checkMemory) {
    this.world = world;
    this.meetings = meetings;
    this.programs = programs;
    keepsJournals = wantsState;
    mobilesBusy = world.names(AgentSpec.Role.MOBILE).size();
    world.agents().forEach(spec -> agents.put(spec.name(), new Hosted(spec)));
    network = new ModelNetwork(world, name -> named(name).timeline);

    List<CompletableFuture<?>> made = new ArrayList<>();
    for (Hosted agent : agents.values()) {
      checkMemory.run();
      boolean learns = agent.spec.role() == AgentSpec.Role.ACCESS_POINT;
      made.add(CompletableFuture.runAsync(agent::make, learns ? threads : Runnable::run));
    }
    made.forEach(Futures::join);
    agents.values().forEach(it -> it.timeline.at(0, it.agent()::start));
  }

  /** Runs all agents on the given clock from now on. Agents start at time 0. */
  public void runOn(Clock clock, Recorder recorder) {
    new Partition(clock, Long.MAX_VALUE, (measurement, time) -> recorder.record(measurement))
        .adopt(agents.values().stream().map(agent -> agent.timeline).toList());
  }

  public boolean areDone() {
    return mobilesBusy == 0;
  }

  /** Makes all agents and cells record their final measurements. */
  public void finish() {
    agents.values().forEach(it -> it.agent().finish());
    network.recordCells(named(Agent.DIRECTORY).timeline);
  }

  public Link link(LinkSpec spec) {
    return network.link(spec);
  }

  Windows inWindows(Executor threads, BackgroundRecorder recorder, Runnable checkMemory) {
    Map<String, Participant> stations = new LinkedHashMap<>();
    world
        .topology()
        .wlans()
        .keySet()
        .forEach(name -> stations.put(name, named(name).participant()));
    List<Participant> devices =
        world.names(AgentSpec.Role.MOBILE).stream().map(name -> named(name).participant()).toList();
    return new Windows(
        stations,
        devices,
        network.wlans(),
        world.scenario().hoarding().epoch(),
        threads,
        recorder,
        checkMemory);
  }

  void storeJournals(TrialSink sink) {
    journals.forEach((agent, journal) -> journal.replay(entry -> sink.store(agent, entry)));
  }

  private Hosted named(String name) {
    return requireNonNull(agents.get(name));
  }

  private final class Hosted implements Environment {
    private final AgentSpec spec;
    private final Timeline timeline = new Timeline();
    private @Nullable Agent agent;
    private List<Meeting> meets = List.of();

    /** With {@link Windows}, each device has a directory of its own, on the device's timeline. */
    private @Nullable Agent directory;

    Hosted(AgentSpec spec) {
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

    Participant participant() {
      return new Participant(timeline, agent(), meets);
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
      Hosted other = named(name);
      timeline.checkSamePartition(other.timeline);
      return other.agent();
    }

    @Override
    public Radio radio(Optional<LinkSpec> cellular) {
      return network.radio(cellular, timeline);
    }

    @Override
    public Transmitter wlan(LinkSpec link) {
      return network.wlan(link.owner());
    }

    @Override
    public BackhaulLink backhaul(LinkSpec link) {
      return network.backhaul(link, timeline);
    }

    @Override
    public void serve(RequestHandler handler) {
      network.addServer(spec.name(), handler);
    }

    @Override
    public Program program() {
      return programs.apply(spec.name());
    }

    @Override
    public Journal journal() {
      return keepsJournals
          ? journals.computeIfAbsent(spec.name(), unused -> new MemoryJournal())
          : MemoryJournal.NONE;
    }

    @Override
    public void done() {
      mobilesBusy--;
    }
  }
}
