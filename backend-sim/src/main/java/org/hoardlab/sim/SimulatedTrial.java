package org.hoardlab.sim;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.Meetings;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.time.EventQueue;

/** One trial in virtual time: on one event queue, or first in {@link Windows} if it is large. */
final class SimulatedTrial {
  private static final int EVENTS_BETWEEN_REPORTS = 10_000;

  /**
   * Windows cost more than they save in a trial with fewer devices or shorter epochs than these.
   */
  private static final int DEVICES_FOR_WINDOWS = 500;

  private static final Duration EPOCH_FOR_WINDOWS = Duration.ofSeconds(10);

  private final long began = System.nanoTime();
  private final Scenario scenario;
  private final TrialSink sink;
  private final Recorder recorder;
  private final ModelAgents agents;
  private final Optional<Windows> windows;

  SimulatedTrial(World world, TrialSink sink, BackgroundRecorder recorder, Executor threads) {
    this.sink = sink;
    this.recorder = recorder;
    scenario = world.scenario();
    Optional<Meetings> meetings = isLarge(scenario) ? world.meetings() : Optional.empty();
    agents =
        new ModelAgents(
            world,
            sink.wantsState(),
            meetings,
            SimulatedTrial::refuseProgram,
            threads,
            sink::checkMemory);
    windows = meetings.map(unused -> agents.inWindows(threads, recorder, sink::checkMemory));
  }

  private static boolean isLarge(Scenario scenario) {
    return scenario.deviceCount() >= DEVICES_FOR_WINDOWS
        && scenario.duration().isPresent()
        && scenario.hoarding().epoch().compareTo(EPOCH_FOR_WINDOWS) >= 0;
  }

  private static Program refuseProgram(String device) {
    throw new IllegalStateException("a simulation cannot run the program of " + device);
  }

  TrialEnd run() {
    EventQueue clock = new EventQueue();
    clock.runUntil(windows.map(this::play).orElse(0L));
    // The trial ends with the event that finishes the last device. Only a single event queue can
    // stop exactly there.
    agents.runOn(clock, recorder);
    while (!agents.areDone() && !sink.isCancelled()) {
      for (int i = 0; i < EVENTS_BETWEEN_REPORTS && !agents.areDone(); i++) {
        if (!clock.step()) {
          throw new IllegalStateException("nothing is left to happen, yet a device is not done");
        }
      }
      sink.checkMemory();
      sink.advanceTo(clock.now());
    }
    boolean complete = agents.areDone();
    // Signals have no delay, so deliver those that were already sent.
    clock.runUntil(clock.now());
    windows.ifPresentOrElse(it -> it.finish(clock.now()), agents::finish);
    if (sink.wantsState()) {
      agents.storeJournals(sink);
    }
    return new TrialEnd(
        complete,
        true,
        List.of(),
        Duration.ofNanos(clock.now()),
        Duration.ofNanos(System.nanoTime() - began),
        null);
  }

  /** Runs windows up to the scenario's duration, and returns the time reached. */
  private long play(Windows played) {
    long duration = scenario.duration().orElseThrow().toNanos();
    long time = 0;
    while (time < duration && !sink.isCancelled()) {
      time = played.play(time, duration);
      sink.advanceTo(time);
    }
    return time;
  }
}
