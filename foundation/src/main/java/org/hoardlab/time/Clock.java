package org.hoardlab.time;

import java.time.Duration;

/** Scenario time and its timers. Actions run one at a time, on their owner's thread. */
public interface Clock {
  /**
   * A time before 0. An action that is set for it runs at once, even while an emulation's clock has
   * not started, and so must not use a link.
   */
  long AT_ONCE = -1;

  /** Nanoseconds since the run began. */
  long now();

  /** Runs the action at that time, or next if it has passed. Equal times run in order of call. */
  Timer at(long time, Runnable action);

  default Timer after(Duration delay, Runnable action) {
    return at(now() + delay.toNanos(), action);
  }
}
