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
 * Simulates a trial on several threads, one window of time after another. The results equal those
 * of a single event queue, except for the order of some events in the same nanosecond.
 *
 * <p>In a window, a station runs together with the devices that come into its range, and with any
 * other station that those devices meet. Every other device runs by itself. Uploads, and the
 * sessions that stations forward, affect devices only when an epoch ends. So all stations handle
 * those together afterwards, and no window spans the end of an epoch.
 */
final class Windows {
  /**
   * The longest window. A longer one lets a device do more while its state is in the CPU cache, but
   * merges more stations into one group.
   */
  private static final long LONGEST = Duration.ofMinutes(1).toNanos();

  /** The number of ungrouped devices that one task runs. */
  private static final int BATCH = 128;

  /** A station, or a device with its meetings. */
  record Participant(Timeline timeline, Agent agent, List<Meeting> meetings) {}

  private final Map<String, Participant> stations;
  private final List<Participant> devices;
  private final Collection<ModelWlan> wlans;
  private final long epoch;
  private final Executor threads;
  private final BackgroundRecorder recorder;
  private final Runnable checkMemory;

  Windows(
      Map<String, Participant> stations,
      List<Participant> devices,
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

  /**
   * Runs one window, which begins at {@code from} and ends no later than {@code limit}, and returns
   * its end.
   */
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

  /** Makes all agents record their final measurements at the given time. */
  void finish(long time) {
    new Window(time, Long.MAX_VALUE)
        .run(
            (group, queue) -> group.forEach(participant -> participant.agent.finish()),
            (all, queue) -> {});
  }

  /** What to do with a group once its agents are on the given queue. */
  private interface Action {
    void run(List<Participant> group, EventQueue queue);
  }

  private final class Window {
    final long from;
    final long until;

    Window(long from, long until) {
      this.from = from;
      this.until = until;
    }

    /**
     * Runs {@code each} on every group. Once the groups with stations are done, runs {@code
     * thenStations} on all stations together.
     */
    void run(Action each, Action thenStations) {
      Groups groups = new Groups(stations, devices, from, until);
      List<CompletableFuture<Recording>> tasks = new ArrayList<>();
      for (List<Participant> group : groups.atStations()) {
        tasks.add(CompletableFuture.supplyAsync(() -> inTurn(List.of(group), each), threads));
      }
      tasks.add(
          CompletableFuture.allOf(tasks.toArray(CompletableFuture<?>[]::new))
              .thenApply(unused -> inTurn(List.of(List.copyOf(stations.values())), thenStations)));
      List<List<Participant>> alone = groups.alone();
      for (int first = 0; first < alone.size(); first += BATCH) {
        List<List<Participant>> batch = alone.subList(first, Math.min(first + BATCH, alone.size()));
        tasks.add(CompletableFuture.supplyAsync(() -> inTurn(batch, each), threads));
      }
      try {
        recorder.recordWindow(tasks);
      } finally {
        // Even after a failure, no task is left running.
        tasks.forEach(task -> task.handle((recording, failure) -> true).join());
      }
    }

    private Recording inTurn(List<List<Participant>> groups, Action action) {
      Recording recorded = new Recording();
      for (List<Participant> group : groups) {
        checkMemory.run();
        List<Timeline> timelines = new ArrayList<>(group.size());
        group.forEach(participant -> timelines.add(participant.timeline));
        EventQueue queue = EventQueue.small(from);
        new Partition(queue, until, recorded::add).adopt(timelines);
        action.run(group, queue);
        timelines.forEach(Timeline::leavePartition);
      }

      return recorded;
    }
  }
}
