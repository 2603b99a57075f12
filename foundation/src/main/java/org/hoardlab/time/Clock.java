package org.hoardlab.time;

import java.time.Duration;

/** Scenario time and its timers. Actions run one at a time, on their owner's thread. */
public interface Clock {
  /**
   * A time before 0. An action that is scheduled for this time runs at once, even before an
   * emulation's clock has started, and so must not use a link.
   */
  long AT_ONCE = -1;

  /** Nanoseconds since the run began. */
  long now();

  /**
   * Runs the action at the given time, or as soon as possible if that has passed. Actions with
   * equal times run in the order in which they were scheduled.
   */
  Timer at(long time, Runnable action);

  default Timer after(Duration delay, Runnable action) {
    return at(now() + delay.toNanos(), action);
  }
}
