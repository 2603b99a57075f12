package org.hoardlab.emulation.node.agent;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Scenario time, which advances from its last set value at {@code speed} times the wall clock's
 * rate.
 */
public final class ScaledClock {
  private record SetPoint(long time, long wall) {}

  private final double speed;
  private volatile @Nullable SetPoint setPoint;

  public ScaledClock(double speed) {
    this.speed = speed;
  }

  public boolean isSet() {
    return setPoint != null;
  }

  /** The scenario time in nanoseconds, or 0 before the run begins. */
  public long now() {
    return Math.max(0, reading());
  }

  /** Moves the clock to that time, but never back. */
  public void set(long time) {
    if (!isSet() || time > reading()) {
      setPoint = new SetPoint(time, System.nanoTime());
    }
  }

  /** The wall-clock nanoseconds until that time. */
  public long wallUntil(long time) {
    return (long) Math.ceil(((double) time - (double) reading()) / speed);
  }

  /** The scenario nanoseconds that pass in that much wall-clock time. */
  public long scaled(Duration wall) {
    return (long) ((double) wall.toNanos() * speed);
  }

  private long reading() {
    SetPoint last = setPoint;
    return last == null
        ? 0
        : last.time() + (long) ((double) (System.nanoTime() - last.wall()) * speed);
  }
}
