package org.hoardlab.sim;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * One agent's clock and recorder, which move with the agent from one {@link Partition} to the next.
 */
final class Timeline implements Clock, Recorder {
  /** A timer that is due after the end of the current partition. */
  static final class Held implements Timer, Runnable {
    private final long time;
    private final long setAt;
    private @Nullable Runnable action;

    private Held(long time, long setAt, Runnable action) {
      this.time = time;
      this.setAt = setAt;
      this.action = action;
    }

    long time() {
      return time;
    }

    long setAt() {
      return setAt;
    }

    @Override
    public void cancel() {
      action = null;
    }

    @Override
    public void run() {
      Runnable due = action;
      action = null;
      if (due != null) {
        due.run();
      }
    }
  }

  private final List<Held> held = new ArrayList<>(0);
  private Partition partition = Partition.NONE;

  @Override
  public long now() {
    return partition.queue().now();
  }

  @Override
  public Timer at(long time, Runnable action) {
    if (time < partition.end()) {
      return partition.queue().at(time, action);
    }
    Held timer = new Held(time, now(), action);
    held.add(timer);
    return timer;
  }

  @Override
  public void record(Measurement measurement) {
    partition.recorder().accept(measurement, now());
  }

  /** Whether the agent is in a window, so that other agents may be running in parallel. */
  boolean isInWindow() {
    return partition.end() != Long.MAX_VALUE;
  }

  /**
   * Keeps a trial repeatable by checking that an agent reaches only agents in its own partition.
   */
  void checkSamePartition(Timeline other) {
    if (partition.queue() != other.partition.queue()) {
      throw new IllegalStateException(
          "a device met a station where its movement did not lead; a mobility model must give the same legs each time");
    }
  }

  void leavePartition() {
    partition = Partition.NONE;
  }

  /**
   * Moves to the next partition, and adds the held timers that are due before its end to the list.
   */
  void moveTo(Partition next, List<Held> due) {
    partition = next;
    int kept = 0;
    for (Held timer : held) {
      if (timer.action != null && timer.time < next.end()) {
        due.add(timer);
      } else if (timer.action != null) {
        held.set(kept++, timer);
      }
    }
    held.subList(kept, held.size()).clear();
  }
}
