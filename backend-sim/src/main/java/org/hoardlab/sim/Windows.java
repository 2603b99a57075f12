package org.hoardlab.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.hoardlab.protocol.Agent;
import org.hoardlab.run.Meetings.Meeting;
import org.hoardlab.time.EventQueue;

/**
 * Plays a trial on several threads, one window of time after another, with the results of one event
 * queue, but for the order of some events that fall on the same nanosecond.
 *
 * <p>In a window, a station is played together with the devices that come into its range, and with
 * any other station that one of those meets too. Every other device is played by itself. What
 * stations learn from uploads and pass to each other shows only when an epoch ends, so that is
 * played afterwards, for all stations together; no window spans the end of an epoch.
 */
final class Windows {
  /**
   * The longer, the more a device does while its state is in the processor's cache, but the more
   * stations it ties together.
   */
  private static final long LONGEST = Duration.ofMinutes(1).toNanos();

  /** How many lone devices make one task. */
  private static final int BATCH = 128;

  /** A station, or a device with its meetings. */
  record Player(Timeline timeline, Agent agent, List<Meeting> meetings) {}

  private final Map<String, Player> stations;
  private final List<Player> devices;
  private final Collection<ModelWlan> wlans;
  private final long epoch;
  private final Executor threads;
  private final BackgroundRecorder recorder;
  private final Runnable checkMemory;

  Windows(
      Map<String, Player> stations,
      List<Player> devices,
      Collection<ModelWlan> wlans,
      Duration epoch,
      Executor threads,
      BackgroundRecorder recorder,
      Runnable checkMemory) {
    this.checkMemory = checkMemory;
    this.stations = stations;
    this.devices = devices;
    this.wlans = wlans;
    this.epoch = epoch.toNanos();
    this.threads = threads;
    this.recorder = recorder;
  }

  /** Plays the window that begins then and ends by the limit, and returns its end. */
  long play(long from, long limit) {
    Window window =
        new Window(from, Math.min(Math.min(from + LONGEST, limit), (from / epoch + 1) * epoch));
    window.run(
        (group, queue) -> queue.runUntil(window.until - 1),
        (all, queue) -> {
          wlans.forEach(ModelWlan::serveDeferred);
          queue.runUntil(window.until - 1);
        });
    return window.until;
  }

  /** Has all agents record what is left, at that time. */
  void finish(long time) {
    new Window(time, Long.MAX_VALUE)
        .run((group, queue) -> group.forEach(player -> player.agent.finish()), (all, queue) -> {});
  }

  /** What is done with a group, once it is on a stage with that queue. */
  private interface Action {
    void run(List<Player> group, EventQueue queue);
  }

  private final class Window {
    final long from;
    final long until;

    Window(long from, long until) {
      this.from = from;
      this.until = until;
    }

    /** The second action is for all stations together, after the first. */
    void run(Action each, Action thenStations) {
      Groups groups = new Groups(stations, devices, from, until);
      List<CompletableFuture<Recording>> tasks = new ArrayList<>();
      for (List<Player> group : groups.atStations()) {
        tasks.add(CompletableFuture.supplyAsync(() -> inTurn(List.of(group), each), threads));
      }
      tasks.add(
          CompletableFuture.allOf(tasks.toArray(CompletableFuture<?>[]::new))
              .thenApply(unused -> inTurn(List.of(List.copyOf(stations.values())), thenStations)));
      List<List<Player>> alone = groups.alone();
      for (int first = 0; first < alone.size(); first += BATCH) {
        List<List<Player>> batch = alone.subList(first, Math.min(first + BATCH, alone.size()));
        tasks.add(CompletableFuture.supplyAsync(() -> inTurn(batch, each), threads));
      }
      try {
        recorder.recordWindow(tasks);
      } finally {
        // Even after a failure, no task is left running.
        tasks.forEach(task -> task.handle((recording, failure) -> true).join());
      }
    }

    private Recording inTurn(List<List<Player>> groups, Action action) {
      Recording recorded = new Recording();
      for (List<Player> group : groups) {
        checkMemory.run();
        List<Timeline> timelines = new ArrayList<>(group.size());
        group.forEach(player -> timelines.add(player.timeline));
        EventQueue queue = EventQueue.small(from);
        new Stage(queue, until, recorded::add).admit(timelines);
        action.run(group, queue);
        timelines.forEach(Timeline::leaveStage);
      }

      return recorded;
    }
  }
}
