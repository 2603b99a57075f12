package org.hoardlab.workload.mobility;

import java.time.Duration;
import org.apache.commons.rng.UniformRandomProvider;

/** The bounds of a walker's speed, in m/s, and of its pauses. Each trip draws both uniformly. */
public record Pace(double minSpeed, double maxSpeed, Duration minPause, Duration maxPause) {
  static final double MAX_SPEED = 1_000;

  /**
   * Throws {@link IllegalArgumentException}, with a message for the user, for impossible values.
   */
  public Pace {
    if (!(minSpeed >= 0.01 && minSpeed <= maxSpeed && maxSpeed <= MAX_SPEED)) {
      throw new IllegalArgumentException(
          "a speed must be from 0.01m/s to 1000m/s, the lower bound first");
    }
    if (minPause.isNegative() || minPause.compareTo(maxPause) > 0) {
      throw new IllegalArgumentException(
          "a pause must not be negative, and its lower bound comes first");
    }
  }

  /** A constant speed and pause. */
  public Pace(double speed, Duration pause) {
    this(speed, speed, pause, pause);
  }

  double speed(UniformRandomProvider random) {
    return minSpeed + random.nextDouble() * (maxSpeed - minSpeed);
  }

  long pauseNanos(UniformRandomProvider random) {
    return minPause.toNanos() + (long) (random.nextDouble() * maxPause.minus(minPause).toNanos());
  }
}
