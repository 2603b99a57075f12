package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.hoardlab.infostation.Infostation;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Backhaul;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.report.model.Verdict;
import org.hoardlab.run.Backend;
import org.hoardlab.run.Futures;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.time.EventQueue;

/** Runs each trial on an event queue of its own, so that trials can run side by side. */
public final class Simulation implements Backend {
  private static final int EVENTS_BETWEEN_REPORTS = 10_000;

  private final int threads;

  public Simulation(int threads) {
    this.threads = threads;
  }

  @Override
  public String shaper() {
    return "model";
  }

  @Override
  public int parallelism() {
    return threads;
  }

  @Override
  public Verdict run(int index, World world, TrialSink sink) {
    try (BackgroundRecorder recorder = new BackgroundRecorder(sink)) {
      return new Trial(world, sink, recorder).run();
    }
  }

  @Override
  public void close() {}

  private static final class Trial {
    private final EventQueue clock = new EventQueue();
    private final Map<String, Agent> agents = new LinkedHashMap<>();
    private final Map<String, MemoryJournal> journals = new TreeMap<>();
    private final long began = System.nanoTime();
    private final TrialSink sink;
    private final Recorder recorder;
    private int devicesBusy;

    Trial(World world, TrialSink sink, Recorder recorder) {
      this.sink = sink;
      this.recorder = recorder;
      agents.put(Agent.DIRECTORY, world.directory(ports(Agent.DIRECTORY)));
      if (world.hasBroker()) {
        agents.put(Agent.BROKER, world.broker(ports(Agent.BROKER)));
      }
      Map<String, ModelCell> cells = addStations(world);
      for (World.Resident device : world.devices()) {
        Radio radio = new ModelRadio(clock, world, device, cells);
        agents.put(
            device.name(), world.device(device, ports(device.name()), radio, () -> devicesBusy--));
        devicesBusy++;
      }
    }

    Verdict run() {
      agents.values().forEach(Agent::start);
      while (devicesBusy > 0 && !sink.isCancelled()) {
        for (int i = 0; i < EVENTS_BETWEEN_REPORTS && devicesBusy > 0; i++) {
          if (!clock.step()) {
            throw new IllegalStateException("nothing is left to happen, yet a device is not done");
          }
        }
        sink.advanceTo(clock.now());
      }
      boolean complete = devicesBusy == 0;
      // Signals take no time, so those already sent still arrive.
      clock.runUntil(clock.now());
      agents.values().forEach(Agent::finish);
      if (sink.wantsState()) {
        journals.forEach((station, journal) -> journal.replay(entry -> sink.store(station, entry)));
      }
      return new Verdict(
          complete,
          true,
          List.of(),
          Duration.ofNanos(clock.now()),
          Duration.ofNanos(System.nanoTime() - began),
          null);
    }

    /** Stations learn their warm-up logs side by side. */
    private Map<String, ModelCell> addStations(World world) {
      Map<String, ModelCell> cells = new HashMap<>();
      Map<String, CompletableFuture<Infostation>> learning = new LinkedHashMap<>();
      ExecutorService threads =
          Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
      for (String name : world.stations()) {
        ModelCell cell =
            new ModelCell(
                new Link(world.scenario().links().wlan(), clock, world.linkSeed(name)),
                world.catalog());
        MemoryJournal journal = new MemoryJournal();
        cells.put(name, cell);
        journals.put(name, journal);
        learning.put(
            name,
            CompletableFuture.supplyAsync(
                () -> world.station(ports(name), cell, journal), threads));
      }
      threads.shutdown();
      learning.forEach(
          (name, learned) -> {
            Infostation station = Futures.join(learned);
            requireNonNull(cells.get(name)).serveBy(station);
            agents.put(name, station);
          });
      return cells;
    }

    private Ports ports(String name) {
      Backhaul backhaul =
          (to, signal) ->
              clock.at(clock.now(), () -> requireNonNull(agents.get(to)).receive(name, signal));
      return new Ports(name, clock, backhaul, recorder);
    }
  }
}
