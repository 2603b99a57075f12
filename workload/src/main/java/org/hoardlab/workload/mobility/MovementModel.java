package org.hoardlab.workload.mobility;

import java.util.List;
import java.util.Optional;
import org.hoardlab.input.Problem;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** How the devices of a group move. Immutable and safe to share between threads. */
public interface MovementModel {
  /**
   * One device's movement, which depends on no other device.
   *
   * @param index the device's place in its group, from 0
   * @param seed the run's seed
   * @param start where it begins, or null to leave that to the model
   */
  Movement movement(String device, int index, Seed seed, @Nullable Point start);

  /** The lines that the report's map draws beneath the devices. */
  default List<List<Point>> streets() {
    return List.of();
  }

  /** Whom the report must credit for the streets, or nothing. */
  default String credit() {
    return "";
  }

  /**
   * When a device appears. Its movement counts time from then, and before then it has no position.
   */
  default long appears(int index) {
    return 0;
  }

  /** Warnings about what was left out of the model's file. */
  default List<Problem> warnings() {
    return List.of();
  }

  /** A line that says what was understood of its file. */
  default Optional<String> summary() {
    return Optional.empty();
  }
}
