package org.hoardlab.energy;

import java.time.Duration;

/** A stretch of time at one power, such as a promotion or a tail. */
public record Phase(Duration duration, double watts) {
  static final Phase NONE = new Phase(Duration.ZERO, 0);

  public Phase {
    if (duration.isNegative() || !(watts >= 0)) {
      throw new IllegalArgumentException("a duration or a power cannot be negative");
    }
  }

  public double joules() {
    return joulesWithin(Long.MAX_VALUE);
  }

  /** The energy of this phase if it is cut off after the given nanoseconds. */
  double joulesWithin(long nanos) {
    return watts * Math.max(0, Math.min(nanos, duration.toNanos())) / 1e9;
  }
}
