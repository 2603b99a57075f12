package org.hoardlab.sim;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/** One agent's clock and recorder, which go with it from one {@link Stage} to the next. */
final class Timeline implements Clock, Recorder {
  /** A timer that is due on a later stage. */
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
  private Stage stage = Stage.OFF;

  @Override
  public long now() {
    return stage.queue().now();
  }

  @Override
  public Timer at(long time, Runnable action) {
    if (time < stage.end()) {
      return stage.queue().at(time, action);
    }
    Held timer = new Held(time, now(), action);
    held.add(timer);
    return timer;
  }

  @Override
  public void record(Measurement measurement) {
    stage.recorder().accept(measurement, now());
  }

  /** Whether other agents may be played at this moment, on other stages. */
  boolean isApart() {
    return stage.end() != Long.MAX_VALUE;
  }

  /** Guards the repeatability of a trial: an agent may reach only those on its own stage. */
  void checkWith(Timeline other) {
    if (stage.queue() != other.stage.queue()) {
      throw new IllegalStateException(
          "a device met a station where its movement did not lead; a mobility model must give the same legs each time");
    }
  }

  void leaveStage() {
    stage = Stage.OFF;
  }

  /** Adds the timers that are due on that stage to the list. */
  void moveTo(Stage next, List<Held> due) {
    stage = next;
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
