package org.hoardlab.workload.mobility;

import java.time.Duration;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;

/** The bounds of a walker's speed, in m/s, and of its pauses. Each trip draws both uniformly. */
public record Pace(double minSpeed, double maxSpeed, Duration minPause, Duration maxPause) {
  public static final Setting<List<Double>> SPEED =
      Setting.of(
          "speed", SettingType.SPEED.range(), "1.4m/s", "How fast; each trip draws from a range.");
  public static final Setting<List<Duration>> PAUSE =
      Setting.of("pause", SettingType.DURATION.range(), "2min", "How long it stays at each point.");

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

  /** The pace that {@link #SPEED} and {@link #PAUSE} give. */
  public static Pace of(Settings settings) {
    List<Double> speed = settings.get(SPEED);
    List<Duration> pause = settings.get(PAUSE);
    return new Pace(speed.get(0), speed.get(1), pause.get(0), pause.get(1));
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
