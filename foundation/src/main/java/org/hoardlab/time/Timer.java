package org.hoardlab.time;

/** An action waiting for its time. */
public interface Timer {
  /** A timer that was never set. */
  Timer NONE = () -> {};

  /** Keeps the action from running, if it has not yet. */
  void cancel();
}
