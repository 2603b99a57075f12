package org.hoardlab.workload.mobility;

import java.util.List;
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
}
